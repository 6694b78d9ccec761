import type { ControlKind, FormSeal } from './seal.js';

// Pages stay open in browsers across a deployment, so every version that was released must still be read.
// Version 2 has the layout of version 1, with more kinds of control and more extras.
type StoredSeal = [
  version: 1 | 2,
  locale: string,
  controls: Partial<Record<ControlKind, string[]>>,
  extras?: Record<string, unknown>,
];

const KINDS_OF_VERSION_1 = ['text', 'machine', 'box'];
const EXTRAS_OF_VERSION_1 = ['name', 'wizard'];
/** The extras that are Maps, and are stored as lists of entries. */
const MAPS = ['originals', 'unlisted', 'kept'];

export function writeSeal({ locale, controls, ...rest }: FormSeal): string {
  const byKind: StoredSeal[2] = {};
  for (const [name, kind] of controls) (byKind[kind] ??= []).push(name);
  const extras = Object.entries<unknown>(rest).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, value instanceof Map ? [...value] : value] as const],
  );
  // Processes of the first release, as during a rolling deployment, can read all that uses nothing new.
  const isOld =
    [...Object.keys(byKind), ...(rest.wizard?.carried.map(({ kind }) => kind) ?? [])].every((kind) =>
      KINDS_OF_VERSION_1.includes(kind),
    ) && extras.every(([name]) => EXTRAS_OF_VERSION_1.includes(name));
  const stored: StoredSeal = [isOld ? 1 : 2, locale, byKind];
  if (extras.length > 0) stored.push(Object.fromEntries(extras));
  return JSON.stringify(stored);
}

export function readSeal(text: string): FormSeal | undefined {
  const [version, locale, byKind, extras = {}] = JSON.parse(text) as StoredSeal;
  if (version !== 1 && version !== 2) return undefined;
  const controls = new Map<string, ControlKind>();
  for (const [kind, names] of Object.entries(byKind)) for (const name of names) controls.set(name, kind as ControlKind);
  for (const name of MAPS) if (extras[name]) extras[name] = new Map(extras[name] as [string, unknown][]);
  return { name: undefined, wizard: undefined, ...extras, locale, controls };
}
