import { rowsIn } from '../binding/row-names.js';
import { HttpError } from '../http/http-error.js';
import { pastLimit, type Limits } from '../http/limits.js';
import { addTo } from './parameters.js';
import type { ControlKind, FormSeal } from './seal.js';

/** The seal as if it had drawn the rows that a script has appended, each with the controls of its list's last row. */
export function withAppendedRows(
  seal: FormSeal,
  sentNames: readonly string[],
  limits: Limits,
  maxRows: number,
): FormSeal {
  const controls = new Map(seal.controls);
  const lastIndexes = new Map<string, number>();
  const controlsByRow = new Map<string, [suffix: string, kind: ControlKind][]>();
  const note = (name: string, kind: ControlKind, skipped = 0): void => {
    for (const row of rowsIn(name).slice(skipped)) {
      lastIndexes.set(row.list, Math.max(row.index, lastIndexes.get(row.list) ?? 0));
      addTo(controlsByRow, row.name, [name.slice(row.name.length), kind]);
    }
  };
  for (const [name, kind] of controls) note(name, kind);
  const drawnRows = controlsByRow.size;

  for (const name of sentNames) {
    rowsIn(name).forEach((row, depth) => {
      const last = lastIndexes.get(row.list) ?? Infinity;
      if (row.index <= last || controlsByRow.has(row.name)) return;
      controlsByRow.set(row.name, []);
      for (const [suffix, kind] of controlsByRow.get(`${row.list}[${last}]`)!) {
        controls.set(row.name + suffix, kind);
        note(row.name + suffix, kind, depth + 1);
      }
      if (controlsByRow.size - drawnRows > maxRows)
        throw new HttpError(400, `A redraw may append at most ${maxRows} rows.`);
      // One short parameter adds a whole row of controls.
      if (controls.size - seal.controls.size > limits.maxListSlots) throw pastLimit(limits, 'maxListSlots');
    });
  }
  return { ...seal, controls };
}
