import { SetupError } from '../setup-error.js';
import { codecs } from './converters/index.js';
import type { ValueLimit, Rules } from './field.js';

const NO_RULES: Record<keyof Rules, undefined> = {
  type: undefined,
  fields: undefined,
  oneOf: undefined,
  converter: undefined,
  format: undefined,
  schema: undefined,
  list: undefined,
  split: undefined,
  map: undefined,
  required: undefined,
  on: undefined,
  minlength: undefined,
  maxlength: undefined,
  minvalue: undefined,
  maxvalue: undefined,
  mask: undefined,
  check: undefined,
  trim: undefined,
  label: undefined,
  ignore: undefined,
  encrypted: undefined,
  whenEmpty: undefined,
  replace: undefined,
  key: undefined,
  scale: undefined,
  fraction: undefined,
  keep: undefined,
};

/** What `typeof` may give for an option, for callers whom no compiler checks. */
const KINDS: Partial<Record<keyof Rules, readonly string[]>> = {
  type: ['string', 'function'],
  fields: ['object'],
  converter: ['function'],
  format: ['function'],
  check: ['function'],
  mask: ['string', 'object'],
  label: ['string'],
  split: ['boolean'],
  map: ['boolean'],
  required: ['boolean'],
  trim: ['boolean'],
  ignore: ['boolean'],
  encrypted: ['boolean'],
  replace: ['boolean'],
  key: ['string'],
  fraction: ['boolean'],
  keep: ['boolean'],
};

export function invalidRule(owner: string, problem: string, options?: ErrorOptions): SetupError {
  return new SetupError('STRIPES_INVALID_RULE', `@Validate on ${owner} ${problem}`, options);
}

/** Refuses rules that could never take effect, since a rule that silently does nothing lets bad input through. */
export function checkRules(given: Rules, owner: string): Rules {
  const problem = findMistyped(given) ?? findProblem(given);
  if (problem) throw invalidRule(owner, problem);
  return { ...NO_RULES, ...given };
}

function findMistyped(rules: Rules): string | undefined {
  if (typeof rules !== 'object' || rules === null) return 'has no options. Write {} for plain text.';
  for (const [name, value] of Object.entries(rules) as [keyof Rules, unknown][]) {
    const kinds = Object.hasOwn(KINDS, name) ? KINDS[name] : undefined;
    if (kinds && value !== undefined && !kinds.includes(typeof value)) {
      return `has a \`${name}\` of the wrong kind. Give a value of type ${kinds.join(' or ')}.`;
    }
  }
  if (![undefined, false, true, 2].includes(rules.list))
    return 'has an unknown `list`. Use true, or 2 for lists of lists.';
  return undefined;
}

function findProblem(rules: Rules): string | undefined {
  const { type, converter, oneOf, schema } = rules;
  const unknown = Object.keys(rules).find((name) => !Object.hasOwn(NO_RULES, name));
  if (unknown) return `has the unknown option "${unknown}". Use one of ${Object.keys(NO_RULES).join(', ')}.`;
  if (typeof type === 'string' && type !== 'file' && !Object.hasOwn(codecs, type)) {
    return `has the unknown type "${type}". Use a class, or one of ${Object.keys(codecs).join(', ')}, file.`;
  }
  const nested = typeof type === 'function' || rules.fields !== undefined;
  if (rules.fields && typeof type === 'string') return 'has both `fields` and a simple `type`. Remove one.';
  if (converter && (oneOf || typeof type === 'string')) {
    return 'has a `converter`, which reads the text itself. Remove `type` and `oneOf`.';
  }
  if (oneOf && (nested || type === 'file' || !Array.isArray(oneOf) || oneOf.length === 0)) {
    return 'has an unusable `oneOf`. Give it at least one value, on a field that holds text or a number.';
  }
  if (schema && nested) return 'has both a `schema` and nested fields. Let one of them describe the object.';
  if (schema && typeof schema['~standard']?.validate !== 'function') {
    return 'has a `schema` that is not a Standard Schema. Use one from zod, valibot or the like.';
  }
  const listRule = (['split', 'replace', 'key'] as const).find((name) => rules[name]);
  if (listRule && !rules.list) return `has \`${listRule}\` without \`list\`. Add \`list: true\`.`;
  if (rules.key !== undefined && (!nested || converter)) {
    return 'has a `key`, which needs rows with members and no `converter`. Use `replace`.';
  }
  if (rules.keep && type !== 'file') return "has `keep`, which is for the type 'file'. Remove it.";
  if (rules.fraction && type !== 'percentage') return "has `fraction`, which is for the type 'percentage'. Remove it.";
  if (rules.scale !== undefined && type !== 'decimal' && type !== 'number' && type !== 'percentage') {
    return "has `scale`, which is for the types 'decimal', 'number' and 'percentage'. Remove it.";
  }
  if (rules.split && rules.encrypted)
    return 'has `split` and `encrypted`, but sealed text cannot be split. Remove one.';
  if (type === 'file' || (nested && !converter)) {
    const textRule = (['minlength', 'maxlength', 'mask', 'encrypted', 'split'] as const).find(
      (name) => rules[name] !== undefined && rules[name] !== false,
    );
    if (textRule) return `has \`${textRule}\`, which needs text. Move it to a nested field, or use \`check\`.`;
  }
  for (const name of ['minlength', 'maxlength', 'scale'] as const) {
    const length = rules[name];
    if (length !== undefined && !(Number.isInteger(length) && length >= 0)) return `needs a whole number for ${name}.`;
  }
  for (const name of ['minvalue', 'maxvalue'] as const) {
    const bound = rules[name];
    if (bound !== undefined && !converter && !fitsType(bound, type)) {
      return `cannot compare its type with that ${name}. Use a number with a numeric type, 'YYYY-MM-DD' with 'date', or a Date with 'datetime'.`;
    }
  }
  const comparable = (bound?: ValueLimit): ValueLimit | undefined =>
    typeof bound === 'string' && type === 'decimal' ? Number(bound) : bound;
  if (rules.minlength! > rules.maxlength! || comparable(rules.minvalue)! > comparable(rules.maxvalue)!) {
    return 'has a minimum above its maximum, which no value can meet. Correct one.';
  }
  return undefined;
}

function fitsType(bound: ValueLimit, type: Rules['type']): boolean {
  if (bound instanceof Date) return type === 'datetime' && !Number.isNaN(bound.getTime());
  if (typeof bound === 'string') {
    return type === 'date' ? /^\d{4}-\d\d-\d\d$/.test(bound) : type === 'decimal' && /^-?\d+(\.\d+)?$/.test(bound);
  }
  const numeric: unknown[] = ['integer', 'number', 'bigint', 'decimal', 'percentage'];
  return numeric.includes(type) && (typeof bound === 'bigint' || Number.isFinite(bound));
}
