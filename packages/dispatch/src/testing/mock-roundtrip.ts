import type { MethodName, ParameterName } from '@stripes/url-builder';
import type { App } from '../app/create-app.js';
import type { ActionBean, BeanClass } from '../beans/action-bean.js';
import { SetupError } from '../setup-error.js';
import { fileEntries, type Entry, type Files } from './entries.js';
import { RecordedTrip } from './recorded-trip.js';
import type { Trip } from './trip.js';
import { Visitor } from './visitor.js';

interface RoundtripOptions {
  /** Sent with every trip, such as `accept-language`. */
  headers?: Record<string, string>;
  /** Where the app seems to be. Default: `'http://localhost'`. */
  origin?: string;
  /** The visitor's address, for `context.ip`. Default: `'127.0.0.1'`. */
  ip?: string;
}

interface ExecuteOptions<Bean> {
  /** The handler's method. Without one, the default handler runs. */
  event?: MethodName<Bean>;
  /** Text is sent as if it were typed, and other values in machine form. Path parameters go in the path. */
  params?: { [Name in ParameterName<Bean>]?: unknown };
  /** Uploads by field. They make the body multipart. */
  files?: Files<Bean>;
  /** Default: POST with an event or files, and else GET. */
  method?: string;
  /** For this trip, over the visitor's own. */
  headers?: Record<string, string>;
}

/**
 * One visitor of an app, with no socket. Each trip passes through the whole lifecycle, and cookies are kept between them.
 *
 * @example const trip = await new MockRoundtrip(app).execute(CalculatorAction, { event: 'add', params: { a: '2' } });
 */
export class MockRoundtrip {
  readonly #app: App;
  readonly #visitor: Visitor;

  constructor(app: App, { headers = {}, origin = 'http://localhost', ip = '127.0.0.1' }: RoundtripOptions = {}) {
    if (typeof app?.handle !== 'function') {
      throw new SetupError('STRIPES_INVALID_TRIP', 'MockRoundtrip was given no app. Pass it `await createApp(…)`.');
    }
    this.#app = app;
    this.#visitor = new Visitor(app, new URL(origin).origin, headers, ip);
  }

  /** The visitor's cookies by name, as they are sent. */
  get cookies(): Map<string, string> {
    return this.#visitor.cookies;
  }

  /** Sends a request to a bean. A redirect is not followed. */
  execute<Bean extends ActionBean>(
    target: BeanClass<Bean>,
    options?: NoInfer<ExecuteOptions<Bean>>,
  ): Promise<Trip<Bean>>;
  /** Sends a request to a named route or a path, with any parameters. */
  execute(target: string, options?: ExecuteOptions<unknown>): Promise<Trip>;
  async execute(target: BeanClass | string, options: ExecuteOptions<unknown> = {}): Promise<Trip> {
    const { event, params = {}, headers } = options;
    const files = fileEntries(options.files);
    const method = options.method?.toUpperCase() ?? (event !== undefined || files.length > 0 ? 'POST' : 'GET');
    const builder = this.#app.url(target as string).addParameters(params);
    const url = new URL(builder.setEvent(event ?? null).toString(), this.#visitor.origin);

    // A form body is read in the visitor's locale, and a query in machine form.
    const entries: Entry[] = [];
    for (const [name, value] of method === 'GET' || method === 'HEAD' ? [] : Object.entries(params)) {
      if (![value].flat().every((one) => typeof one === 'string')) continue;
      for (const text of url.searchParams.getAll(name)) entries.push([name, text]);
      url.searchParams.delete(name);
    }
    const visit = await this.#visitor.send({ url, method, headers, entries: [...entries, ...files] });
    return new RecordedTrip(this.#visitor, visit, typeof target === 'string' ? undefined : target);
  }
}
