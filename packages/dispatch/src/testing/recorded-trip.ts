import type { ActionBean, BeanClass } from '../beans/action-bean.js';
import type { ValidationError } from '../binding/validation-errors.js';
import { SetupError } from '../setup-error.js';
import { submitForm } from './submit-form.js';
import type { SubmitOptions, Trip } from './trip.js';
import type { Visit, Visitor } from './visitor.js';

/** Kept apart from `Trip`, so that the public types show nothing of the request's internals. */
export class RecordedTrip<Bean extends ActionBean> implements Trip<Bean> {
  readonly status: number;
  readonly headers: Headers;
  readonly bytes: Uint8Array;
  readonly event: string | undefined;
  readonly errors: readonly ValidationError[];
  readonly messages: readonly string[];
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

  get bean(): Bean {
    const bean = this.#visit.context?.bean;
    if (bean && (!this.#type || bean instanceof this.#type)) return bean as Bean;
    throw this.#unexpected(
      `reached ${bean?.constructor.name ?? 'no bean'}, where ${this.#type?.name ?? 'one'} was expected`,
    );
  }

  get page(): string {
    const charset = /charset="?([\w-]+)/i.exec(this.headers.get('content-type') ?? '')?.[1];
    return new TextDecoder(charset).decode(this.bytes);
  }

  get json(): unknown {
    if (/json/i.test(this.headers.get('content-type') ?? '')) return JSON.parse(this.page);
    throw this.#unexpected("gave no JSON (a problem document needs the header accept: 'application/json')");
  }

  async submit<Target extends ActionBean = Bean>(
    options: SubmitOptions<unknown> & { action?: BeanClass<Target> } = {},
  ): Promise<Trip<Target>> {
    const outgoing = submitForm(this.#visit, this.page, options as SubmitOptions<unknown>);
    const type = (options.action ?? this.#type) as BeanClass<Target> | undefined;
    return new RecordedTrip(this.#visitor, await this.#visitor.send(outgoing), type);
  }

  async follow<Target extends ActionBean = ActionBean>(target?: BeanClass<Target>): Promise<Trip<Target>> {
    const { sent } = this.#visit;
    if (this.redirect === undefined) throw this.#unexpected('did not redirect');
    const url = new URL(this.redirect, sent.url);
    if (url.origin !== sent.url.origin) throw this.#unexpected(`redirected out of the app, to ${url.origin}`);
    const repeats = this.status === 307 || this.status === 308;
    const next = repeats ? { ...sent, url } : { url, method: 'GET', headers: sent.headers, entries: [] };
    return new RecordedTrip(this.#visitor, await this.#visitor.send(next), target);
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
