import { plainLabel } from '../beans/compile/compile-labels.js';
import { defaultHandler, type BeanPlan } from '../beans/plan.js';
import { REDRAW_PARAMETER } from '../forms/redraw.js';
import { encodeEntries, fileEntries, type Files } from './entries.js';
import { controlsNamed, fillControls, formEntries, notOnPage, type Typed } from './fill-form.js';
import { readForms, type PageControl, type PageForm } from './read-forms.js';
import type { Outgoing, Visit } from './visitor.js';

interface Submission {
  event?: string;
  button?: string;
  row?: number;
  params?: Record<string, Typed | undefined>;
  files?: Files<unknown>;
  action?: unknown;
  form?: string;
  headers?: Record<string, string>;
}

/** One way to send a form: by one of its buttons, or with none when it has none. */
interface Way {
  readonly form: PageForm;
  readonly button: PageControl | undefined;
  readonly labels: readonly string[];
  readonly isEnabled: boolean;
  readonly url: URL;
  readonly method: string;
  readonly plan: BeanPlan | undefined;
  readonly event: string | undefined;
}

/** The request that a browser would make from a page. */
export function submitForm(visit: Visit, page: string, submission: Submission): Outgoing {
  const { form, button, url, method } = chooseWay(visit, page, submission);
  for (const [name, typed] of Object.entries(submission.params ?? {})) {
    if (typed !== undefined) fillControls(form, name, typed);
  }
  const files = fileEntries(submission.files);
  for (const [name] of files) controlsNamed(form, name, true);

  const entries = formEntries(form, button);
  if (method === 'GET') url.search = (encodeEntries(entries) as URLSearchParams).toString();
  const multipart = form.attributes.enctype === 'multipart/form-data';
  return {
    url,
    method,
    multipart,
    headers: submission.headers,
    entries: method === 'GET' ? files : [...entries, ...files],
  };
}

function chooseWay(visit: Visit, page: string, { event, button, row, action, form: id }: Submission): Way {
  const forms = readForms(page);
  const ways = forms
    .filter(({ attributes }) => id === undefined || attributes.id === id)
    .flatMap((form) => waysOf(form, visit))
    .filter(({ url, plan }) => url.origin === visit.sent.url.origin && (!action || plan?.type === action));
  if (ways.length === 0) {
    throw notOnPage(
      `such form for this app (its status was ${visit.response.status})`,
      forms.map(({ attributes }) => attributes.id ?? attributes.action ?? ''),
    );
  }
  // A layout's search box or sign-out button often comes before the page's own form.
  const own = ways.filter(({ plan }) => plan === visit.context?.plan);
  const fitting = [...new Set([...own, ...ways])].filter(
    (one) => (event === undefined || one.event === event) && (button === undefined || one.labels.includes(button)),
  );
  // Disabled buttons count, so that `row` is the row's index even where the first row cannot move up.
  const way = row === undefined ? fitting.find(({ isEnabled }) => isEnabled) : fitting[row];
  if (way?.isEnabled) return way;
  if (button !== undefined) {
    const enabled = ways.filter(({ isEnabled }) => isEnabled);
    throw notOnPage(
      `enabled button "${button}"${row === undefined ? '' : ` in row ${row}`}`,
      enabled.flatMap(({ labels }) => labels),
    );
  }
  throw notOnPage(
    `enabled button for the event "${event}"`,
    ways.flatMap((one) => (one.isEnabled && one.event) || []),
  );
}

function waysOf(form: PageForm, { sent, context }: Visit): Way[] {
  const hasButton = form.buttons.some(({ control }) => control);
  const none = hasButton ? [] : [{ labels: [], control: undefined }];
  return [...form.buttons, ...none].map((way) => {
    const { labels, control: button } = way;
    const isEnabled = button !== undefined || way === none[0];
    const url = new URL(button?.attributes.formaction ?? form.attributes.action ?? '', sent.url);
    const method = /^post$/i.test(button?.attributes.formmethod ?? form.attributes.method ?? '') ? 'POST' : 'GET';
    const plan = context?.exchange.site.routes.matchLoosely(
      url.pathname.slice(context.exchange.prefix.length) || '/',
    )?.target;
    return { form, button, labels, isEnabled, url, method, plan, event: plan && eventOf(plan, button, method) };
  });
}

function eventOf(plan: BeanPlan, button: PageControl | undefined, method: string): string | undefined {
  const { labels, byName } = plan.events;
  const { name = '', value = '' } = button ?? {};
  if (name === REDRAW_PARAMETER) return undefined;
  if (name === labels?.parameter) return labels.handlers.get(plainLabel(value))?.event;
  return (byName.get(name === '_eventName' ? value : name) ?? defaultHandler(plan, method))?.event;
}
