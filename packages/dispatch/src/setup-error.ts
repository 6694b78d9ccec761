/** A mistake in the application's own code or options. The message starts with the code and ends with the fix. */
export class SetupError extends Error {
  constructor(
    readonly code: `STRIPES_${string}`,
    message: string,
    options?: ErrorOptions,
  ) {
    super(`${code}: ${message}`, options);
  }
}
