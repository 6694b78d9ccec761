import { codecs, Invalid } from './converters/index.js';
import type { Shape } from './schema-shape.js';
import { trim, type Sent, type Slot } from './submission.js';

/**
 * Builds the plain value that a Standard Schema is given. Its content is always the submitted text; `shape`, and
 * `json`, the same place in a JSON body, only tell which texts are numbers, booleans, nulls and arrays.
 */
export function openValue(slot: Slot, json: unknown, shape: Shape | undefined): unknown {
  if (slot.items && !slot.sent) return partsOf(slot.items, json, shape);
  const sent = slot.sent ?? [];
  if (sent.length === 0 && (json === null || json === '')) return json;
  if (sent.length > 1 || Array.isArray(json) || shape?.type === 'array') {
    const literals = jsonItems(json);
    return sent.map((one, index) => typed(one, literals[index], shape?.rest));
  }
  if (sent[0]) return typed(sent[0], json, shape);
  return slot.blank === 'unticked' && shape?.type === 'boolean' ? false : undefined;
}

function partsOf(items: Map<number | string, Slot>, json: unknown, shape: Shape | undefined): unknown {
  const isList = shape?.type !== 'object' && [...items.keys()].every((key) => typeof key === 'number');
  let value: Record<number | string, unknown> | undefined;
  for (const [key, item] of items) {
    const part = openValue(item, partOf(json, key), shape?.properties.get(String(key)) ?? shape?.rest);
    if (part !== undefined) (value ??= (isList ? [] : {}) as Record<number | string, unknown>)[key] = part;
  }
  return value;
}

/** Whether a place was sent in two ways that exclude each other, such as `a=1&a.b=2`. Binding either would lose the other. */
export function isAmbiguous({ sent, items }: Slot): boolean {
  const filled = [...(items ?? [])].filter(([, item]) => item.filled);
  return filled.some(([key]) => sent !== undefined || typeof key !== typeof filled[0]![0]);
}

export function partOf(json: unknown, key: number | string): unknown {
  const isOwn = typeof json === 'object' && json !== null && Object.hasOwn(json, key);
  return isOwn ? (json as Record<number | string, unknown>)[key] : undefined;
}

/** The JSON values behind a name's texts, which leave out the blank ones. */
export function jsonItems(json: unknown): unknown[] {
  return Array.isArray(json)
    ? json.filter((item) => item !== null && (typeof item !== 'string' || trim(item) !== ''))
    : [json];
}

function typed({ text, notation }: Sent, json: unknown, shape: Shape | undefined): unknown {
  if (typeof json === 'number' ? Number(text) === json : typeof json === 'boolean' && String(json) === text)
    return json;
  const type = shape?.type;
  if (type !== 'number' && type !== 'integer' && type !== 'boolean') return text;
  // A control writes such a value in machine form, which must read back as it was.
  const value = codecs[type].read(text, { ...notation, prefer: 'machine' });
  return value instanceof Invalid ? text : value;
}
