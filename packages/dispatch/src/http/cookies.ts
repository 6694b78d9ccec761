import { parseCookie, stringifySetCookie, type SetCookie } from 'cookie';
import { SetupError } from '../setup-error.js';
import type { HttpRequest, HttpResponse } from './types.js';

/** A cookie's attributes. Without `maxAgeSeconds` or `expires`, it lasts until the browser closes. */
export interface CookieOptions {
  maxAgeSeconds?: number;
  expires?: Date;
  /** Default: the application's base path. */
  path?: string;
  /** Default: this host alone, without its subdomains. */
  domain?: string;
  /** Default true, which hides the cookie from scripts. */
  httpOnly?: boolean;
  /** Default: true on HTTPS. */
  secure?: boolean;
  /** Default `'lax'`. `'none'` needs `secure`. */
  sameSite?: 'strict' | 'lax' | 'none';
}

/** The visitor's cookies. Values are any text: they are encoded and decoded for you. */
export interface Cookies {
  /** The value that this request set, or else the one that the visitor sent. */
  get(name: string): string | undefined;
  /** Call it before the response starts. */
  set(name: string, value: string, options?: CookieOptions): void;
  /** Give the `path` and `domain` that the cookie was set with. */
  delete(name: string, options?: CookieOptions): void;
}

interface Written {
  cookie: SetCookie;
  line: string;
}

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

/** Browsers silently drop a cookie whose name and value are together longer than this. */
const MAX_COOKIE_BYTES = 4096;

export class RequestCookies implements Cookies {
  readonly #request: HttpRequest;
  readonly #response: HttpResponse;
  readonly #defaults: { path: string; secure: boolean };
  #received: Record<string, string | undefined> | undefined;
  #written: Written[] = [];

  constructor(request: HttpRequest, response: HttpResponse, defaults: { path: string; secure: boolean }) {
    this.#request = request;
    this.#response = response;
    this.#defaults = defaults;
  }

  /** Once the headers have left, no cookie can be set or taken back. */
  get sent(): boolean {
    return this.#response.headersSent;
  }

  get(name: string): string | undefined {
    const written = this.#written.findLast(({ cookie }) => cookie.name === name);
    if (written) return hasExpired(written.cookie) ? undefined : written.cookie.value;
    this.#received ??= parseCookie(this.#request.headers.cookie ?? '');
    return this.#received[name];
  }

  set(name: string, value: string, options: CookieOptions = {}): void {
    if (this.sent) {
      throw new SetupError(
        'STRIPES_HEADERS_SENT',
        `The cookie ${JSON.stringify(name)} cannot change, because the response has started. Change it before the first write.`,
      );
    }
    const cookie: SetCookie = {
      name,
      value,
      maxAge: options.maxAgeSeconds,
      expires: options.expires,
      path: (options.path ?? this.#defaults.path) || '/',
      domain: options.domain,
      httpOnly: options.httpOnly ?? true,
      secure: options.secure ?? this.#defaults.secure,
      sameSite: options.sameSite ?? 'lax',
    };
    const line = toLine(cookie);
    this.#replace((old) => old.name === name && old.path === cookie.path && old.domain === cookie.domain, {
      cookie,
      line,
    });
  }

  delete(name: string, options?: CookieOptions): void {
    this.set(name, '', { ...options, maxAgeSeconds: 0, expires: new Date(0) });
  }

  /** Undoes this request's `set` or `delete` if there is still time, so that the visitor keeps what they had. */
  takeBack(name: string): void {
    if (!this.sent) this.#replace((old) => old.name === name);
  }

  #replace(isStale: (cookie: SetCookie) => boolean, fresh?: Written): void {
    const stale = this.#written.filter(({ cookie }) => isStale(cookie));
    this.#written = this.#written.filter((written) => !stale.includes(written));
    // The header is read each time, because a host such as Express adds cookies of its own.
    const lines = [this.#response.getHeader('set-cookie') ?? []]
      .flat()
      .map(String)
      .filter((line) => !stale.some((written) => written.line === line));
    if (fresh) {
      this.#written.push(fresh);
      lines.push(fresh.line);
    }
    if (lines.length > 0) this.#response.setHeader('set-cookie', lines);
    else this.#response.removeHeader('set-cookie');
  }
}

function hasExpired({ maxAge, expires }: SetCookie): boolean {
  return maxAge === undefined ? expires !== undefined && expires.getTime() <= Date.now() : maxAge <= 0;
}

function toLine(cookie: SetCookie): string {
  const invalid = (problem: string, options?: ErrorOptions) =>
    new SetupError('STRIPES_INVALID_COOKIE', `The cookie ${JSON.stringify(cookie.name)} ${problem}`, options);

  const problem = findProblem(cookie);
  if (problem) throw invalid(problem);
  let line: string;
  try {
    line = stringifySetCookie(cookie);
  } catch (cause) {
    throw invalid(`cannot be written (${(cause as Error).message}). Correct its value or that option.`, { cause });
  }
  const bytes = line.indexOf(';') - '='.length;
  if (bytes > MAX_COOKIE_BYTES) {
    throw new SetupError(
      'STRIPES_COOKIE_TOO_LARGE',
      `The cookie "${cookie.name}" takes ${bytes} bytes, and browsers keep ${MAX_COOKIE_BYTES}. Put the value in the session.`,
    );
  }
  return line;
}

/** Finds what would make a browser silently drop the cookie, or change its scope. */
function findProblem({ name, value, path, domain, secure, sameSite }: SetCookie): string | undefined {
  if (!TOKEN.test(name)) return 'has a name that HTTP does not allow. Use letters, digits, "-", "_" and ".".';
  if (typeof value !== 'string') return 'has a value that is not text. Give a string.';
  if (!path?.startsWith('/')) return 'has a relative path. Start the path with "/".';
  if (!secure && (sameSite === 'none' || /^__(secure|host)-/i.test(name))) {
    return 'is of a kind that browsers keep only when it is Secure. Pass secure: true.';
  }
  if (/^__host-/i.test(name) && (path !== '/' || domain)) {
    return 'must belong to the whole of one host. Pass path: "/" and no domain.';
  }
  return undefined;
}
