import { blankRow } from '../binding/assignment.js';
import { Invalid, type Notation } from '../binding/converters/index.js';
import { innermost, type Field, type Location } from '../binding/field.js';
import { valueBelow } from '../binding/property-name.js';
import { rowsIn } from '../binding/row-names.js';
import { trim } from '../binding/submission.js';
import { writeUnformatted, writeValue } from '../binding/write-value.js';
import type { Parameter } from './parameters.js';
import type { RowIndexes } from './rows.js';

interface Reader {
  locate(name: string): Location | undefined;
  notationOf(parameter: Parameter): Notation;
  /** Decrypts the text of an `encrypted` field. */
  plainText(field: Field, text: string): string | null;
}

/** The rows that are not blank. A blank row has no key and no file, and only texts that are empty or its class's defaults. */
export function findFilledRows(
  lists: RowIndexes,
  parameters: readonly Parameter[],
  fileNames: readonly string[],
  reader: Reader,
): Set<string> {
  const filled = new Set(fileNames.flatMap((name) => rowsIn(name).map((row) => row.name)));
  const blanks = new Map<Field, unknown>();
  for (const parameter of parameters) {
    const { name, location, text } = parameter;
    if (!location?.field.repeated || trim(text) === '') continue;
    const rows = rowsIn(name).filter(({ list }) => lists.has(list));
    const row = rows.at(-1)?.name;
    if (row === undefined || filled.has(row)) continue;
    const { field: item, steps } = reader.locate(row)!;
    if (!blanks.has(item)) blanks.set(item, blankRow(item));
    const fallback = valueBelow(item, blanks.get(item), location.steps, steps.length);
    if (name !== `${row}.${item.rules.key}` && fallback != null && isAmong([fallback].flat(), parameter, reader))
      continue;
    for (const each of rows) filled.add(each.name);
  }
  return filled;
}

function isAmong(defaults: readonly unknown[], parameter: Parameter, reader: Reader): boolean {
  const field = innermost(parameter.location!.field);
  const notation = reader.notationOf(parameter);
  const text = field.rules.encrypted ? reader.plainText(field, parameter.text) : trim(parameter.text);
  const value = text && !field.rules.converter ? field.codec.read(text, notation) : undefined;
  const respelt =
    value === undefined || value instanceof Invalid ? undefined : writeUnformatted(field, value, notation);
  return defaults.some(
    (one) =>
      writeValue(field, one, notation) === text || (respelt && writeUnformatted(field, one, notation) === respelt),
  );
}
