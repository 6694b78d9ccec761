import type { FileBean } from '../http/body/index.js';
import { pastLimit, type Limits } from '../http/limits.js';
import type { Notation } from './converters/index.js';
import { allFields, type Location, type Schema } from './field.js';
import { pathOf } from './property-name.js';

/** One text that is not empty, or one file. */
export interface Sent {
  readonly text: string;
  readonly file: FileBean | undefined;
  readonly notation: Notation;
}

/** What a request holds for one property, and then what it converts to. */
export class Slot {
  sent: Sent[] | undefined = undefined;
  /** How the property was sent without a value. */
  blank: 'empty' | 'unticked' | undefined = undefined;
  /** Whether there is a text or a file here or anywhere beneath. */
  filled = false;
  members: (Slot | undefined)[] | undefined = undefined;
  items: Map<number | string, Slot> | undefined = undefined;
  /** The length that the indexes in `items` ask for. */
  length = 0;
  /** The items that a list's own name gave (`tags=a&tags=b`), which replace its content. */
  replacement: Slot[] | undefined = undefined;
  /** Set for a list that `Rows` drew, which becomes exactly its rows. In a redraw, the blank ones stay too. */
  rows: 'filled' | 'all' | undefined = undefined;
  outcome: 'keep' | 'clear' | 'set' | 'failed' = 'keep';
  value: unknown = undefined;
  /** Whether there is an error here or anywhere beneath. */
  broken = false;

  constructor(private readonly parent?: Slot) {}

  receive(sent: Sent): void {
    // Pushing onto an empty array would reserve room for sixteen more.
    if (this.sent) this.sent.push(sent);
    else this.sent = [sent];
  }

  markBroken(): void {
    if (this.broken) return;
    this.broken = true;
    this.parent?.markBroken();
  }
}

/** Sorts a request's parameters into a tree shaped like the bean. Undeclared names go nowhere. */
export class Submission {
  readonly root = new Slot();
  /** The summed lengths of the lists that indexed names ask for. */
  listSlots = 0;

  constructor(
    readonly schema: Schema,
    private readonly limits: Limits,
  ) {}

  addText(location: Location, given: string, notation: Notation): void {
    const text = location.field.rules.trim === false ? given : trim(given);
    const slot = this.reach(location, text !== '');
    if (!slot) return;
    if (text === '') slot.blank ??= 'empty';
    else slot.receive({ text, file: undefined, notation });
  }

  addFile(location: Location, file: FileBean, notation: Notation): void {
    const slot = this.reach(location, true);
    slot?.receive({ text: file.name, file, notation });
  }

  /** Notes that the form had a box of this name. It counts as unticked unless a value is sent too. */
  addBox(location: Location): void {
    const slot = this.reach(location, false);
    // A box sends no empty text. One comes from the original of a null, which must not become false.
    if (slot && (slot.blank !== 'empty' || location.field.rules.type !== 'boolean' || location.field.kind !== 'value'))
      slot.blank = 'unticked';
  }

  /** Notes that `Rows` drew this list. Given a `count`, it has that many rows, blank or not. */
  addRows(location: Location, count: number | undefined): void {
    const slot = this.reach(location, false, true);
    if (!slot) return;
    slot.blank = 'unticked';
    slot.rows = count === undefined ? 'filled' : 'all';
    for (let index = 0; index < (count ?? 0); index++) this.item(slot, index);
  }

  /** Lists take memory by their length, which a short name such as `a[9999]` can make large. */
  spendListSlots(count: number): void {
    this.listSlots += count;
    if (this.listSlots > this.limits.maxListSlots) throw pastLimit(this.limits, 'maxListSlots');
  }

  private reach(location: Location, filled: boolean, isRows = false): Slot | undefined {
    // A list with a forbidden member cannot be set as a whole, but its rows can.
    if (!location.field.bindable && !(isRows && [...allFields(location.field)].some(({ bindable }) => bindable)))
      return undefined;
    if (location.field.kind === 'open' && !this.schema.permits(pathOf(this.schema, location))) return undefined;
    let field = this.schema.root;
    let slot = this.root;
    for (const step of location.steps) {
      if (field.kind === 'object') {
        slot = (slot.members ??= new Array<Slot | undefined>(field.members.length))[step as number] ??= new Slot(slot);
        field = field.members[step as number]!;
      } else {
        slot = this.item(slot, step);
        field = field.item!;
      }
      if (filled) slot.filled = true;
    }
    return slot;
  }

  private item(parent: Slot, key: number | string): Slot {
    if (typeof key === 'number' && key >= parent.length) {
      if (key > this.limits.maxListIndex) throw pastLimit(this.limits, 'maxListIndex');
      this.spendListSlots(key + 1 - parent.length);
      parent.length = key + 1;
    }
    const items = (parent.items ??= new Map<number | string, Slot>());
    let slot = items.get(key);
    if (!slot) items.set(key, (slot = new Slot(parent)));
    return slot;
  }
}

/** A zero-width space, as copying from a page can leave, looks like an empty field and counts as one. */
export function trim(text: string): string {
  const trimmed = text.trim();
  return trimmed.charCodeAt(0) > 0x7f && /^[\s\p{Default_Ignorable_Code_Point}]+$/u.test(trimmed) ? '' : trimmed;
}
