import type { UrlBuilder } from '@stripes/url-builder';
import type { Field, Location } from '../binding/field.js';
import { locate, plainSpelling } from '../binding/property-name.js';
import type { FormSeal } from '../forms/sealer.js';
import type { MessageParameters, Translator } from '../messages/translator.js';
import { ErrorList } from '../binding/validation-errors.js';
import type { Cookies } from '../http/cookies.js';
import type { HttpRequest, HttpResponse } from '../http/types.js';
import type { Session } from '../session/index.js';
import { SetupError } from '../setup-error.js';
import type { ActionBean, BeanClass } from '../beans/action-bean.js';
import { beanUrl } from './bean-url.js';
import type { ActionBeanContext } from '../beans/context.js';
import type { Exchange } from './exchange.js';
import { forEachParameter } from './parameters.js';
import type { BeanPlan, HandlerPlan } from '../beans/plan.js';
import type { Resolution } from '../beans/resolution.js';
import { SourcePageResolution } from './source-page.js';

const CONTEXT = Symbol.for('stripes.context');

type Carrier = HttpRequest & { [CONTEXT]?: RequestContext };

/** One bean's passage through a request. A forward makes another on the same exchange. */
export class RequestContext implements ActionBeanContext {
  bean: ActionBean | undefined = undefined;
  handler: HandlerPlan | undefined = undefined;
  /** The query or body in which a form's seal was sent, whether or not it opened. */
  sealedPairs: readonly string[] | undefined = undefined;
  seal: FormSeal | undefined = undefined;
  /** Whether a wizard has turned the request away. Nothing can then make its handler run. */
  refused = false;
  /** What the request fails with if the present stage ends with no answer. */
  obstacle: { readonly error: unknown } | undefined = undefined;
  private errors: ErrorList | undefined = undefined;
  private parameters: Map<string, string[]> | undefined = undefined;

  constructor(
    readonly exchange: Exchange,
    /** Undefined when no bean has the URL. */
    readonly plan: BeanPlan | undefined,
    /** Names and values in turn. */
    readonly pathPairs: readonly string[],
    readonly outer: RequestContext | undefined,
  ) {}

  /** The context that is serving a request. A resolution is given no more than the request to find it by. */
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

  get request(): HttpRequest {
    return this.exchange.request;
  }

  get response(): HttpResponse {
    return this.exchange.open();
  }

  get eventName(): string | undefined {
    return this.handler?.event;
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
    const { received = [], added = [] } = this.exchange;
    return [...received, ...added];
  }

  get cookies(): Cookies {
    this.exchange.keepPrivate();
    return this.exchange.cookies;
  }

  getParameter(name: string): string | undefined {
    const location = this.locate(name);
    const values = this.valuesOf(location?.name ?? plainSpelling(name));
    if (!values) return undefined;
    const trims = location !== undefined && location.field.rules.trim !== false;
    return (trims ? values.map((text) => text.trim()) : values).find((text) => text !== '') ?? '';
  }

  getParameterValues(name: string): string[] {
    return [...(this.valuesOf(this.locate(name)?.name ?? plainSpelling(name)) ?? [])];
  }

  /** The values sent under a canonical name. */
  valuesOf(name: string): readonly string[] | undefined {
    if (!this.parameters) {
      const parameters = new Map<string, string[]>();
      forEachParameter(this, (spelling, text, location) => {
        const canonical = location?.name ?? plainSpelling(spelling);
        const values = parameters.get(canonical);
        if (values) values.push(text);
        else parameters.set(canonical, [text]);
      });
      this.parameters = parameters;
    }
    return this.parameters.get(name);
  }

  /** Called when the body and the seal have been read, which changes what the parameters are. */
  forgetParameters(): void {
    this.parameters = undefined;
  }

  addMessage(text: string): void {
    (this.exchange.added ??= []).push(String(text));
  }

  translate(key: string, parameters?: MessageParameters): string {
    return this.translator.translate(key, parameters);
  }

  async session(): Promise<Session> {
    return (await this.exchange.session.opened).session;
  }

  url<Bean extends ActionBean>(target: BeanClass<Bean>): UrlBuilder<Bean>;
  url(target: BeanClass | string): UrlBuilder;
  url(target: BeanClass | string): UrlBuilder<never> | UrlBuilder {
    return beanUrl(target, this.exchange);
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
