import { copyOf } from '../bounded-cache.js';
import { pastLimit, type Limits } from '../http/limits.js';
import type { Field, Location, Schema } from './field.js';

interface Step {
  key: string;
  bracketed: boolean;
  quoted: boolean;
}

/** Drops what does not tell two names apart: outer white space, and the `[]` of `tags[]`. */
export function plainSpelling(name: string): string {
  const trimmed = name.trim();
  return trimmed.endsWith('[]') ? trimmed.slice(0, -2) : trimmed;
}

/**
 * Finds the declared property that a submitted name means. Every rule hangs on the field that is found, never on the
 * spelling, so no other spelling gets round one.
 */
export function locate(schema: Schema, submitted: string, limits: Limits): Location | undefined {
  const known = schema.plainNames.get(submitted) ?? schema.rowNames.get(submitted);
  if (known) return known;
  const location = follow(schema, submitted, limits);
  // A map's keys are a visitor's own text, and are seldom seen twice.
  const isOfRows = location?.name === submitted && location.steps.every((step) => typeof step === 'number');
  return isOfRows && schema.rowNames.admit(submitted)
    ? schema.rowNames.set(submitted, { ...location, name: copyOf(submitted) })
    : location;
}

function follow(schema: Schema, submitted: string, limits: Limits): Location | undefined {
  const spelling = plainSpelling(submitted);
  if (!spelling.includes('.') && !spelling.includes('[')) return schema.plainNames.get(spelling);
  const parsed = parsePropertyName(spelling, limits);
  if (!parsed) return undefined;

  let field: Field = schema.root;
  let name = '';
  const steps: (number | string)[] = [];
  for (const { key, bracketed, quoted } of parsed) {
    if (field.kind === 'object') {
      const position = field.members.findIndex((member) => member.key === key);
      if (position < 0) return undefined;
      field = field.members[position]!;
      name = name ? `${name}.${key}` : key;
      steps.push(position);
      continue;
    }
    // Beneath a schema, `scores.2024` is the key of a record.
    const isIndex = (field.kind === 'list' || (field.kind === 'open' && bracketed && !quoted)) && /^\d+$/.test(key);
    if (!field.item || (field.kind === 'list' && !isIndex)) return undefined;
    if (field.kind === 'open' && (key in Object.prototype || key === 'prototype')) return undefined;
    const step = isIndex ? Number(key) : key;
    name = itemName(field, name, step);
    steps.push(step);
    field = field.item;
  }
  return { field, steps, name };
}

/** The canonical name of an item of the list, map or open field called `name`. */
export function itemName(field: Field, name: string, key: number | string): string {
  if (typeof key === 'number') return `${name}[${key}]`;
  if (field.kind === 'open' && /^[^.[\]\s]+$/.test(key)) return `${name}.${key}`;
  return name + quotedKey(key);
}

function quotedKey(key: string): string {
  return `['${key.replace(/['\\]/g, '\\$&')}']`;
}

/** A quoted key. It is captured only if it is not well escaped. */
const QUOTED_KEY = /\['(?:(?:[^'\\]|\\['\\])*|(.*?))'\](?=$|[.[])/gs;

/** A page writes `attrs['${key}']`, and the key may be O'Brien. */
export function withKeysEscaped(name: string): string {
  if (!name.includes("'")) return name;
  return name.replace(QUOTED_KEY, (whole, key?: string) => (key === undefined ? whole : quotedKey(key)));
}

/** Splits `a.b[0]['c']` into its steps. A name that is not well formed gives undefined. */
function parsePropertyName(name: string, limits: Limits): Step[] | undefined {
  const steps: Step[] = [];
  for (let at = 0; at < name.length;) {
    const bracketed = at > 0 && name[at] === '[';
    if (at > 0 && !bracketed && name[at] !== '.') return undefined;
    const read = bracketed ? readBracket(name, at + 1) : readWord(name, at > 0 ? at + 1 : 0);
    if (!read) return undefined;
    const quoted = bracketed && read.end - at - 2 > read.key.length;
    if (steps.push({ key: read.key, bracketed, quoted }) > limits.maxDepth) throw pastLimit(limits, 'maxDepth');
    at = read.end;
  }
  return steps.length > 0 ? steps : undefined;
}

type Read = { key: string; end: number } | undefined;

function readWord(name: string, start: number): Read {
  let end = start;
  while (end < name.length && name[end] !== '.' && name[end] !== '[' && name[end] !== ']') end++;
  return end > start ? { key: name.slice(start, end), end } : undefined;
}

function readBracket(name: string, start: number): Read {
  const quote = name[start];
  if (quote !== "'" && quote !== '"') {
    const close = name.indexOf(']', start);
    return close > start ? { key: name.slice(start, close), end: close + 1 } : undefined;
  }
  let close = start + 1;
  while (close < name.length && name[close] !== quote) close += name[close] === '\\' ? 2 : 1;
  if (name[close + 1] !== ']') return undefined;
  return { key: name.slice(start + 1, close).replace(/\\(.)/gs, '$1'), end: close + 2 };
}

/** A location's name without indexes and map keys, but with the keys beneath an open field. */
export function pathOf(schema: Schema, { field: last, steps }: Location): string {
  let field = schema.root;
  let path = last.path;
  for (const step of steps) {
    // A dot inside a key must not pass for a further step.
    if (field.kind === 'open' && typeof step === 'string') path += `.${step.replaceAll('.', ' ') || ' '}`;
    field = field.kind === 'object' ? field.members[step as number]! : field.item!;
  }
  return path;
}

/** The bean's present value at a location. */
export function valueAt(schema: Schema, bean: object, { steps }: Location): unknown {
  return valueBelow(schema.root, bean, steps);
}

/** What the steps lead to from a field that holds `value`. */
export function valueBelow(field: Field, value: unknown, steps: Location['steps'], from = 0): unknown {
  for (let index = from; index < steps.length; index++) {
    const step = steps[index]!;
    if (value == null) return undefined;
    const member = field.kind === 'object' ? field.members[step as number] : undefined;
    value = value instanceof Map ? value.get(step) : (value as Record<string, unknown>)[member?.key ?? step];
    field = member ?? field.item!;
  }
  return value;
}

/** Canonical names, together with the names of all that contains them: `a[0].b` also gives `a[0]` and `a`. */
export function withContainers(names: Iterable<string>): Set<string> {
  const all = new Set<string>();
  for (const name of names) {
    all.add(name);
    for (const { index } of name.matchAll(/\.|\[(?:'[^'\\]*(?:\\.[^'\\]*)*')?/gs)) all.add(name.slice(0, index));
  }
  return all;
}
