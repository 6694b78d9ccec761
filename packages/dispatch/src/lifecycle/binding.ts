import { bind } from '../binding/bind.js';
import type { BindingMode } from '../binding/conversion.js';
import { withContainers } from '../binding/property-name.js';
import type { RowMoves } from '../binding/row-names.js';
import { RowTracker } from '../binding/row-tracker.js';
import { Submission } from '../binding/submission.js';
import { after, type Eventually } from '../eventually.js';
import { countRows } from '../forms/rows.js';
import type { SubmittedForm } from '../forms/submitted-form.js';
import { NOT_KEPT, restoreKeptFiles } from '../request/kept-files.js';
import type { RequestContext } from '../request/request-context.js';
import type { Run } from './run.js';

/** The work of `BindingAndValidation`. */
export function bindFields({ actionBeanContext: context }: Run): Eventually<undefined> {
  if (!context.form.seal?.kept || !context.plan!.schema.keepsFiles) return bindSent(context, undefined);
  return restoreKeptFiles(context).then((lost) => bindSent(context, lost));
}

/** `lost` are the fields whose kept file has gone. They have their error already. */
function bindSent(context: RequestContext, lost: ReadonlySet<string> | undefined): Eventually<undefined> {
  const { exchange, form } = context;
  const { schema, wizard } = context.plan!;
  const { binds, validates, event } = context.handler!;
  if (form.status === 'refused' || !(binds || form.isRedraw)) return undefined;
  if (form.status === 'invalid') context.validationErrors.add('', 'validation.form.invalidSeal');
  if (schema.root.members.length === 0) return undefined;

  const submission = toSubmission(context);
  const asksFor = wizard && requiredSoFar(form, event);
  const mode: BindingMode = {
    event,
    validate: validates,
    touched: form.isRedraw ? new Set([...form.touched, ...namesToKeep(form), ...(lost ?? [])]) : undefined,
    asksFor: lost?.size ? (name, field) => !lost.has(name) && (asksFor?.(name, field) ?? true) : asksFor,
    json: schema.readsJsonTypes ? exchange.body?.json : undefined,
  };
  return after(bind(context.bean!, submission, mode, context), (moves: RowMoves | undefined) => {
    if (mode.touched) keepErrorsOfRedraw(context, mode.touched);
    // A JSON client is told of errors by the indexes that it sent.
    if (submission.listSlots === 0 || exchange.body?.kind === 'json') return undefined;
    if (moves) context.moveRows(moves);
    context.rows = new RowTracker(schema.root, context.bean!);
    return undefined;
  });
}

function toSubmission({ exchange, form, plan }: RequestContext): Submission {
  const submission = new Submission(plan!.schema, exchange.site.limits);
  for (const parameter of form.parameters) {
    const { location, text, typed, locale } = parameter;
    if (!location) continue;
    submission.addText(
      location,
      text,
      locale ? form.notationOf(parameter) : exchange.language[typed ? 'typed' : 'machine'],
    );
  }
  for (const { location, file } of form.files)
    if (!form.isRedraw || location.field.rules.keep) submission.addFile(location, file, exchange.language.machine);
  if (!form.seal) return submission;

  // A seal may be older than the bean, and name a field that has gone.
  for (const name of form.namesOf('box')) {
    const location = form.locate(name);
    if (location) submission.addBox(location);
  }
  const counts = form.isRedraw ? countRows(form.namesOf()) : undefined;
  for (const name of form.namesOf('rows')) {
    const location = form.locate(name);
    if (location?.field.kind === 'list') submission.addRows(location, counts && (counts.get(name) ?? 0));
  }
  return submission;
}

/** An upload is kept only if it passes its rules, so a redraw applies those too. */
function namesToKeep({ files }: SubmittedForm): Set<string> {
  return withContainers(
    files.flatMap(({ name, location, wasKept }) => (location.field.rules.keep && !wasKept ? name : [])),
  );
}

/** A wizard requires the fields of the pages so far, and those whose `on` names the event. */
function requiredSoFar(form: SubmittedForm, event: string): BindingMode['asksFor'] {
  const asked = withContainers(form.namesOf());
  return (name, { rules }) => asked.has(name) || rules.on?.includes(event) === true;
}

/** A redraw shows the errors of touched fields alone, and tells of what the new page cannot be given back. */
function keepErrorsOfRedraw({ form, validationErrors: errors }: RequestContext, touched: ReadonlySet<string>): void {
  errors.rename((name) => (touched.has(name) ? name : undefined), Infinity);
  for (const name of new Set(form.lostPasswords)) errors.add(name, 'validation.redraw.passwordNotKept');
  const notKept = form.files.flatMap(({ name, location }) => (location.field.rules.keep ? [] : name));
  for (const name of new Set(notKept)) errors.add(name, NOT_KEPT);
}
