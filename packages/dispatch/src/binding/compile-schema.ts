import { BoundedCache } from '../bounded-cache.js';
import { checkRules, invalidRule } from './check-rules.js';
import { codecs, enumeration } from './converters/index.js';
import { compileEventFilter } from './event-filter.js';
import { allFields, type Field, type Location, type Rules, type Schema } from './field.js';
import { shapeOf } from './schema-shape.js';
import { compileStrictBinding, type StrictBinding, type StrictBindingOptions } from './strict-binding.js';

export interface SchemaSource {
  bean: new () => object;
  events: ReadonlySet<string>;
  strict: StrictBindingOptions;
  /** The names that no field may have. */
  reserved?: readonly string[];
  /** The `@Validate` fields of the bean, or of a class that it nests. */
  rulesOf(type: new () => object): Record<string, Rules>;
}

interface Parent {
  path: string;
  repeated: boolean;
  /** Unset inside a nested class, which other beans, with other events, may use too. */
  events: ReadonlySet<string> | undefined;
  /** The declarations that this lies in. */
  above: readonly Rules[];
}

export function compileSchema(source: SchemaSource): Schema {
  const members = compileMembers(source.rulesOf(source.bean), {
    path: '',
    repeated: false,
    events: source.events,
    above: [],
  });
  const root = makeField('object', '', '', false, checkRules({}, source.bean.name), members);
  const fields = [...allFields(root)];
  const readsJsonTypes = fields.some(({ kind, rules }) => kind === 'open' || rules.type === 'percentage');
  const keyed = fields.filter(({ kind, rules }) => kind === 'object' && rules.key !== undefined);
  const strict = compileStrictBinding(source.strict, source.bean.name, fields);
  for (const member of members) restrict(member, strict, false);
  for (const { members, rules, path } of keyed) {
    if (members.some(({ key, kind, bindable }) => key === rules.key && kind === 'value' && bindable)) continue;
    throw invalidRule(
      `${source.bean.name}.${path}`,
      `has the key "${rules.key}". Name a simple member of its rows that is declared and bound.`,
    );
  }
  return {
    root,
    permits: strict.permits,
    readsJsonTypes,
    hasKeyedList: keyed.length > 0,
    keepsFiles: fields.some(({ rules }) => rules.keep),
    rowNames: new BoundedCache(4096, 200),
    plainNames: new Map(plainNames(root, [])),
  };

  function compileMembers(declarations: Record<string, Rules>, parent: Parent): Field[] {
    return Object.entries(declarations).map(([key, given]) => {
      const path = parent.path ? `${parent.path}.${key}` : key;
      const owner = `${source.bean.name}.${path}`;
      if (/[.[\]]/.test(key) || key in Object.prototype || source.reserved?.includes(path)) {
        throw invalidRule(owner, 'has a name that cannot be bound. Rename the field.');
      }
      if (parent.above.includes(given)) {
        throw invalidRule(owner, 'nests itself without end. Declare the levels that you need with `fields`.');
      }
      const rules = checkRules(given, owner);
      const above = [...parent.above, given];
      const repeated = parent.repeated || Boolean(rules.list || rules.map);
      let field = compileItem(key, rules, { path, repeated, events: parent.events, above }, owner);
      const wrappers = [...Array<'list'>(Number(rules.list ?? 0)).fill('list'), ...(rules.map ? ['map' as const] : [])];
      for (const [position, kind] of wrappers.entries()) {
        const item = field;
        field = makeField(kind, key, path, parent.repeated || position < wrappers.length - 1, rules, []);
        field.item = item;
      }
      const on = compileEventFilter(rules.on, owner, parent.events);
      field.required = rules.required ? on : undefined;
      field.check = rules.check;
      return field;
    });
  }

  function compileItem(key: string, rules: Rules, self: Parent, owner: string): Field {
    const { type, fields: inline } = rules;
    const mask = compileMask(rules.mask, owner);
    if (typeof type === 'function' || inline) {
      const ofClass = typeof type === 'function' ? source.rulesOf(type) : {};
      const members = compileMembers(
        { ...ofClass, ...inline },
        typeof type === 'function' ? { ...self, events: undefined } : self,
      );
      if (members.length === 0 && !rules.converter) {
        throw invalidRule(
          owner,
          "nests no field. Mark the class's fields @Validate(), or use a type such as 'datetime'.",
        );
      }
      return makeField('object', key, self.path, self.repeated, rules, members, mask);
    }
    const open = rules.schema && !type && !rules.oneOf && !rules.converter && !rules.encrypted;
    const kind = type === 'file' ? 'file' : open ? 'open' : 'value';
    const field = makeField(kind, key, self.path, self.repeated, rules, [], mask);
    if (open) {
      field.item = field;
      field.shape = shapeOf(rules.schema!);
    }
    return field;
  }
}

function makeField(
  kind: Field['kind'],
  key: string,
  path: string,
  repeated: boolean,
  rules: Rules,
  members: readonly Field[],
  mask?: RegExp,
): Field {
  const { type, oneOf } = rules;
  const codec = oneOf ? enumeration(oneOf) : codecs[typeof type === 'string' && type !== 'file' ? type : 'string'];
  return {
    kind,
    key,
    path,
    repeated,
    rules,
    bindable: true,
    required: undefined,
    check: undefined,
    codec,
    mask,
    members,
    item: undefined,
    shape: undefined,
  };
}

function compileMask(mask: Rules['mask'], owner: string): RegExp | undefined {
  if (mask === undefined) return undefined;
  try {
    const { source, flags } = new RegExp(mask);
    // g and y make a RegExp remember its last match, and m would let one good line pass a whole text.
    return new RegExp(`^(?:${source})$`, flags.replace(/[gym]/g, ''));
  } catch (cause) {
    throw invalidRule(owner, 'has a `mask` that is not a regular expression. Correct it.', { cause });
  }
}

/** Clears `bindable` where `ignore` or @StrictBinding forbids binding. Returns whether all of the field is bindable. */
function restrict(field: Field, strict: StrictBinding, parentIgnored: boolean): boolean {
  const isIgnored = parentIgnored || field.rules.ignore === true;
  if (field.kind === 'open') {
    // Its parts are known only once they are sent, so `Submission` checks each of them then.
    field.bindable = !isIgnored && strict.reaches(field.path);
    if (!field.bindable) field.required = undefined;
    return field.bindable && strict.permits(field.path);
  }
  const parts = field.kind === 'list' || field.kind === 'map' ? [field.item!] : field.members;
  const whole = parts.map((part) => restrict(part, strict, isIgnored)).every(Boolean);
  // Text for a whole object or list clears it, which would also change its forbidden members.
  field.bindable = !isIgnored && strict.permits(field.path) && (whole || !!field.rules.converter);
  if (![...allFields(field)].some((part) => part.bindable)) field.required = undefined;
  return field.bindable;
}

function* plainNames(parent: Field, above: readonly number[]): Generator<[string, Location]> {
  for (const [position, field] of parent.members.entries()) {
    const steps = [...above, position];
    yield [field.path, { field, steps, name: field.path }];
    yield* plainNames(field, steps);
  }
}
