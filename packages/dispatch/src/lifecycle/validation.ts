import type { ValidationErrorHandler } from '../beans/action-bean.js';
import type { Resolution } from '../beans/resolution.js';
import { after, inSequence, type Eventually } from '../eventually.js';
import { ReplyState } from '../http/reply.js';
import { toResolution } from '../request/results.js';
import type { Run } from './run.js';

/** The work of `CustomValidation`. */
export function runValidationMethods({ actionBeanContext: context }: Run): Eventually<undefined> {
  const { validations } = context.handler!;
  if (validations.length === 0 || context.isRedraw || context.form.status === 'refused') return undefined;
  return inSequence(validations, ({ method, despiteErrors }) =>
    despiteErrors || !context.hasErrors ? method.call(context.bean!, context.validationErrors) : undefined,
  ) as Eventually<undefined>;
}

/** Keeps the handler from running while there are errors, and in a redraw. */
export function answerErrors({ actionBeanContext: context, reply }: Run): Eventually<Resolution | undefined> {
  context.isAdmitted = true;
  if (context.rows) context.rows.errorCount = context.hasErrors ? context.validationErrors.size : 0;
  // The target of a forward is the page that the redraw is to show, so its handler runs.
  if (context.isRedraw && !context.outer) return context.getSourcePageResolution();
  const isRefused = context.form.status === 'refused';
  if (!isRefused && !(context.hasErrors && context.handler!.stopsOnErrors)) return undefined;
  const errors = context.validationErrors;
  if (isRefused) errors.add('', 'validation.wizard.invalidState');
  const own = (context.bean as Partial<ValidationErrorHandler>).handleValidationErrors?.(errors);
  return after(own, (result) => {
    const resolution = toResolution(result, `${context.plan!.name}.handleValidationErrors`);
    if (resolution || reply.state >= ReplyState.Started) return resolution;
    return context.hasErrors || isRefused ? context.getSourcePageResolution() : undefined;
  });
}
