/** An error whose message starts with its code and ends with the fix. */
export class CodedError extends Error {
  constructor(
    readonly code: `STRIPES_${string}`,
    message: string,
  ) {
    super(`${code}: ${message}`);
  }
}
