import { STATUS_CODES } from 'node:http';

const BRAND = Symbol.for('stripes.HttpError');

/**
 * Throw it anywhere in a request to answer with that status. The client sees the message.
 *
 * @example throw new HttpError(404, 'There is no such article.');
 */
export class HttpError extends Error {
  override readonly name = 'HttpError';

  constructor(
    readonly status: number,
    message: string = STATUS_CODES[status] ?? 'Error',
    options?: ErrorOptions,
  ) {
    super(message, options);
    Object.defineProperty(this, BRAND, { value: true });
  }
}

/** Unlike `instanceof`, this holds across two copies of the framework in one process. */
export function isHttpError(error: unknown): error is HttpError {
  return error instanceof Error && BRAND in error;
}
