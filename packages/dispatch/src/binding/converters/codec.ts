import type { Notation } from '../../messages/languages.js';

export type { Notation };

/** What `read` gives for text that does not convert. Instances are shared, so bad input allocates no error. */
export class Invalid {
  constructor(
    /** The key of the error's message, such as `converter.number.invalidNumber`. */
    readonly code: string,
  ) {}
}

/** A converter and its formatter: under one notation, `read` gives back what `write` was given. Neither throws. */
export interface Codec {
  /** The value of non-empty text, or an `Invalid`. */
  read(text: string, notation: Notation): unknown;
  /** What a text box shows (`'locale'`), or what a link or hidden field carries (`'machine'`). */
  write(value: unknown, notation: Notation): string;
}

/** `String(value)`, also for an object that refuses it, as one without a prototype does. */
export function writeAny(value: unknown): string {
  try {
    return String(value);
  } catch {
    return '[object Object]';
  }
}
