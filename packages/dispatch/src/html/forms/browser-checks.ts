import type { Field } from '../../binding/field.js';
import type { FormScope } from './form-scope.js';

/**
 * A button whose event does not need a required field has `formnovalidate`. But that also lets a half-typed date or
 * number through, which the browser sends as empty. So in a form with such an input, the button keeps the browser's
 * checks, and the control loses `required`.
 */
class BrowserChecks {
  private readonly required: [Field, string][] = [];
  private readonly buttons: [string, string][] = [];

  constructor(private readonly form: FormScope) {}

  /** `markup` is what comes before the control's ` required`. */
  addRequired(field: Field, markup: string): void {
    this.required.push([field, markup]);
  }

  /** `markup` is what comes before the button's ` formnovalidate`. */
  addButton(event: string, markup: string): void {
    this.buttons.push([event, markup]);
  }

  finish(): void {
    if (!this.form.hasTypedInput) return;
    for (const [event, button] of this.buttons) {
      this.form.edit(`${button} formnovalidate`, button);
      for (const [field, control] of this.required)
        if (!field.required!(event)) this.form.edit(`${control} required`, control);
    }
  }
}

export function browserChecksOf(form: FormScope): BrowserChecks {
  return form.group('checks', () => new BrowserChecks(form));
}
