import { plainLabel } from '../beans/compile/compile-labels.js';
import { defaultHandler, type BeanPlan } from '../beans/plan.js';
import { encodeEntries, fileEntries, type Files } from './entries.js';
import { controlsNamed, fillControls, formEntries, notOnPage, type Typed } from './fill-form.js';
import { readForms, type PageControl, type PageForm } from './read-forms.js';
import type { Outgoing, Visit } from './visitor.js';

interface Submission {
  event?: string;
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

function chooseWay(visit: Visit, page: string, { event, action, form: id }: Submission): Way {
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
  const way = [...own, ...ways].find((one) => event === undefined || one.event === event);
  if (way) return way;
  throw notOnPage(
    `enabled button for the event "${event}"`,
    ways.flatMap((one) => one.event ?? []),
  );
}

function waysOf(form: PageForm, { sent, context }: Visit): Way[] {
  const buttons = form.controls.filter(({ type }) => type === 'submit');
  return (buttons.length > 0 ? buttons : [undefined]).map((button) => {
    const url = new URL(button?.attributes.formaction ?? form.attributes.action ?? '', sent.url);
    const method = /^post$/i.test(button?.attributes.formmethod ?? form.attributes.method ?? '') ? 'POST' : 'GET';
    const plan = context?.exchange.site.routes.matchLoosely(
      url.pathname.slice(context.exchange.prefix.length) || '/',
    )?.target;
    return { form, button, url, method, plan, event: plan && eventOf(plan, button, method) };
  });
}

function eventOf(plan: BeanPlan, button: PageControl | undefined, method: string): string | undefined {
  const { labels, byName } = plan.events;
  const { name = '', value = '' } = button ?? {};
  if (name === labels?.parameter) return labels.handlers.get(plainLabel(value))?.event;
  return (byName.get(name === '_eventName' ? value : name) ?? defaultHandler(plan, method))?.event;
}
