import type { UrlBuilder } from '@stripes/url-builder';
import type { ActionBean, BeanClass } from '../beans/action-bean.js';
import type { ActionBeanContext, Locals } from '../beans/context.js';
import type { BeanPlan, HandlerPlan } from '../beans/plan.js';
import type { Resolution } from '../beans/resolution.js';
import type { Field, Location } from '../binding/field.js';
import { locate, plainSpelling } from '../binding/property-name.js';
import { movedName, type RowMoves } from '../binding/row-names.js';
import type { RowTracker } from '../binding/row-tracker.js';
import { trim } from '../binding/submission.js';
import { ErrorList } from '../binding/validation-errors.js';
import type { Pairs } from '../forms/parameters.js';
import type { SubmittedForm } from '../forms/submitted-form.js';
import type { Cookies } from '../http/cookies.js';
import { clientAddress } from '../http/client-address.js';
import type { HttpRequest, HttpResponse } from '../http/types.js';
import type { MessageParameters, Translator } from '../messages/translator.js';
import type { Session } from '../session/index.js';
import { SetupError } from '../setup-error.js';
import { beanUrl } from './bean-url.js';
import type { Exchange } from './exchange.js';
import { earlyParameters } from './parameters.js';
import { SourcePageResolution } from './source-page.js';
import { toFetchRequest } from './to-fetch-request.js';

/** `Resolution.execute` is given only the request and the response, so it finds the context under this key of the request. */
const CONTEXT = Symbol.for('stripes.context');

type Carrier = HttpRequest & { [CONTEXT]?: RequestContext };

/** One bean's part in a request: the bean, its handler, its form and its errors. A forward makes another. */
export class RequestContext implements ActionBeanContext {
  bean: ActionBean | undefined = undefined;
  handler: HandlerPlan | undefined = undefined;
  /** An error that an interceptor has swallowed, or a guard that it has skipped. See `interceptStrictly`. */
  pendingFailure: { readonly error: unknown } | undefined = undefined;
  /** The bean's members as its constructor left them, which tells whether a keyed list has been loaded since. */
  initialValues: readonly unknown[] | undefined = undefined;
  /** Set once rows have been bound. */
  rows: RowTracker | undefined = undefined;
  /** Whether every `@Before` method has let the request through. */
  isAdmitted = false;
  /** Whether the handler has returned, without adding an error. Known only for a bean with `@Once` or `keep`. */
  isHandled = false;
  private errors: ErrorList | undefined = undefined;
  private submitted: SubmittedForm | undefined = undefined;

  constructor(
    readonly exchange: Exchange,
    /** Undefined when no bean has the URL. */
    readonly plan: BeanPlan | undefined,
    readonly pathPairs: Pairs,
    /** The context that forwarded to this one. */
    readonly outer: RequestContext | undefined,
  ) {}

  /** The context that is serving a request. */
  static of(request: HttpRequest): RequestContext {
    const context = (request as Carrier)[CONTEXT];
    if (context) return context;
    throw new SetupError(
      'STRIPES_OUTSIDE_APP',
      'This resolution needs the request of a Stripes app. Return it from a handler or an interceptor.',
    );
  }

  makeCurrent(): void {
    (this.exchange.request as Carrier)[CONTEXT] = this;
  }

  /** The context that the request came to, before any forward. */
  get first(): RequestContext {
    return this.outer?.first ?? this;
  }

  get request(): HttpRequest {
    return this.exchange.request;
  }

  get response(): HttpResponse {
    return this.exchange.exposeResponse();
  }

  get eventName(): string | undefined {
    return this.handler?.event;
  }

  get locals(): Locals {
    return (this.exchange.locals ??= {});
  }

  get route(): string | undefined {
    return this.first.plan?.template.pattern;
  }

  get requestId(): string {
    return this.exchange.requestId;
  }

  get ip(): string | undefined {
    const { request, site } = this.exchange;
    return clientAddress(request, site.trustProxy ? site.proxyHops : 0);
  }

  get locale(): string {
    return this.exchange.language.locale;
  }

  set locale(tag: string) {
    this.exchange.language = this.exchange.site.languages.best(tag);
  }

  get translator(): Translator {
    return this.exchange.language.translator;
  }

  get validationErrors(): ErrorList {
    return (this.errors ??= new ErrorList(this));
  }

  get hasErrors(): boolean {
    return this.errors !== undefined && this.errors.size > 0;
  }

  get messages(): readonly string[] {
    const { receivedMessages = [], addedMessages = [] } = this.exchange;
    return [...receivedMessages, ...addedMessages];
  }

  get cookies(): Cookies {
    this.exchange.keepPrivate();
    return this.exchange.cookies;
  }

  getParameter(name: string): string | undefined {
    const location = this.locate(name);
    const values = this.form.textsOf(location?.name ?? plainSpelling(name));
    if (!values) return undefined;
    const trims = location !== undefined && location.field.rules.trim !== false;
    return (trims ? values.map(trim) : values).find((text) => text !== '') ?? '';
  }

  getParameterValues(name: string): string[] {
    return [...(this.form.textsOf(this.locate(name)?.name ?? plainSpelling(name)) ?? [])];
  }

  get form(): SubmittedForm {
    return (this.submitted ??= earlyParameters(this));
  }

  set form(form: SubmittedForm) {
    this.submitted = form;
  }

  get isRedraw(): boolean {
    return this.submitted?.isRedraw === true;
  }

  /** Gives the texts and the errors of rows their rows' new names. */
  moveRows(moves: RowMoves, errorCount = Infinity): void {
    if (moves.size === 0) return;
    this.form.moveRows(moves);
    this.errors?.rename((name) => movedName(name, moves), errorCount);
  }

  /** Catches up with what a handler has done to the bean's lists, before a page is drawn. */
  followRows(): void {
    const { rows } = this;
    this.rows = undefined;
    if (rows) this.moveRows(rows.moves(), rows.errorCount);
    this.outer?.followRows();
  }

  /** Logs a likely mistake once for each subject, such as a field's path, of this bean. */
  warnOnce(code: `STRIPES_${string}`, subject: string, problem: string): void {
    const { warned } = this.exchange.site;
    const owner = `${this.plan?.name}.${subject}`;
    if (warned.size < warned.add(`${code} ${owner}`).size) this.exchange.warn({ code }, `${owner} ${problem}`);
  }

  addMessage(text: string): void {
    (this.exchange.addedMessages ??= []).push(String(text));
  }

  translate(key: string, parameters?: MessageParameters): string {
    return this.translator.translate(key, parameters);
  }

  session(): Promise<Session> {
    return this.exchange.sessionLink.session;
  }

  url<Bean extends ActionBean>(target: BeanClass<Bean>): UrlBuilder<Bean>;
  url(target: BeanClass | string): UrlBuilder;
  url(target: BeanClass | string): UrlBuilder<never> | UrlBuilder {
    return beanUrl(target, this.exchange);
  }

  asset(name: string): string {
    const { site, prefix } = this.exchange;
    const url = site.assets?.urlOf(name);
    if (url) return prefix + url;
    throw new SetupError(
      'STRIPES_UNKNOWN_ASSET',
      `There is no asset ${JSON.stringify(name)}. ${site.assets ? `Put it in ${site.assets.folder}.` : 'Set the option `assets` to its folder.'}`,
    );
  }

  toRequest(): Promise<Request> {
    return toFetchRequest(this.exchange, this.first.handler !== undefined);
  }

  getSourcePageResolution(): Resolution {
    return new SourcePageResolution(this);
  }

  locate(name: string): Location | undefined {
    return this.plan && locate(this.plan.schema, name, this.exchange.site.limits);
  }

  openField(field: Field, token: string): string | null {
    this.exchange.keepPrivate();
    return this.plan!.sealer.openField(field.path, token);
  }
}
