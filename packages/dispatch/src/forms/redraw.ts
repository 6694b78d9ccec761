import { quote } from '../http/form-text.js';
import { HttpError } from '../http/http-error.js';
import type { Pairs } from './parameters.js';

/** Asks for the form to be drawn again, without running its handler. Its value is empty, or a row command. */
export const REDRAW_PARAMETER = '_redraw';
/** Names a field whose rules a live form wants applied. The script always sends one, if only an empty one. */
export const TOUCHED_PARAMETER = '_touched';

/** `add lines`, or `remove lines[2]`, `up lines[2]` or `down lines[2]`. */
export interface RowCommand {
  readonly action: 'add' | 'remove' | 'up' | 'down';
  /** The list for `add`, and otherwise the row. */
  readonly target: string;
}

export interface Redraw {
  readonly command: RowCommand | undefined;
  /** Undefined for a post that no script made. */
  readonly touched: readonly string[] | undefined;
}

/** The redraw that a request asks for, if it does. */
export function readRedraw(query: Pairs, body: Pairs): Redraw | undefined {
  if (!query.includes(REDRAW_PARAMETER) && !body.includes(REDRAW_PARAMETER)) return undefined;
  const pairs = query.concat(body);
  const valuesOf = (name: string): string[] => pairs.filter((_, index) => index % 2 === 1 && pairs[index - 1] === name);
  const [text, second] = valuesOf(REDRAW_PARAMETER);
  if (text === undefined) return undefined;
  const [, action, target] = /^(add|remove|up|down) (.+)$/s.exec(text) ?? [];
  if (second !== undefined || (text !== '' && !target))
    throw badRedraw(`${quote(second ?? text)} is not one command of a row button`);
  const touched = valuesOf(TOUCHED_PARAMETER);
  return {
    command: target ? { action: action as RowCommand['action'], target } : undefined,
    touched: touched.length > 0 ? touched : undefined,
  };
}

export function badRedraw(reason: string): HttpError {
  return new HttpError(400, `The form cannot be redrawn: ${reason}. Load the page again.`);
}
