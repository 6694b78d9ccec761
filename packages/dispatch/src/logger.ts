/** The part of pino's logger that the framework uses. An error comes as `details.err`. */
export interface Logger {
  warn(details: object, message: string): void;
  error(details: object, message: string): void;
}
