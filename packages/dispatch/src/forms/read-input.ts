import type { Location } from '../binding/field.js';
import { locate } from '../binding/property-name.js';
import type { FileBean } from '../http/body/index.js';
import { withAppendedRows } from './appended-rows.js';
import type { FormInput, FormTarget } from './form-input.js';
import { lastValue, NO_PAIRS, toParameter, type Pairs, type Parameter } from './parameters.js';
import { readControls } from './read-controls.js';
import { restoreNames } from './restore-names.js';
import { carriedValues, isTyped, SEAL_PARAMETER, sendsText, type FormSeal } from './seal.js';

export interface Upload {
  readonly name: string;
  readonly location: Location;
  readonly file: FileBean;
  /** Whether it came with an earlier request. */
  readonly wasKept?: true;
}

/** What a request may bind. */
export interface FormContent {
  /** With the rows that a script has appended. */
  readonly seal: FormSeal | undefined;
  readonly parameters: readonly Parameter[];
  readonly files: readonly Upload[];
  /** The passwords that were typed, and that a redraw leaves unbound. */
  readonly passwords: readonly string[];
}

/** One is left for the redraw's own `AddRow`. */
const MAX_ROWS_APPENDED_IN_REDRAW = 999;
const NONE: readonly never[] = [];

/** Reads a request's parameters and files by their canonical names, and drops those that its form may not send. */
export function readInput(target: FormTarget | undefined, input: FormInput, opened: FormSeal | undefined): FormContent {
  const { body, limits, redraw } = input;
  const find = (name: string): Location | undefined => target && locate(target.schema, name, limits);
  const read = (pairs: Pairs, typed: boolean): Parameter[] => {
    const parameters: Parameter[] = [];
    for (let index = 0; index < pairs.length; index += 2) {
      parameters.push(toParameter(pairs[index]!, find(pairs[index]!), pairs[index + 1]!, typed));
    }
    return parameters;
  };

  const pairs = body?.nestedByHost
    ? restoreNames(body.pairs, opened?.controls.keys() ?? [], find)
    : (body?.pairs ?? NO_PAIRS);
  let fromQuery = read(input.query, false);
  let fromBody = read(pairs, body?.kind === 'form');
  let files: readonly Upload[] = NONE;
  if (body?.files.length) {
    files = body.files.flatMap(({ name, file }) => {
      const location = find(name);
      return location ? { name: location.name, location, file } : [];
    });
  }

  let seal = opened;
  if (opened) {
    const isInBody = lastValue(pairs, SEAL_PARAMETER) !== undefined;
    const sent = isInBody ? fromBody : fromQuery;
    const unknown = [...sent, ...files].filter(
      ({ name, location }) => location?.field.repeated && !opened.controls.has(name),
    );
    if (unknown.length > 0 && !opened.wizard) {
      seal = withAppendedRows(
        opened,
        unknown.map(({ name }) => name),
        limits,
        redraw ? MAX_ROWS_APPENDED_IN_REDRAW : Infinity,
      );
    }
    if (isInBody) fromBody = readControls(sent, seal!, find);
    else fromQuery = readControls(sent, seal!, find);
    if (redraw) fromBody = fromBody.filter(({ name, location }) => !location || sendsText(seal!.controls.get(name)));
  }

  let parameters = read(input.path, false).concat(fromQuery, fromBody);
  // The pattern's defaults are left out until the body, which may override them, has been read.
  for (const { name, defaultValue } of target && !input.isBodyUnread ? target.template.parameters : NONE) {
    if (defaultValue === undefined || name === '$event') continue;
    const fallback = toParameter(name, find(name), defaultValue);
    if (!parameters.some((parameter) => parameter.name === fallback.name)) parameters.push(fallback);
  }

  if (target?.wizard && seal) {
    const accepts = wizardNames(target, seal);
    const earlier = carriedValues(seal).flatMap(({ name, kind, locale, texts }) =>
      texts.map((text): Parameter => ({ name, location: find(name), text, typed: isTyped(kind), locale })),
    );
    parameters = [...earlier, ...parameters.filter(({ name, location }) => !location || accepts(name))];
    files = files.filter(({ name }) => accepts(name));
  }
  if (!redraw || !seal) return { seal, parameters, files, passwords: NONE };

  const { controls } = seal;
  const isPassword = ({ name }: Parameter): boolean => controls.get(name) === 'password';
  return {
    seal,
    parameters: parameters.filter((parameter) => !isPassword(parameter)),
    files: files.filter(({ name }) => sendsText(controls.get(name))),
    passwords: parameters.filter((parameter) => isPassword(parameter) && parameter.text !== '').map(({ name }) => name),
  };
}

/** A wizard's page may set only its own controls, and the URL's parameters until they are carried. */
function wizardNames({ template }: FormTarget, { controls, wizard }: FormSeal): (name: string) => boolean {
  const carried = new Set(wizard?.carried.map(({ name }) => name));
  const inUrl = new Set(template.parameters.map(({ name }) => name));
  return (name) => sendsText(controls.get(name)) || (inUrl.has(name) && !carried.has(name));
}
