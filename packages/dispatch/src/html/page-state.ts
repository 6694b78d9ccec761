import type { RequestContext } from '../request/request-context.js';
import type { FormScope } from './forms/form-scope.js';

const PAGE = Symbol.for('stripes.page');

type Carrier = RequestContext & { [PAGE]?: PageState | undefined };

/** What the components of one page tell each other. Rendering is in document order, so one form is open at a time. */
interface PageState {
  form: FormScope | undefined;
  /** Whether a `<fieldset disabled>` is open, whose controls a browser does not send. */
  disabled: boolean;
  /** The fields whose errors have been given their id. */
  described: Set<string> | undefined;
}

export function pageOf(context: Carrier): PageState {
  return (context[PAGE] ??= { form: undefined, disabled: false, described: undefined });
}

/** A page that failed midway leaves its form open, which must not concern the error page. */
export function startPage(context: Carrier): void {
  if (context[PAGE]) context[PAGE] = undefined;
}
