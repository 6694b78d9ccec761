import { codedError } from './coded-error.js';

export type EventFilter = (eventName: string) => boolean;

export function isFilterParameter(name: string): boolean {
  return name === 'includeMethods' || name === 'excludeMethods';
}

/** Reads an array or comma-separated text as a sorted list, so that two spellings of one filter compare equal. */
export function parseEvents(value: unknown, subject: string): string[] {
  const items: unknown[] = Array.isArray(value) ? value : [value ?? ''];
  if (!items.every((item) => typeof item === 'string')) {
    throw codedError(
      'STRIPES_INVALID_EVENT_FILTER',
      `an event filter of ${subject} holds something other than text. Give an array of events, or text such as "save, remove".`,
    );
  }
  const events = items.flatMap((item) => item.split(',')).map((event) => event.trim());
  return [...new Set(events)].filter(Boolean).sort();
}

export function eventListsOf(
  interceptor: object,
  subject: string,
): Record<'includeMethods' | 'excludeMethods', string[]> {
  const read = (name: string): string[] => parseEvents(Reflect.get(interceptor, name), subject);
  return { includeMethods: read('includeMethods'), excludeMethods: read('excludeMethods') };
}

/** The interceptor's `includeMethods` and `excludeMethods` as one test, or nothing if it runs for every event. */
export function eventFilterOf(interceptor: object, subject: string): EventFilter | undefined {
  const { includeMethods: include, excludeMethods: exclude } = eventListsOf(interceptor, subject);
  const includesAll = include.includes('*');
  if (exclude.length === 0 && (includesAll || include.length === 0)) return undefined;

  const included = toPattern(include);
  const excluded = toPattern(exclude);
  const otherwise = includesAll || (include.length === 0 && !exclude.includes('*'));
  return (eventName) => included.test(eventName) || (otherwise && !excluded.test(eventName));
}

// A lone `*` is left out here: it decides only for events that neither list names.
function toPattern(events: string[]): RegExp {
  const choices = events
    .filter((event) => event !== '*')
    .map((event) => event.replace(/[\\^$.+?()[\]{}|]/g, '\\$&').replace(/\*+/g, '.*'));
  return choices.length > 0 ? new RegExp(`^(?:${choices.join('|')})$`, 's') : /(?!)/;
}
