import type { MethodName, ParameterName } from '@stripes/url-builder';
import type { ActionBean, BeanClass } from '../beans/action-bean.js';
import type { ValidationError } from '../binding/validation-errors.js';
import { SetupError } from '../setup-error.js';
import type { Files } from './entries.js';
import type { Typed } from './fill-form.js';
import { submitForm } from './submit-form.js';
import type { Visit, Visitor } from './visitor.js';

interface SubmitOptions<Bean> {
  /** The event whose button is pressed. Default: the first button, as the Enter key does. */
  event?: MethodName<Bean>;
  /** What to type or choose. `true` ticks a box and `false` unticks it. Other controls keep what the page shows. */
  params?: { [Name in ParameterName<Bean>]?: Typed };
  files?: Files<Bean>;
  /** The bean that the form posts to, when that is not this trip's. */
  action?: BeanClass<Bean & ActionBean>;
  /** The form's `id`. Default: the first form that has the button, this bean's forms first. */
  form?: string;
  headers?: Record<string, string>;
}

/** One request and its answer. */
export class Trip<Bean extends ActionBean = ActionBean> {
  readonly status: number;
  readonly headers: Headers;
  /** The body, as it was sent. */
  readonly bytes: Uint8Array;
  /** The method of the handler that was chosen, whether or not validation let it run. */
  readonly event: string | undefined;
  /** The bean's validation errors. */
  readonly errors: readonly ValidationError[];
  /** The messages that a redirect brought here, and those that this request added. */
  readonly messages: readonly string[];
  /** The `Location` of a redirect. */
  readonly redirect: string | undefined;
  readonly #visitor: Visitor;
  readonly #visit: Visit;
  readonly #type: BeanClass<Bean> | undefined;

  constructor(visitor: Visitor, visit: Visit, type: BeanClass<Bean> | undefined) {
    const { response, context } = visit;
    this.status = response.status;
    this.headers = response.headers;
    this.bytes = visit.bytes;
    this.event = context?.eventName;
    this.errors = [...(context?.validationErrors ?? [])];
    this.messages = context?.messages ?? [];
    this.redirect = (this.status >= 300 && this.status < 400 && this.headers.get('location')) || undefined;
    this.#visitor = visitor;
    this.#visit = visit;
    this.#type = type;
  }

  /** The bean that the URL led to, as the request left it. It throws if the request never got to that bean. */
  get bean(): Bean {
    const bean = this.#visit.context?.bean;
    if (bean && (!this.#type || bean instanceof this.#type)) return bean as Bean;
    throw this.#unexpected(
      `reached ${bean?.constructor.name ?? 'no bean'}, where ${this.#type?.name ?? 'one'} was expected`,
    );
  }

  /** The body as text. */
  get page(): string {
    const charset = /charset="?([\w-]+)/i.exec(this.headers.get('content-type') ?? '')?.[1];
    return new TextDecoder(charset).decode(this.bytes);
  }

  /** The body, parsed as JSON. */
  get json(): unknown {
    if (/json/i.test(this.headers.get('content-type') ?? '')) return JSON.parse(this.page);
    throw this.#unexpected("gave no JSON (a problem document needs the header accept: 'application/json')");
  }

  /** Fills in a form of this page and sends it as a browser would, with its hidden fields and its seal. */
  async submit<Target extends ActionBean = Bean>(
    options: NoInfer<Omit<SubmitOptions<Target>, 'action'>> & Pick<SubmitOptions<Target>, 'action'> = {},
  ): Promise<Trip<Target>> {
    const outgoing = submitForm(this.#visit, this.page, options as SubmitOptions<unknown>);
    const type = (options.action ?? this.#type) as BeanClass<Target> | undefined;
    return new Trip(this.#visitor, await this.#visitor.send(outgoing), type);
  }

  /** Follows this trip's redirect, one step. `target` is the bean that it should lead to. */
  async follow<Target extends ActionBean = ActionBean>(target?: BeanClass<Target>): Promise<Trip<Target>> {
    const { sent } = this.#visit;
    if (this.redirect === undefined) throw this.#unexpected('did not redirect');
    const url = new URL(this.redirect, sent.url);
    if (url.origin !== sent.url.origin) throw this.#unexpected(`redirected out of the app, to ${url.origin}`);
    const repeats = this.status === 307 || this.status === 308;
    const next = repeats ? { ...sent, url } : { url, method: 'GET', headers: sent.headers, entries: [] };
    return new Trip(this.#visitor, await this.#visitor.send(next), target);
  }

  #unexpected(what: string): SetupError {
    const { method, url } = this.#visit.sent;
    const errors = this.errors.map(({ field, message }) => ` [${field}] ${message}`).join('');
    return new SetupError(
      'STRIPES_UNEXPECTED_TRIP',
      `${method} ${url.pathname} ${what}. Its status was ${this.status}.${errors} Look at the trip's page.`,
    );
  }
}
