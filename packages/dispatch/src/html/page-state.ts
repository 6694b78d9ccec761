import type { RequestContext } from '../request/request-context.js';
import type { ControlIds } from './forms/control-ids.js';
import type { FormScope } from './forms/form-scope.js';

/** A component is given only its props and the context, so the page's state is kept under this key of the context. */
const PAGE = Symbol.for('stripes.page');

type Carrier = RequestContext & { [PAGE]?: PageState | undefined };

/** What the components of one page tell each other. Rendering is in document order, so one form is open at a time. */
export class PageState {
  form: FormScope | undefined = undefined;
  /** The ids of the latest form. */
  ids: ControlIds | undefined = undefined;
  /** The ids of the first form that shows errors. */
  failedIds: ControlIds | undefined = undefined;
  /** Whether a `<fieldset disabled>` is open, whose controls a browser does not send. */
  disabled = false;
  /** The fields whose errors a component has shown. `''` is the whole form. */
  shown: Set<string> | undefined = undefined;
  /** Each `ErrorSummary`, which can be written only once the controls have their ids. */
  summaries: (() => [placeholder: string, html: string])[] | undefined = undefined;
  hasLiveScript = false;
  hasWizard = false;
  /** Whether a form here is live, or has a row or `Redraw` button. */
  hasRedraws = false;
}

export function pageOf(context: Carrier): PageState {
  return (context[PAGE] ??= new PageState());
}

/** Resets the state, since a page that threw inside a <Form> would leave that form open for the error page. */
export function startPage(context: Carrier): void {
  if (context[PAGE]) context[PAGE] = undefined;
}
