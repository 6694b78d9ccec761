import { inspect } from 'node:util';

/** Reports a failure in clean-up, which would hide the real outcome if it were thrown. */
export function warn(code: `STRIPES_${string}`, message: string, error: unknown): void {
  process.emitWarning(message, { code, detail: inspect(error) });
}
