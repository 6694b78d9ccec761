import { inspect } from 'node:util';

export function codedError(code: `STRIPES_${string}`, message: string): Error {
  return Object.assign(new Error(`${code}: ${message}`), { code });
}

export function invalidArgument(name: string, value: unknown, expected: string): Error {
  const shown = inspect(value, { depth: -1, maxStringLength: 80 });
  return codedError('STRIPES_INVALID_STREAMING_ARGUMENT', `${name} cannot be ${shown}. Pass ${expected}.`);
}

export function lengthMismatch(declared: number, found: number | 'more'): Error {
  return codedError(
    'STRIPES_LENGTH_MISMATCH',
    `the length is ${declared} bytes, but the source gave ${found}. ` +
      'Give setLength the size in bytes after encoding, and do not change a source while it is sent.',
  );
}

export function headersAlreadySent(action: string): Error {
  return codedError(
    'STRIPES_STREAMING_HEADERS_SENT',
    `cannot ${action}, because the response has begun. Do it before anything is written.`,
  );
}

export function warnOfFailedClose(cause: unknown): void {
  const reason = cause instanceof Error ? cause.message : inspect(cause);
  const warning = codedError('STRIPES_SOURCE_CLOSE_FAILED', `the source of a download did not close: ${reason}`);
  process.emitWarning(Object.assign(warning, { name: 'Warning', cause }));
}
