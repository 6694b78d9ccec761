import type { RequestContext } from '../request/request-context.js';
import type { ControlIds } from './forms/control-ids.js';
import type { FormScope } from './forms/form-scope.js';

/** A component is given only its props and the context, so the page's state is kept under this key of the context. */
const PAGE = Symbol.for('stripes.page');

type Carrier = RequestContext & { [PAGE]?: PageState | undefined };

/** What the components of one page tell each other. Rendering is in document order, so one form is open at a time. */
interface PageState {
  form: FormScope | undefined;
  /** The ids of the latest form. */
  ids: ControlIds | undefined;
  /** Whether a `<fieldset disabled>` is open, whose controls a browser does not send. */
  disabled: boolean;
  /** The fields whose errors have been given their id. */
  described: Set<string> | undefined;
}

export function pageOf(context: Carrier): PageState {
  return (context[PAGE] ??= { form: undefined, ids: undefined, disabled: false, described: undefined });
}

/** Resets the state, since a page that threw inside a <Form> would leave that form open for the error page. */
export function startPage(context: Carrier): void {
  if (context[PAGE]) context[PAGE] = undefined;
}
