import { SetupError } from '../setup-error.js';
import { HttpError } from './http-error.js';

/** How much one request may ask of the server. */
export interface Limits {
  /** The path and query. Default 8 KiB; past it, 414. */
  maxUrlBytes: number;
  /** A form or JSON body, or the text fields of a multipart one. Default 1 MiB; past it, 413. */
  maxBodyBytes: number;
  /** All the files of a request together. Default 100 MiB; past it, 413. */
  maxUploadBytes: number;
  /** Default 20; past it, 413. */
  maxFiles: number;
  /** In the query and the body together. Default 10,000; past it, 400. */
  maxParameters: number;
  /** Steps in a property name, or levels of JSON. Default 16; past it, 400. */
  maxDepth: number;
  /** The highest index in a name such as `lines[7]`. Default 10,000; past it, 400. */
  maxListIndex: number;
  /** The summed lengths of the lists that indexed names ask for. Default 100,000; past it, 400. */
  maxListSlots: number;
  /** The longest wait for the next byte of an unfinished request. Default 30,000; past it, 408. */
  idleTimeoutMs: number;
  /** Ranges in one `Range` header. Default 16; past it, the whole body is sent. */
  maxRanges: number;
  /** Under `app.listen`, the longest that a client may take no byte of a waiting reply. Default 300,000; then it is cut. */
  sendTimeoutMs?: number;
}

const DEFAULTS: Limits = {
  maxUrlBytes: 8 * 1024,
  maxBodyBytes: 1024 * 1024,
  maxUploadBytes: 100 * 1024 * 1024,
  maxFiles: 20,
  maxParameters: 10_000,
  maxDepth: 16,
  maxListIndex: 10_000,
  maxListSlots: 100_000,
  idleTimeoutMs: 30_000,
  maxRanges: 16,
  sendTimeoutMs: 300_000,
};

const STATUSES: Partial<Record<keyof Limits, number>> = {
  maxUrlBytes: 414,
  maxBodyBytes: 413,
  maxUploadBytes: 413,
  maxFiles: 413,
  idleTimeoutMs: 408,
};

/** Node's timers fire at once when asked to wait longer than this. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export function resolveLimits(given: Partial<Limits> = {}): Limits {
  const limits = { ...DEFAULTS };
  for (const [name, value] of Object.entries(given) as [keyof Limits, number | undefined][]) {
    if (!Object.hasOwn(DEFAULTS, name)) {
      const known = Object.keys(DEFAULTS).join(', ');
      throw new SetupError('STRIPES_INVALID_OPTION', `limits.${name} is not a limit. Use one of ${known}.`);
    }
    if (value === undefined) continue;
    const [least, most] = name.endsWith('TimeoutMs') ? [1, LONGEST_TIMER_MS] : [0, Number.MAX_SAFE_INTEGER];
    if (!Number.isInteger(value) || value < least || value > most) {
      throw new SetupError(
        'STRIPES_INVALID_OPTION',
        `limits.${name} is ${String(value)}. Give a whole number from ${least} to ${most}.`,
      );
    }
    limits[name] = value;
  }
  return limits;
}

/** The refusal for input past a limit. It names the limit, so that the reader knows which option to raise. */
export function pastLimit(limits: Limits, name: keyof Limits): HttpError {
  return new HttpError(STATUSES[name] ?? 400, `The request exceeds the limit ${name} (${limits[name]}).`);
}
