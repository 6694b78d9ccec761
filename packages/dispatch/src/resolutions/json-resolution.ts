import { sendsWhole, type Resolution } from '../beans/resolution.js';
import type { HttpRequest, HttpResponse } from '../http/messages.js';
import { sendText } from '../http/reply.js';

/** Sends a value as JSON. A bigint is written as a string. */
export class JsonResolution implements Resolution {
  static {
    sendsWhole(this.prototype);
  }

  /** `status` defaults to the response's, which is 200 unless it was set. */
  constructor(
    readonly value: unknown,
    readonly status?: number,
  ) {}

  execute(_request: HttpRequest, response: HttpResponse): void {
    sendText(
      response,
      this.status ?? response.statusCode,
      'application/json; charset=utf-8',
      stringify(this.value) ?? 'null',
    );
  }
}

function stringify(value: unknown): string | undefined {
  try {
    return JSON.stringify(value);
  } catch {
    // A replacer is several times slower, so it is tried only when the plain way fails.
    return JSON.stringify(value, (_key, item: unknown) => (typeof item === 'bigint' ? String(item) : item));
  }
}
