import type { Resolution } from '../beans/resolution.js';
import { sendText } from '../http/send-text.js';
import type { HttpRequest, HttpResponse } from '../http/types.js';
import { markBuiltIn } from '../request/results.js';

/** Sends a value as JSON. A bigint is written as a string, a Map as an object and a Set as an array. */
export class JsonResolution implements Resolution {
  static {
    markBuiltIn(this.prototype);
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
      (JSON.stringify(this.value, asJson) as string | undefined) ?? 'null',
    );
  }
}

function asJson(_key: string, item: unknown): unknown {
  if (item instanceof Map) return Object.fromEntries(item);
  if (item instanceof Set) return [...item];
  return typeof item === 'bigint' ? String(item) : item;
}
