import type { Field } from './field.js';
import { itemName } from './property-name.js';
import type { Slot } from './submission.js';

/** A value that was bound to a field with a `check`. */
export interface PendingCheck {
  field: Field;
  slot: Slot;
  name: string;
  value: unknown;
}

const KEEP = Symbol('keep');

type Target = Record<string, unknown>;

/** Writes the outcomes of a converted submission to an object. Nothing is created just to be left empty. */
export function assignMembers(
  { members }: Field,
  slot: Slot,
  target: object,
  name: string,
  checks: PendingCheck[],
): void {
  const slots = slot.members;
  if (!slots) return;
  for (let position = 0; position < members.length; position++) {
    const memberSlot = slots[position];
    if (!memberSlot) continue;
    const field = members[position]!;
    const memberName = field.repeated ? `${name}.${field.key}` : field.path;
    const current = isContainer(field) ? (target as Target)[field.key] : undefined;
    const value = nextValue(field, memberSlot, current, memberName, checks);
    if (value === KEEP) continue;
    (target as Target)[field.key] = value;
    if (field.check && memberSlot.filled && value != null) {
      checks.push({ field, slot: memberSlot, name: memberName, value });
    }
  }
}

function isContainer({ kind }: Field): boolean {
  return kind === 'object' || kind === 'list' || kind === 'map';
}

function nextValue(field: Field, slot: Slot, current: unknown, name: string, checks: PendingCheck[]): unknown {
  if (slot.outcome === 'failed') return KEEP;
  if (field.kind === 'object') return nextObject(field, slot, current, name, checks);
  if (isContainer(field)) return nextCollection(field, slot, current, name, checks);
  if (slot.outcome === 'set') return slot.value;
  if (slot.outcome === 'keep') return KEEP;
  return slot.blank === 'unticked' && field.rules.type === 'boolean' ? false : undefined;
}

function nextObject(field: Field, slot: Slot, current: unknown, name: string, checks: PendingCheck[]): unknown {
  let object = slot.outcome === 'keep' ? current : slot.value;
  if (object == null && slot.members?.some(hasValue)) object = create(field);
  if (object == null) return slot.outcome === 'keep' ? KEEP : object;
  assignMembers(field, slot, object, name, checks);
  return object;
}

function create({ rules: { type } }: Field): object {
  return typeof type === 'function' ? new type() : {};
}

function nextCollection(field: Field, slot: Slot, current: unknown, name: string, checks: PendingCheck[]): unknown {
  const { replacement, items, outcome } = slot;
  if (replacement?.some((entry) => entry.outcome === 'failed')) return KEEP;
  if (current == null && slot.blank !== 'unticked' && !hasValue(slot)) return KEEP;
  // A copy is changed, since the field's first value may be a constant that other requests share.
  const kept = outcome === 'clear' || replacement ? undefined : current;
  const collection =
    field.kind === 'map'
      ? new Map(kept as Map<number | string, unknown> | undefined)
      : (replacement?.map(({ value }) => value) ?? (kept as unknown[] | undefined)?.slice() ?? []);

  for (const [key, entry] of items ?? []) {
    const before = collection instanceof Map ? collection.get(key) : collection[key as number];
    const value = nextValue(
      field.item!,
      entry,
      before ?? startOf(field.item!, entry),
      itemName(field, name, key),
      checks,
    );
    if (collection instanceof Map) {
      if (value === undefined) collection.delete(key);
      else if (value !== KEEP) collection.set(key, value);
    } else if (value === KEEP ? entry.filled : (value ?? before) !== undefined) {
      // Indexes that were not sent stay holes, which `map` and `every` pass over.
      collection[key as number] = value === KEEP ? before : value;
    }
  }
  return collection;
}

/** A submitted row exists even if none of its texts converts, so that a page which draws the rows shows it again. */
function startOf(item: Field, entry: Slot): unknown {
  if (item.kind === 'list') return entry.blank ? [] : undefined;
  return item.kind === 'object' && entry.filled && entry.outcome === 'keep' ? create(item) : undefined;
}

function hasValue(slot: Slot | undefined): boolean {
  if (!slot?.filled || slot.outcome === 'failed') return false;
  if (slot.outcome === 'set') return true;
  if (slot.members) return slot.members.some(hasValue);
  return slot.replacement?.some(hasValue) || [...(slot.items?.values() ?? [])].some(({ filled }) => filled);
}
