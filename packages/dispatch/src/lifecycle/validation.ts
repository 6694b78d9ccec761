import type { ValidationErrorHandler } from '../beans/action-bean.js';
import { forEachParameter, wizardAccepts } from '../request/parameters.js';
import type { RequestContext } from '../request/request-context.js';
import { toResolution, type Resolution } from '../beans/resolution.js';
import { bind } from '../binding/bind.js';
import type { BindingMode } from '../binding/conversion.js';
import { withContainers } from '../binding/property-name.js';
import { Submission } from '../binding/submission.js';
import { after, inSequence, type Eventually } from '../eventually.js';
import type { Run } from './run.js';

/** The work of `BindingAndValidation`. */
export function bindFields({ actionBeanContext: context }: Run): Eventually<undefined> {
  const { exchange, seal } = context;
  const { schema, wizard } = context.plan!;
  const { binds, validates, event } = context.handler!;
  if (context.refused || !binds) return undefined;
  if (context.sealedPairs && !seal) context.validationErrors.add('', 'validation.form.invalidSeal');
  if (schema.root.members.length === 0) return undefined;

  const submission = new Submission(schema, exchange.site.limits);
  forEachParameter(context, (_name, text, location, notation) => {
    if (location) submission.addText(location, text, notation);
  });
  if (exchange.body?.files.length) addFiles(context, submission);
  if (seal) addBoxes(context, submission);
  const mode = {
    event,
    validate: validates,
    asksFor: wizard && askedSoFar(context),
    json: schema.hasOpenField ? exchange.body?.json : undefined,
  };
  return bind(context.bean!, submission, mode, context) as Eventually<undefined>;
}

function addFiles(context: RequestContext, submission: Submission): void {
  const { body, language } = context.exchange;
  const accepts = context.plan!.wizard && wizardAccepts(context);
  for (const { name, file } of body!.files) {
    const location = context.locate(name);
    if (location && (accepts?.(location.name) ?? true)) submission.addFile(location, file, language.machine);
  }
}

function addBoxes(context: RequestContext, submission: Submission): void {
  const add = (name: string): void => {
    const location = context.locate(name);
    if (location) submission.addBox(location);
  };
  const { controls, wizard } = context.seal!;
  for (const [name, kind] of controls) if (kind === 'box') add(name);
  for (const { name, kind, draft } of wizard?.carried ?? []) if (kind === 'box' && !draft) add(name);
}

/** A wizard requires the fields of the pages so far, and those whose `on` names the event. */
function askedSoFar({ seal, handler }: RequestContext): BindingMode['asksFor'] {
  const carried = (seal?.wizard?.carried ?? []).filter(({ draft }) => !draft).map(({ name }) => name);
  const asked = withContainers([...(seal?.controls.keys() ?? []), ...carried]);
  return (name, { rules }) => asked.has(name) || rules.on?.includes(handler!.event) === true;
}

/** The work of `CustomValidation`. */
export function runValidationMethods({ actionBeanContext: context }: Run): Eventually<undefined> {
  const { validations } = context.handler!;
  if (validations.length === 0 || context.refused) return undefined;
  return inSequence(validations, ({ method, despiteErrors }) =>
    despiteErrors || !context.hasErrors ? method.call(context.bean!, context.validationErrors) : undefined,
  ) as Eventually<undefined>;
}

/** Keeps the handler from running while there are errors. */
export function answerErrors({ actionBeanContext: context }: Run): Eventually<Resolution | undefined> {
  if (!context.refused && !(context.hasErrors && context.handler!.stopsOnErrors)) return undefined;
  const errors = context.validationErrors;
  if (context.refused) errors.add('', 'validation.wizard.invalidState');
  const own = (context.bean as Partial<ValidationErrorHandler>).handleValidationErrors?.(errors);
  return after(own, (result) => {
    const resolution = toResolution(result, `${context.plan!.name}.handleValidationErrors`);
    if (resolution || context.exchange.begun) return resolution;
    return context.hasErrors || context.refused ? context.getSourcePageResolution() : undefined;
  });
}
