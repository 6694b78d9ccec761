import type { MessageParameters, Translator } from '../messages/translator.js';
import type { Field, Location } from './field.js';

/** One thing that is wrong with a request's input. */
export interface ValidationError {
  /** The property's name, such as `lines[2].qty`. It is empty for an error of the whole form. */
  readonly field: string;
  /** The message key, such as `validation.required.valueNotPresent`. */
  readonly code: string;
  /** In the request's locale. */
  readonly message: string;
}

/** A request's validation errors, in the order they were found. */
export interface ValidationErrors extends Iterable<ValidationError> {
  readonly size: number;
  /**
   * Adds an error to a field, or with `''` to the whole form. `message` is a key in the app's `messages`, which then
   * becomes the code, or else the text to show.
   */
  add(field: string, message: string, parameters?: MessageParameters): void;
  /** Adds an error with a code and a text of your own. */
  add(error: ValidationError): void;
  /** The errors of one field. */
  of(field: string): readonly ValidationError[];
  clear(): void;
}

interface ErrorSource {
  readonly translator: Translator;
  locate(name: string): Location | undefined;
}

const NONE: readonly ValidationError[] = [];

// A short request can earn a great many errors, and a long map key is repeated in the name of each.
const MAX_REPORTED = 10_000;
const MAX_REPORTED_PER_FIELD = 10;
const MAX_REPORTED_CHARACTERS = 1_000_000;

export class ErrorList implements ValidationErrors {
  private errors: ValidationError[] = [];
  private byField = new Map<string, ValidationError[]>();
  private characters = 0;
  /** Whether `report` has stopped taking errors. */
  isFull = false;
  /** Whether the app's own code has read the errors, and so may be showing them in its own way. */
  wasRead = false;

  constructor(private readonly source: ErrorSource) {}

  get size(): number {
    return this.errors.length;
  }

  add(target: string | ValidationError, message = '', parameters?: MessageParameters): void {
    if (typeof target === 'object') return this.push(target.field, target.code, target.message);
    const { translator } = this.source;
    const location = target ? this.source.locate(target) : undefined;
    const name = location?.name ?? target;
    if (!translator.has(message)) this.push(name, 'validation.custom', message);
    else if (location) this.push(name, message, translator.error(location.field, message, parameters));
    else this.push(name, message, translator.translate(message, { label: name, ...parameters }));
  }

  /** Adds an error that binding has found, unless there are more than anyone would read. */
  report(field: Field, name: string, code: string, parameters?: MessageParameters): void {
    if (this.isFull || this.on(name).length >= MAX_REPORTED_PER_FIELD) return;
    if (this.size >= MAX_REPORTED || this.characters >= MAX_REPORTED_CHARACTERS) {
      this.isFull = true;
      return this.add('', 'validation.form.tooManyErrors');
    }
    const message = this.source.translator.error(field, code, parameters);
    this.characters += name.length + message.length;
    this.push(name, code, message);
  }

  of(field: string): readonly ValidationError[] {
    this.wasRead = true;
    return this.on(field);
  }

  /** Like the iterator, for the framework's own components. */
  get all(): readonly ValidationError[] {
    return this.errors;
  }

  /** Like `of`, for the framework's own components. */
  on(field: string): readonly ValidationError[] {
    return this.byField.get(field) ?? NONE;
  }

  /** Gives the first `count` errors new field names, and drops those that get none. */
  rename(newName: (name: string) => string | undefined, count: number): void {
    const { errors } = this;
    this.errors = [];
    this.byField = new Map();
    errors.forEach(({ field, code, message }, index) => {
      const name = index < count ? newName(field) : field;
      if (name !== undefined) this.push(name, code, message);
    });
  }

  clear(): void {
    this.errors = [];
    this.byField = new Map();
    this.characters = 0;
    this.isFull = false;
  }

  [Symbol.iterator](): Iterator<ValidationError> {
    this.wasRead = true;
    return this.errors.values();
  }

  toJSON(): ValidationError[] {
    return [...this.errors];
  }

  private push(field = '', code = 'validation.custom', message: string): void {
    const error = { field, code, message };
    this.errors.push(error);
    const siblings = this.byField.get(field);
    if (siblings) siblings.push(error);
    else this.byField.set(field, [error]);
  }
}
