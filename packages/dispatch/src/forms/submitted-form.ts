import type { UrlTemplate } from '@stripes/url-builder';
import { innermost, type Location, type Schema } from '../binding/field.js';
import { locate } from '../binding/property-name.js';
import { movedName, type RowMoves } from '../binding/row-names.js';
import type { FileBean, RequestBody } from '../http/body/index.js';
import type { Limits } from '../http/limits.js';
import { withAppendedRows } from './appended-rows.js';
import { addTo, lastValue, NO_PAIRS, toParameter, type Pairs, type Parameter } from './parameters.js';
import { readControls } from './read-controls.js';
import { restoreNames } from './restore-names.js';
import { SEAL_PARAMETER, withRowsMoved, type CarriedValue, type ControlKind, type FormSeal } from './seal.js';
import type { Sealer } from './sealer.js';

/** The part of a bean's plan that its forms need. */
export interface FormTarget {
  readonly template: UrlTemplate;
  readonly schema: Schema;
  readonly sealer: Sealer;
  readonly wizard: { readonly startEvents: readonly string[]; readonly ttlSeconds: number } | undefined;
}

/** What a request sent. */
export interface FormInput {
  readonly path: Pairs;
  readonly query: Pairs;
  /** `'unread'` until `HandlerResolution`. */
  readonly body: RequestBody | 'unread' | undefined;
  readonly limits: Limits;
}

/**
 * - `absent`: there was no seal, as with a link, a JSON client or a hand-written form.
 * - `open`: the seal is ours, and tells what the form had.
 * - `invalid`: the seal was altered, or made with another key or for another bean.
 * - `refused`: a wizard's page came out of order, too late or from another visitor. Nothing binds, and no handler runs.
 */
export type FormStatus = 'absent' | 'open' | 'invalid' | 'refused';

const NO_CONTROLS: ReadonlyMap<string, ControlKind> = new Map();

/**
 * Answers every question about what a request sent to one bean. Binding, `getParameter` and a page that is drawn again
 * all read it, so a guard cannot be shown one value while another is bound.
 */
export class SubmittedForm {
  private list: Parameter[] | undefined = undefined;
  private texts: Map<string, string[]> | undefined = undefined;

  constructor(
    private readonly target: FormTarget | undefined,
    private readonly input: FormInput,
    readonly status: FormStatus = 'absent',
    /** Set exactly when the status is `open`. It is replaced, never changed, since requests share opened seals. */
    public seal: FormSeal | undefined = undefined,
  ) {}

  /** Opens the seal of a request, if it has one. */
  static open(target: FormTarget, input: FormInput): SubmittedForm {
    const token = lastValue(bodyOf(input)?.pairs ?? NO_PAIRS, SEAL_PARAMETER) ?? lastValue(input.query, SEAL_PARAMETER);
    const seal = token === undefined ? undefined : target.sealer.openForm(token);
    return new SubmittedForm(target, input, seal ? 'open' : token === undefined ? 'absent' : 'invalid', seal);
  }

  /** The same request, with its seal ignored. */
  withoutSeal(status: 'absent' | 'refused'): SubmittedForm {
    return new SubmittedForm(this.target, this.input, status);
  }

  get controls(): ReadonlyMap<string, ControlKind> {
    return this.seal?.controls ?? NO_CONTROLS;
  }

  /** The checked values of a wizard's earlier pages. */
  get carried(): readonly CarriedValue[] {
    return this.seal?.wizard?.carried.filter(({ draft }) => !draft) ?? [];
  }

  /** In the order that they bind: a wizard's earlier pages, the path, the query, the body, and the pattern's defaults. */
  get parameters(): readonly Parameter[] {
    return (this.list ??= this.target?.wizard ? this.readWizard() : this.readSent());
  }

  /** The uploads that bind. */
  get files(): { location: Location; file: FileBean }[] {
    const accepts = this.bindableNames();
    return (bodyOf(this.input)?.files ?? []).flatMap(({ name, file }) => {
      const location = this.locate(name);
      return location && accepts(location.name) ? { location, file } : [];
    });
  }

  /** The boxes that the form had. A browser sends nothing for an unticked one. */
  get boxes(): Location[] {
    const names = this.carried.filter(({ kind }) => kind === 'box').map(({ name }) => name);
    for (const [name, kind] of this.controls) if (kind === 'box') names.push(name);
    return names.flatMap((name) => this.locate(name) ?? []);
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
    return this.seal?.wizard?.events.includes(event) === true;
  }

  /** The values of this page of a wizard and of the earlier ones. `draft` says that this page has not passed its checks. */
  valuesSoFar(draft: boolean): Map<string, CarriedValue> {
    const { wizard, locale = '' } = this.seal ?? {};
    const values = new Map(wizard?.carried.map((value) => [value.name, value]));
    for (const [name, kind] of wizard ? this.controls : NO_CONTROLS) {
      const field = this.locate(name)?.field;
      // A file is gone when its request ends, so the handler of its page has to keep it.
      if (!field || innermost(field).kind === 'file') continue;
      const texts = this.textsOf(name) ?? [];
      const unlisted = this.seal!.unlisted?.get(name);
      values.set(name, {
        name,
        kind: kind === 'month' || kind === 'week' ? 'machine' : kind,
        locale,
        texts,
        draft,
        unlisted,
      });
    }
    return values;
  }

  /** Renames all that belongs to rows, once they have moved. */
  moveRows(moves: RowMoves): void {
    this.list = this.parameters.flatMap((parameter) => {
      const name = parameter.location ? movedName(parameter.name, moves) : parameter.name;
      if (name === undefined) return [];
      return name === parameter.name ? parameter : { ...parameter, name, location: this.locate(name) };
    });
    this.seal &&= withRowsMoved(this.seal, moves);
    this.texts = undefined;
  }

  locate(name: string): Location | undefined {
    return this.target && locate(this.target.schema, name, this.input.limits);
  }

  private readWizard(): Parameter[] {
    const earlier = this.carried.flatMap(({ name, kind, locale, texts }) =>
      texts.map((text) => toParameter(name, this.locate(name), text, kind === 'text', locale)),
    );
    const accepts = this.bindableNames();
    return [...earlier, ...this.readSent().filter(({ name, location }) => !location || accepts(name))];
  }

  /** A wizard's page may set only its own controls, and the URL's parameters until they are carried. */
  private bindableNames(): (name: string) => boolean {
    const { target, seal, status } = this;
    if (!target?.wizard || !seal) return () => status !== 'refused';
    const carried = new Set(seal.wizard?.carried.map(({ name }) => name));
    const inUrl = new Set(target.template.parameters.map(({ name }) => name));
    return (name) => seal.controls.has(name) || (inUrl.has(name) && !carried.has(name));
  }

  private readSent(): Parameter[] {
    const { input, target } = this;
    const body = bodyOf(input);
    const pairs = body?.nestedByHost
      ? restoreNames(body.pairs, this.controls.keys(), (name) => this.locate(name))
      : body?.pairs;
    let fromQuery = this.readPairs(input.query, false);
    let fromBody = this.readPairs(pairs ?? NO_PAIRS, body?.kind === 'form');
    if (this.seal && pairs && lastValue(pairs, SEAL_PARAMETER) !== undefined) fromBody = this.readSealed(fromBody);
    else if (this.seal) fromQuery = this.readSealed(fromQuery);
    const sent = this.readPairs(input.path, false).concat(fromQuery, fromBody);
    // The pattern's defaults are left out until the body, which may override them, has been read.
    if (!target || input.body === 'unread') return sent;
    for (const { name, defaultValue } of target.template.parameters) {
      if (defaultValue === undefined || name === '$event') continue;
      const fallback = toParameter(name, this.locate(name), defaultValue);
      if (!sent.some((parameter) => parameter.name === fallback.name)) sent.push(fallback);
    }
    return sent;
  }

  private readPairs(pairs: Pairs, typed: boolean): Parameter[] {
    const parameters: Parameter[] = [];
    for (let index = 0; index < pairs.length; index += 2) {
      parameters.push(toParameter(pairs[index]!, this.locate(pairs[index]!), pairs[index + 1]!, typed));
    }
    return parameters;
  }

  private readSealed(sent: Parameter[]): Parameter[] {
    const { controls, wizard } = this.seal!;
    const unknown = wizard ? [] : sent.filter(({ name, location }) => location?.field.repeated && !controls.has(name));
    if (unknown.length > 0)
      this.seal = withAppendedRows(
        this.seal!,
        unknown.map(({ name }) => name),
        this.input.limits,
      );
    return readControls(sent, this.seal!, (name) => this.locate(name));
  }
}

function bodyOf({ body }: FormInput): RequestBody | undefined {
  return body === 'unread' ? undefined : body;
}
