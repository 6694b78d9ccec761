import { BoundedCache, copyOf } from '../bounded-cache.js';

/** One row that a name lies in: `lines[2].qty` lies in the row `lines[2]` of the list `lines`. */
export interface RowInName {
  readonly name: string;
  readonly list: string;
  readonly index: number;
}

/** Where rows went, by their former names: to an index of the same list, to a row's name, or, with null, nowhere. */
export type RowMoves = Map<string, number | string | null>;

/** The first choice passes over a map's key, which may look like an index. */
const INDEX = /\['[^'\\]*(?:\\.[^'\\]*)*'\]|\[(\d+)\]/gs;

const parsed = new BoundedCache<readonly RowInName[]>(4096, 200);

/** The rows that a canonical name lies in, outermost first. */
export function rowsIn(name: string): readonly RowInName[] {
  return (
    parsed.get(name) ??
    (name.includes("'") || !parsed.admit(name) ? parse(name) : parsed.set(name, parse(copyOf(name))))
  );
}

function parse(name: string): RowInName[] {
  const rows: RowInName[] = [];
  for (let match; (match = INDEX.exec(name));) {
    if (match[1])
      rows.push({ name: name.slice(0, INDEX.lastIndex), list: name.slice(0, match.index), index: Number(match[1]) });
  }
  return rows;
}

/** A name once its rows have moved, or undefined if one of them was removed. */
export function movedName(name: string, moves: RowMoves): string | undefined {
  const row = rowsIn(name).findLast((one) => moves.has(one.name));
  if (!row) return name;
  const to = moves.get(row.name)!;
  const rest = name.slice(row.name.length);
  if (typeof to === 'string') return to + rest;
  const list = to === null ? undefined : movedName(row.list, moves);
  return list && `${list}[${to}]${rest}`;
}
