import { checkRules, invalidRule } from './check-rules.js';
import { codecs, enumeration } from './converters/index.js';
import { compileEventFilter } from './event-filter.js';
import { allFields, type Field, type Location, type Rules, type Schema } from './field.js';
import { compileStrictBinding, type StrictBindingOptions } from './strict-binding.js';

export interface SchemaSource {
  bean: new () => object;
  events: ReadonlySet<string>;
  strict: StrictBindingOptions;
  /** The `@Validate` fields of the bean, or of a class that it nests. */
  rulesOf(type: new () => object): Record<string, Rules>;
}

interface Parent {
  path: string;
  repeated: boolean;
  /** Unset inside a nested class, which other beans, with other events, may use too. */
  events: ReadonlySet<string> | undefined;
}

export function compileSchema(source: SchemaSource): Schema {
  const members = compileMembers(source.rulesOf(source.bean), { path: '', repeated: false, events: source.events });
  const root = makeField('object', '', '', false, checkRules({}, source.bean.name), members);
  const fields = [...allFields(root)];
  const hasOpenField = fields.some(({ kind }) => kind === 'open');
  const declared = hasOpenField ? undefined : fields.map(({ path }) => path);
  const permits = compileStrictBinding(source.strict, source.bean.name, declared);
  for (const member of members) restrict(member, permits, false);
  return { root, permits, hasOpenField, plainNames: new Map(plainNames(root, [])) };

  function compileMembers(declarations: Record<string, Rules>, parent: Parent): Field[] {
    return Object.entries(declarations).map(([key, given]) => {
      const path = parent.path ? `${parent.path}.${key}` : key;
      const owner = `${source.bean.name}.${path}`;
      if (/[.[\]]/.test(key) || key === '__proto__' || key === 'constructor' || path === 'context') {
        throw invalidRule(owner, 'has a name that cannot be bound. Rename the field.');
      }
      const rules = checkRules(given, owner);
      const repeated = parent.repeated || Boolean(rules.list || rules.map);
      let field = compileItem(key, rules, { path, repeated, events: parent.events }, owner);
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
      return makeField('object', key, self.path, self.repeated, rules, members);
    }
    const open = rules.schema && !type && !rules.oneOf && !rules.converter && !rules.encrypted;
    const kind = type === 'file' ? 'file' : open ? 'open' : 'value';
    const field = makeField(kind, key, self.path, self.repeated, rules, [], compileMask(rules.mask, owner));
    if (open) field.item = field;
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
  mask = kind === 'object' ? compileMask(rules.mask, path) : undefined,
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

/** Shuts what may not be bound. Returns whether the field is bindable throughout. */
function restrict(field: Field, permits: Schema['permits'], ignored: boolean): boolean {
  const shut = ignored || field.rules.ignore === true;
  const parts = field.kind === 'list' || field.kind === 'map' ? [field.item!] : field.members;
  const whole = parts.map((part) => restrict(part, permits, shut)).every(Boolean);
  // Text for a whole object or list clears it, which would also change the members that are shut.
  field.bindable = !shut && (field.kind === 'open' || permits(field.path)) && (whole || !!field.rules.converter);
  if (!field.bindable && !parts.some((part) => [...allFields(part)].some(({ bindable }) => bindable))) {
    field.required = undefined;
  }
  return field.bindable;
}

function* plainNames(parent: Field, above: readonly number[]): Generator<[string, Location]> {
  for (const [position, field] of parent.members.entries()) {
    const steps = [...above, position];
    yield [field.path, { field, steps, name: field.path }];
    yield* plainNames(field, steps);
  }
}
