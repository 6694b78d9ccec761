import type { ValidationErrorHandler } from '../beans/action-bean.js';
import type { Resolution } from '../beans/resolution.js';
import { bind } from '../binding/bind.js';
import type { BindingMode } from '../binding/conversion.js';
import { withContainers } from '../binding/property-name.js';
import { RowTracker } from '../binding/row-tracker.js';
import { Submission } from '../binding/submission.js';
import { after, inSequence, type Eventually } from '../eventually.js';
import type { SubmittedForm } from '../forms/submitted-form.js';
import { ReplyState } from '../http/reply.js';
import { toResolution } from '../request/results.js';
import type { Run } from './run.js';

/** The work of `BindingAndValidation`. */
export function bindFields({ actionBeanContext: context }: Run): Eventually<undefined> {
  const { exchange, form } = context;
  const { schema, wizard } = context.plan!;
  const { binds, validates, event } = context.handler!;
  if (form.status === 'refused' || !binds) return undefined;
  if (form.status === 'invalid') context.validationErrors.add('', 'validation.form.invalidSeal');
  if (schema.root.members.length === 0) return undefined;

  const { limits, languages } = exchange.site;
  const submission = new Submission(schema, limits);
  for (const { location, text, typed, locale } of form.parameters) {
    if (!location) continue;
    const language = locale === undefined ? exchange.language : languages.best(locale);
    submission.addText(location, text, typed ? language.typed : language.machine);
  }
  if (exchange.body?.files.length) {
    for (const { location, file } of form.files) submission.addFile(location, file, exchange.language.machine);
  }
  if (form.seal) for (const location of form.boxes) submission.addBox(location);
  const mode = {
    event,
    validate: validates,
    asksFor: wizard && requiredSoFar(form, event),
    json: schema.readsJsonTypes ? exchange.body?.json : undefined,
  };
  const bound = bind(context.bean!, submission, mode, context);
  // A JSON client is told of errors by the indexes that it sent.
  if (submission.listSlots === 0 || exchange.body?.kind === 'json') return after(bound, () => undefined);
  return after(bound, (moves) => {
    if (moves) context.moveRows(moves);
    context.rows = new RowTracker(schema.root, context.bean!);
    return undefined;
  });
}

/** A wizard requires the fields of the pages so far, and those whose `on` names the event. */
function requiredSoFar({ controls, carried }: SubmittedForm, event: string): BindingMode['asksFor'] {
  const asked = withContainers([...controls.keys(), ...carried.map(({ name }) => name)]);
  return (name, { rules }) => asked.has(name) || rules.on?.includes(event) === true;
}

/** The work of `CustomValidation`. */
export function runValidationMethods({ actionBeanContext: context }: Run): Eventually<undefined> {
  const { validations } = context.handler!;
  if (validations.length === 0 || context.form.status === 'refused') return undefined;
  return inSequence(validations, ({ method, despiteErrors }) =>
    despiteErrors || !context.hasErrors ? method.call(context.bean!, context.validationErrors) : undefined,
  ) as Eventually<undefined>;
}

/** Keeps the handler from running while there are errors. */
export function answerErrors({ actionBeanContext: context, reply }: Run): Eventually<Resolution | undefined> {
  if (context.rows) context.rows.errorCount = context.hasErrors ? context.validationErrors.size : 0;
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
