import { isDeepStrictEqual } from 'node:util';
import type { BindingContext } from './conversion.js';
import type { Field } from './field.js';
import { itemName } from './property-name.js';
import type { RowMoves } from './row-names.js';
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

/**
 * Writes the outcomes of a converted submission to a bean. Nothing is created just to be left empty.
 * `loaded` says that the app has supplied the value at hand, as from a database, and that it is no mere default.
 */
export class Assignment {
  readonly checks: PendingCheck[] = [];
  /** Where rows went, when a list was closed up. */
  moves: RowMoves | undefined = undefined;

  constructor(private readonly context: BindingContext) {}

  assignMembers({ members, path }: Field, slot: Slot, target: object, name: string, loaded: boolean): void {
    const slots = slot.members;
    if (!slots) return;
    const initial = path === '' ? this.context.initialValues : undefined;
    for (let position = 0; position < members.length; position++) {
      const memberSlot = slots[position];
      if (!memberSlot) continue;
      const field = members[position]!;
      const memberName = field.repeated ? `${name}.${field.key}` : field.path;
      const current = isContainer(field) ? (target as Target)[field.key] : undefined;
      let value = this.next(field, memberSlot, current, memberName, initial ? current !== initial[position] : loaded);
      if (field.rules.whenEmpty !== undefined && isEmptied(memberSlot, value)) value = copyOf(field.rules.whenEmpty);
      if (value === KEEP) continue;
      (target as Target)[field.key] = value;
      if (field.check && memberSlot.filled && value != null) {
        this.checks.push({ field, slot: memberSlot, name: memberName, value });
      }
    }
  }

  private next(field: Field, slot: Slot, current: unknown, name: string, loaded: boolean): unknown {
    // The page draws its rows from the bean, so removed rows must not come back when `required` fails.
    if (slot.outcome === 'failed' && !slot.rows) return KEEP;
    if (field.kind === 'object') return this.nextObject(field, slot, current, name, loaded);
    if (isContainer(field)) return this.nextCollection(field, slot, current, name, loaded);
    if (slot.outcome === 'set') return slot.value;
    if (slot.outcome === 'keep') return KEEP;
    return slot.blank === 'unticked' && field.rules.type === 'boolean' ? false : undefined;
  }

  private nextObject(field: Field, slot: Slot, current: unknown, name: string, loaded: boolean): unknown {
    const found = slot.outcome === 'keep' ? current : slot.value;
    const object = found == null && slot.members?.some(hasValue) ? createObject(field) : found;
    if (object == null) return slot.outcome === 'keep' ? KEEP : object;
    this.assignMembers(field, slot, object, name, object === found && (loaded || slot.outcome === 'set'));
    return object;
  }

  private nextCollection(field: Field, slot: Slot, current: unknown, name: string, loaded: boolean): unknown {
    const { replacement, items, outcome } = slot;
    if (replacement?.some((entry) => entry.outcome === 'failed')) return KEEP;
    if (current == null && slot.blank !== 'unticked' && !hasValue(slot)) return KEEP;
    if (field.kind === 'list' && (slot.rows || field.rules.replace || field.rules.key !== undefined)) {
      return this.nextRows(field, slot, (current ?? []) as Target[], name, loaded);
    }
    // A copy is changed, since the field's first value may be a constant that other requests share.
    const kept = outcome === 'clear' || replacement ? undefined : current;
    const collection =
      field.kind === 'map'
        ? new Map(kept as Map<number | string, unknown> | undefined)
        : (replacement?.map(({ value }) => value) ?? (kept as unknown[] | undefined)?.slice() ?? []);

    for (const [key, entry] of items ?? []) {
      const before = collection instanceof Map ? collection.get(key) : collection[key as number];
      const start = before ?? startOf(field.item!, entry);
      const value = this.next(field.item!, entry, start, itemName(field, name, key), loaded && before != null);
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

  /** Exactly the rows that were sent, in order. */
  private nextRows(field: Field, slot: Slot, current: Target[], name: string, loaded: boolean): unknown[] {
    const item = field.item!;
    const findLoaded = this.finder(item, current, loaded || current.length > 0);
    const rows = slot.replacement?.map(({ value }) => value) ?? [];
    for (const [index, entry] of [...(slot.items ?? [])].sort(([a], [b]) => Number(a) - Number(b))) {
      const rowName = itemName(field, name, index);
      const stays = entry.filled || slot.rows === 'all';
      if (!stays || index !== rows.length) (this.moves ??= new Map()).set(rowName, stays ? rows.length : null);
      if (!stays) continue;
      const found = findLoaded?.(entry, rowName);
      const start = found ?? (entry.filled ? startOf(item, entry) : blankRow(item));
      const value = this.next(item, entry, start, rowName, found !== undefined);
      // A blank text or number is a hole, which `map` and `reduce` pass over.
      if (entry.filled || start !== undefined) rows.push(value === KEEP ? start : value);
      else rows.length++;
    }
    if (slot.rows && !findLoaded && !field.rules.replace) this.warnOfDroppedMembers(item, slot, current);
    return rows;
  }

  private warnOfDroppedMembers(item: Field, { items }: Slot, loaded: readonly Target[]): void {
    const blank = loaded.length > 0 ? (blankRow(item) as Target | undefined) : undefined;
    if (!blank || item.kind !== 'object') return;
    const entries = [...(items?.values() ?? [])];
    const sent = item.members
      .filter((_, position) => entries.some(({ members }) => members?.[position]))
      .map(({ key }) => key);
    for (const row of entries.length > 0 ? loaded : []) {
      const dropped = Object.keys(row ?? {}).find(
        (key) => row[key] != null && !sent.includes(key) && !isDeepStrictEqual(row[key], blank[key]),
      );
      if (dropped === undefined) continue;
      const problem = `had loaded rows, whose "${dropped}" was dropped because <Rows> makes new ones. Give the list a \`key\`, such as 'id'.`;
      return this.context.warnOnce('STRIPES_ROWS_WITHOUT_KEY', item.path, problem);
    }
  }

  /** Makes the function that gives the loaded row with a sent row's key. Each is given only once. */
  private finder(
    item: Field,
    rows: Target[],
    loaded: boolean,
  ): ((entry: Slot, name: string) => Target | undefined) | undefined {
    const position = item.members.findIndex(({ key }) => key === item.rules.key);
    const member = item.members[position];
    if (!member || !loaded) return undefined;
    // pg gives a BIGINT as text, where the field may be a number.
    const comparable = (key: unknown): unknown =>
      key instanceof Date ? key.getTime() : (member.rules.format?.(key, 'en') ?? String(key));
    const byKey = new Map(
      rows.filter((row) => row?.[member.key] != null).map((row) => [comparable(row[member.key]), row]),
    );
    return (entry, name) => {
      const slot = entry.members?.[position];
      if (slot?.outcome !== 'set') return undefined;
      const row = byKey.get(comparable(slot.value));
      if (byKey.delete(comparable(slot.value))) return row;
      slot.outcome = 'failed';
      slot.markBroken();
      this.context.validationErrors.report(member, `${name}.${member.key}`, 'validation.key.unknownRow');
      return undefined;
    };
  }
}

/** What a row holds before anything is typed into it. */
export function blankRow(item: Field): unknown {
  if (item.kind === 'list') return [];
  return item.kind === 'object' && !item.rules.converter ? createObject(item) : undefined;
}

function createObject({ rules: { type } }: Field): object {
  return typeof type === 'function' ? new type() : {};
}

function isContainer({ kind }: Field): boolean {
  return kind === 'object' || kind === 'list' || kind === 'map';
}

/** An unticked boolean is false, not empty. */
function isEmptied(slot: Slot, value: unknown): boolean {
  return slot.outcome === 'clear' && value !== false && (value === undefined || !slot.filled);
}

/** `whenEmpty: []` must not be one array for all requests. */
function copyOf(value: unknown): unknown {
  return Array.isArray(value) || value instanceof Map || value instanceof Date ? structuredClone(value) : value;
}

/** A submitted row exists even if none of its texts converts, so that a page which draws the rows shows it again. */
function startOf(item: Field, entry: Slot): unknown {
  if (item.kind === 'list') return entry.blank ? [] : undefined;
  return item.kind === 'object' && entry.filled && entry.outcome === 'keep' ? createObject(item) : undefined;
}

function hasValue(slot: Slot | undefined): boolean {
  if (!slot?.filled || slot.outcome === 'failed') return false;
  if (slot.outcome === 'set') return true;
  if (slot.members) return slot.members.some(hasValue);
  return slot.replacement?.some(hasValue) || [...(slot.items?.values() ?? [])].some(({ filled }) => filled);
}
