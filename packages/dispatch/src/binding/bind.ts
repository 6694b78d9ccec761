import { after, inSequence, isThenable, type Eventually } from '../eventually.js';
import { Assignment, type PendingCheck } from './assignment.js';
import { appliesRules, Conversion, type BindingContext, type BindingMode } from './conversion.js';
import type { RowMoves } from './row-names.js';
import type { Submission } from './submission.js';
import type { ErrorList } from './validation-errors.js';

/** Converts a submission, sets the bean's fields, and then runs their `check`s. Gives the rows that changed index. */
export function bind(
  bean: object,
  submission: Submission,
  mode: BindingMode,
  context: BindingContext,
): Eventually<RowMoves | undefined> {
  const converted = new Conversion(bean, submission, mode, context).run();
  return isThenable(converted)
    ? converted.then(() => assign(bean, submission, mode, context))
    : assign(bean, submission, mode, context);
}

function assign(
  bean: object,
  submission: Submission,
  mode: BindingMode,
  context: BindingContext,
): Eventually<RowMoves | undefined> {
  const assignment = new Assignment(context);
  assignment.assignMembers(submission.schema.root, submission.root, bean, '', false);
  const { moves } = assignment;
  const checks = assignment.checks.filter(({ name }) => appliesRules(mode, name));
  return checks.length > 0 ? after(runChecks(checks, bean, context.validationErrors), () => moves) : moves;
}

function runChecks(checks: readonly PendingCheck[], bean: object, errors: ErrorList): Eventually<void> {
  return inSequence(checks, ({ field, slot, name, value }) => {
    // A `check` may assume a valid value, so it is skipped if there is an error anywhere inside.
    if (slot.broken) return undefined;
    return after(field.check!(value, bean), (verdict) => {
      if (verdict && typeof verdict !== 'string') return;
      slot.markBroken();
      if (verdict) errors.add(name, verdict);
      else errors.report(field, name, 'validation.expression.valueFailedExpression');
    });
  });
}
