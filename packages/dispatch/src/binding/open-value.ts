import type { Slot } from './submission.js';

/**
 * Builds the plain value that a Standard Schema is given. Its content is always the submitted text; `json`, the same
 * place in a JSON body, only tells which texts were numbers, booleans, nulls and arrays.
 */
export function openValue(slot: Slot, json: unknown, path: string, permits: (path: string) => boolean): unknown {
  if (slot.items) {
    const isList = [...slot.items.keys()].every((key) => typeof key === 'number') && !isRecord(json);
    const value = (isList ? [] : {}) as Record<number | string, unknown>;
    for (const [key, item] of slot.items) {
      const part = openValue(item, partOf(json, key), typeof key === 'number' ? path : `${path}.${key}`, permits);
      if (part !== undefined) value[key] = part;
    }
    return value;
  }
  if (!permits(path)) return undefined;
  const texts = slot.sent?.map(({ text }) => text) ?? [];
  if (Array.isArray(json)) return texts.map((text, index) => typed(text, json[index]));
  if (texts.length === 0) return json === null || json === '' ? json : undefined;
  return texts.length > 1 ? texts : typed(texts[0]!, json);
}

export function partOf(json: unknown, key: number | string): unknown {
  const isOwn = typeof json === 'object' && json !== null && Object.hasOwn(json, key);
  return isOwn ? (json as Record<number | string, unknown>)[key] : undefined;
}

function isRecord(json: unknown): boolean {
  return typeof json === 'object' && json !== null && !Array.isArray(json);
}

function typed(text: string, json: unknown): unknown {
  if (typeof json === 'number') return Number(text) === json ? json : text;
  return typeof json === 'boolean' && String(json) === text ? json : text;
}
