import type { Notation } from '../binding/converters/index.js';
import { innermost, type Field, type Location } from '../binding/field.js';
import { locate } from '../binding/property-name.js';
import { movedName, rowsIn, type RowMoves } from '../binding/row-names.js';
import { findFilledRows } from './blank-rows.js';
import type { FormInput, FormTarget } from './form-input.js';
import { addTo, lastValue, NO_PAIRS, type Parameter } from './parameters.js';
import { readInput, type FormContent, type Upload } from './read-input.js';
import { arrangeRows, findRows, type ChangedRow } from './rows.js';
import {
  carriedValues,
  REMOVE_PARAMETER,
  SEAL_PARAMETER,
  withRowsMoved,
  type CarriedValue,
  type ControlKind,
  type FormSeal,
  type KeptFile,
} from './seal.js';

/**
 * - `absent`: there was no seal, as with a link, a JSON client or a hand-written form.
 * - `open`: the seal is ours, and tells what the form had.
 * - `invalid`: the seal was altered, or made with another key or for another bean.
 * - `refused`: a wizard's page came out of order, too late or from another visitor. Nothing binds, and no handler runs.
 */
export type FormStatus = 'absent' | 'open' | 'invalid' | 'refused';

const NO_CONTROLS: ReadonlyMap<string, ControlKind> = new Map();
const NO_FILES: ReadonlyMap<string, readonly KeptFile[]> = new Map();

/**
 * Answers every question about what a request sent to one bean. Binding, `getParameter` and a page that is drawn again
 * all read it, so a guard cannot be shown one value while another is bound. Rows have their present names throughout.
 */
export class SubmittedForm {
  /** What a row button has done. */
  changedRow: ChangedRow | undefined = undefined;
  /** Each renaming of rows so far, in order. */
  readonly moves: RowMoves[] = [];
  private read: FormContent | undefined = undefined;
  private texts: Map<string, string[]> | undefined = undefined;
  private touchedNames: readonly string[] = [];

  constructor(
    private readonly target: FormTarget | undefined,
    private readonly input: FormInput,
    readonly status: FormStatus = 'absent',
    /** The seal as it was sent. Set exactly when the status is `open`. */
    readonly seal: FormSeal | undefined = undefined,
  ) {}

  /** Opens the seal of a request, if it has one. */
  static open(target: FormTarget, input: FormInput): SubmittedForm {
    const token = lastValue(input.body?.pairs ?? NO_PAIRS, SEAL_PARAMETER) ?? lastValue(input.query, SEAL_PARAMETER);
    const seal = token === undefined ? undefined : target.sealer.openForm(token);
    return new SubmittedForm(target, input, seal ? 'open' : token === undefined ? 'absent' : 'invalid', seal);
  }

  /** The same request, with its seal ignored. */
  withoutSeal(status: 'absent' | 'refused'): SubmittedForm {
    return new SubmittedForm(this.target, { ...this.input, redraw: undefined }, status);
  }

  get isRedraw(): boolean {
    return this.input.redraw !== undefined;
  }

  /** Whether a live form's script sent it. The page then stays, with its passwords and chosen files. */
  get isFromScript(): boolean {
    return this.input.redraw?.touched !== undefined;
  }

  /** The seal, with its names as they are now. */
  get drawn(): FormSeal | undefined {
    return this.seal && this.content.seal;
  }

  get controls(): ReadonlyMap<string, ControlKind> {
    return this.drawn?.controls ?? NO_CONTROLS;
  }

  /** In the order that they bind: a wizard's earlier pages, the path, the query, the body, and the pattern's defaults. */
  get parameters(): readonly Parameter[] {
    return this.content.parameters;
  }

  get files(): readonly Upload[] {
    return this.content.files;
  }

  get kept(): ReadonlyMap<string, readonly KeptFile[]> {
    return this.drawn?.kept ?? NO_FILES;
  }

  /** Changes which files are kept, and which of them bind as uploads. It needs an open seal. */
  setKept(kept: ReadonlyMap<string, readonly KeptFile[]>, files = this.files): void {
    this.read = { ...this.content, seal: { ...this.drawn!, kept }, files };
  }

  /** The names of the controls of a kind, on this page and on a wizard's earlier ones. Without a kind, all. */
  namesOf(kind?: ControlKind): string[] {
    const names: string[] = [];
    for (const value of carriedValues(this.drawn)) if (!kind || value.kind === kind) names.push(value.name);
    this.controls.forEach((own, name) => (!kind || own === kind) && names.push(name));
    return names;
  }

  /** The values under a canonical name. */
  textsOf(name: string): readonly string[] | undefined {
    if (!this.texts) {
      const texts = new Map<string, string[]>();
      for (const parameter of this.parameters) addTo(texts, parameter.name, parameter.text);
      this.texts = texts;
    }
    return this.texts.get(name);
  }

  /** Whether the page had a control of this name. With a seal that does not open, it may have had any. */
  mayHaveHad(name: string): boolean {
    return this.status === 'invalid' || this.controls.has(name);
  }

  /** Whether a wizard's page had a button for this event. */
  offered(event: string): boolean {
    return this.isRedraw ? this.seal?.redraw === event : this.seal?.wizard?.events.includes(event) === true;
  }

  /** The controls whose rules a redraw applies. A script sends no file or password, so those are never among them. */
  get touched(): Set<string> {
    const { controls } = this;
    const isChecked = (name: string): boolean =>
      controls.has(name) && controls.get(name) !== 'password' && controls.get(name) !== 'rows' && !this.holdsFile(name);
    return new Set(this.touchedNames.filter(isChecked));
  }

  /** The passwords that a redraw has lost. */
  get lostPasswords(): readonly string[] {
    return this.isFromScript ? [] : this.content.passwords;
  }

  /** The values of this page of a wizard and of the earlier ones. `draft` says that this page has not passed its checks. */
  valuesSoFar(draft: boolean): Map<string, CarriedValue> {
    const { wizard, locale = '', unlisted } = this.drawn ?? {};
    const values = new Map(wizard?.carried.map((value) => [value.name, value]));
    for (const [name, kind] of wizard ? this.controls : NO_CONTROLS) {
      // Without `keep`, a file is gone when its request ends.
      if (this.holdsFile(name) && !this.locate(name)?.field.rules.keep) continue;
      values.set(name, { name, kind, locale, texts: this.textsOf(name) ?? [], draft, unlisted: unlisted?.get(name) });
    }
    return values;
  }

  /** Renames all that belongs to rows, once they have moved. */
  moveRows(moves: RowMoves): void {
    const { seal, parameters, files, passwords } = this.content;
    const move = <Item extends Parameter | Upload>(item: Item): Item | [] => {
      const name = item.location ? movedName(item.name, moves) : item.name;
      return name === undefined ? [] : name === item.name ? item : { ...item, name, location: this.locate(name) };
    };
    const rename = (name: string): string | [] => movedName(name, moves) ?? [];
    this.read = {
      seal: seal && withRowsMoved(seal, moves),
      parameters: parameters.flatMap(move),
      files: files.flatMap(move),
      passwords: passwords.flatMap(rename),
    };
    this.touchedNames = this.touchedNames.flatMap(rename);
    this.texts = undefined;
    this.moves.push(moves);
  }

  locate(name: string): Location | undefined {
    return this.target && locate(this.target.schema, name, this.input.limits);
  }

  /** For a parameter that came with the seal. */
  notationOf({ locale, typed }: Parameter): Notation {
    return this.input.languages.best(locale)[typed ? 'typed' : 'machine'];
  }

  plainText(field: Field, token: string): string | null {
    return this.target!.sealer.openField(field.path, token);
  }

  private holdsFile(name: string): boolean {
    const field = this.locate(name)?.field;
    return !field || innermost(field).kind === 'file';
  }

  /** Read on first use, since a `@DontBind` handler never needs it. */
  private get content(): FormContent {
    if (this.read) return this.read;
    const content = readInput(this.target, this.input, this.seal);
    const isRefused = this.status === 'refused';
    this.read = isRefused
      ? { ...content, parameters: content.parameters.filter(({ location }) => !location), files: [] }
      : content;
    if (this.seal) this.arrangeRows();
    return this.read;
  }

  /** A submit drops the blank rows of the lists that `Rows` drew. A redraw keeps them, and obeys its row button. */
  private arrangeRows(): void {
    const { redraw } = this.input;
    if (this.seal!.live) this.touchedNames = redraw?.touched ?? [];
    const lists = this.namesOf('rows');
    if (lists.length === 0 && !redraw?.command) return;
    const { parameters, files } = this;
    const isWanted = ({ id }: KeptFile): boolean => this.isFromScript || !this.textsOf(REMOVE_PARAMETER)?.includes(id);
    const keptNames = [...this.kept].flatMap(([name, kept]) => (kept.some(isWanted) ? name : []));
    const fileNames = [...files.map(({ name }) => name), ...keptNames];
    const drafts = this.drawn!.wizard?.carried.map(({ name }) => name) ?? [];
    const rows = findRows(lists, [
      ...this.controls.keys(),
      ...drafts,
      ...fileNames,
      ...parameters.flatMap(({ name, location }) => (location ? name : [])),
    ]);
    const filled = findFilledRows(rows, parameters, fileNames, this);
    const isBlank = (row: string): boolean => !filled.has(row);
    // A submit would drop a blank row, so nothing in one is an error.
    this.touchedNames = this.touchedNames.filter(
      (name) => !rowsIn(name).some((row) => rows.has(row.list) && isBlank(row.name)),
    );

    const { moves, changed } = arrangeRows(rows, redraw ? () => false : isBlank, redraw?.command);
    if (moves.size > 0) this.moveRows(moves);
    if (!changed) return;
    const list = movedName(changed.list, moves)!;
    this.changedRow = { ...changed, list };
    if (changed.action !== 'add') return;
    const controls = new Map(this.controls).set(`${list}[${changed.index}]`, 'row');
    this.read = { ...this.content, seal: { ...this.drawn!, controls } };
  }
}
