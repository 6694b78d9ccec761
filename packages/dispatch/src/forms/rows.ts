import { rowsIn, type RowMoves } from '../binding/row-names.js';
import { quote } from '../http/form-text.js';
import { badRedraw, type RowCommand } from './redraw.js';

/** For each list, the indexes of its rows. */
export type RowIndexes = Map<string, Set<number>>;

/** The rows that some names lie in, for each of the lists. */
export function findRows(lists: Iterable<string>, names: Iterable<string>): RowIndexes {
  const indexes: RowIndexes = new Map(Array.from(lists, (list) => [list, new Set()]));
  for (const name of names) for (const { list, index } of rowsIn(name)) indexes.get(list)?.add(index);
  return indexes;
}

/** The row that a command has added or moved, or the place of the one that it has removed. */
export interface ChangedRow {
  readonly action: RowCommand['action'];
  readonly list: string;
  readonly index: number;
}

/** Numbers each list's rows from 0, without those that `isDropped`, and carries out a row button's command. */
export function arrangeRows(
  lists: RowIndexes,
  isDropped: (row: string) => boolean,
  command: RowCommand | undefined,
): { moves: RowMoves; changed: ChangedRow | undefined } {
  const moves: RowMoves = new Map();
  let changed: ChangedRow | undefined;
  for (const [list, indexes] of lists) {
    const order = [...indexes].filter((index) => !isDropped(`${list}[${index}]`)).sort((a, b) => a - b);
    changed ??= command && carryOut(command, list, order);
    const places = new Map(order.map((index, place) => [index, place]));
    for (const index of indexes)
      if (places.get(index) !== index) moves.set(`${list}[${index}]`, places.get(index) ?? null);
  }
  if (command && !changed) throw badRedraw(`it has no row or list for ${quote(`${command.action} ${command.target}`)}`);
  return { moves, changed };
}

/** Changes `order`, if the command is for this list and can be carried out. */
function carryOut({ action, target }: RowCommand, list: string, order: number[]): ChangedRow | undefined {
  if (action === 'add') return target === list ? { action, list, index: order.length } : undefined;
  const from = target.startsWith(list) ? order.findIndex((index) => target === `${list}[${index}]`) : -1;
  const to = action === 'up' ? from - 1 : action === 'down' ? from + 1 : from;
  if (from < 0 || to < 0 || to >= order.length) return undefined;
  const taken = order.splice(from, 1);
  if (action !== 'remove') order.splice(to, 0, ...taken);
  return { action, list, index: to };
}

/** How many rows each list has that some names lie in. */
export function countRows(names: Iterable<string>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of names)
    for (const { list, index } of rowsIn(name)) counts.set(list, Math.max(index + 1, counts.get(list) ?? 0));
  return counts;
}
