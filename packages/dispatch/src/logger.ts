/** The part of pino's logger that the framework uses. An error comes as `details.err`. */
export interface Logger {
  /** For a likely mistake that stops nothing. */
  warn(details: object, message: string): void;
  /** For a failure, such as a request that ends in a 500. */
  error(details: object, message: string): void;
}
