/** An error for a mistake in the caller's code or options. The message starts with the code and ends with the fix. */
export function codedError(code: `STRIPES_${string}`, message: string, options?: ErrorOptions): Error {
  return Object.assign(new Error(`${code}: ${message}`, options), { code });
}
