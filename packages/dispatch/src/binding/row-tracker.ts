import { innermost, type Field } from './field.js';
import { itemName } from './property-name.js';
import { movedName, type RowMoves } from './row-names.js';

type Lists = Map<string, readonly unknown[]>;

/** Remembers a bean's lists as they were bound, to tell later where a handler has put their rows. */
export class RowTracker {
  /** The errors so far name the rows as they were bound. Those that a handler adds name them as it has left them. */
  errorCount = Infinity;
  private readonly before: Lists;

  constructor(
    private readonly root: Field,
    private readonly bean: object,
  ) {
    this.before = listsIn(root, bean, '', new Map());
  }

  moves(): RowMoves {
    const after = listsIn(this.root, this.bean, '', new Map());
    const places = new Map<unknown, string>();
    for (const [list, rows] of after)
      rows.forEach((row, index) => isObject(row) && places.set(row, `${list}[${index}]`));

    const moves: RowMoves = new Map();
    for (const [list, rows] of this.before) {
      const current = after.get(movedName(list, moves) ?? '') ?? [];
      const free = new Map<unknown, number[]>();
      // Last to first, so that `pop` matches equal values in order.
      for (let index = current.length - 1; index >= 0; index--) {
        if (index in current && !free.get(current[index])?.push(index)) free.set(current[index], [index]);
      }
      const found = rows.map((row) => (free.has(row) ? free.get(row)!.pop() : places.get(row)));
      const taken = new Set(found);
      // A list of copies has none of its objects left, and a changed number has no identity. These go by position.
      const isRebuilt = found.every((place) => place === undefined);
      for (let index = 0; index < Math.max(rows.length, current.length); index++) {
        const isEdited = !isObject(rows[index]) && rows.length === current.length && !taken.has(index);
        const stays = index in rows ? (isRebuilt && index < current.length) || isEdited : !taken.has(index);
        const place = found[index] ?? (stays ? index : null);
        if (place !== index) moves.set(`${list}[${index}]`, place);
      }
    }
    return moves;
  }
}

function isObject(value: unknown): boolean {
  return typeof value === 'object' && value !== null;
}

/** Copies of the declared lists within a value, by name, outer ones first. */
function listsIn(field: Field, value: unknown, name: string, lists: Lists): Lists {
  if (field.kind === 'list' && Array.isArray(value)) lists.set(name, value.slice());
  if (field.kind === 'object' && isObject(value)) {
    for (const member of field.members) {
      if (holdsList(member))
        listsIn(member, Reflect.get(value as object, member.key), name ? `${name}.${member.key}` : member.key, lists);
    }
  } else if (innermost(field) !== field && holdsList(field.item!) && (Array.isArray(value) || value instanceof Map)) {
    value.forEach((item: unknown, key: number | string) =>
      listsIn(field.item!, item, itemName(field, name, key), lists),
    );
  }
  return lists;
}

function holdsList({ kind, item, members }: Field): boolean {
  return kind === 'list' || (kind === 'map' ? holdsList(item!) : members.some(holdsList));
}
