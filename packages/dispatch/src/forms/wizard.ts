import type { UrlTemplate } from '@stripes/url-builder';
import type { Pairs } from './parameters.js';
import type { CarriedValue, ControlKind, WizardState } from './seal.js';
import type { SubmittedForm } from './submitted-form.js';

/** The request that a wizard's page is checked against. */
interface WizardRequest {
  readonly event: string;
  /** Whether the event is among the `startEvents`. */
  readonly isStart: boolean;
  readonly isForward: boolean;
  readonly visitor: string | undefined;
  readonly url: WizardState['url'];
}

/** Lets a wizard run an event only at its start, or from a page that offered it to this visitor at this URL. */
export function admitToWizard(
  form: SubmittedForm,
  { event, isStart, isForward, visitor, url }: WizardRequest,
): SubmittedForm {
  const state = form.seal?.wizard;
  const sent = new Map(url);
  const matchesVisitorAndUrl =
    state && state.visitor === visitor && state.url.every(([name, text]) => sent.get(name) === text);
  if (matchesVisitorAndUrl && (isStart || form.offered(event))) return form;
  // A forward to the start, as after a refusal, begins afresh.
  return form.withoutSeal(isStart && (isForward || form.status === 'absent') ? 'absent' : 'refused');
}

/** Each parameter of a pattern, with its text in the path, else in the query, else `''`. */
export function urlParameters(template: UrlTemplate, path: Pairs, query: Pairs): [name: string, text: string][] {
  const found: [string, string][] = [];
  for (const { name } of template.parameters) {
    if (name !== '$event' && !found.some(([earlier]) => earlier === name))
      found.push([name, firstText(path, name) ?? firstText(query, name) ?? '']);
  }
  return found;
}

function firstText(pairs: Pairs, name: string): string | undefined {
  for (let index = 0; index < pairs.length; index += 2)
    if (pairs[index] === name && pairs[index + 1] !== '') return pairs[index + 1];
  return undefined;
}

interface WizardPage extends Omit<WizardState, 'carried'> {
  readonly locale: string;
  readonly controls: ReadonlyMap<string, ControlKind>;
}

/** The state for the seal of a page that is being drawn. It carries the values so far, apart from its own controls'. */
export function nextWizardState(values: Map<string, CarriedValue>, page: WizardPage): WizardState {
  const { visitor, events, url, locale, controls } = page;
  // The URL's parameters are carried too, even empty ones. Otherwise a later body could supply an `id` that the URL lacks.
  for (const [name, text] of url) {
    if (text === '' && values.has(name)) continue;
    values.set(name, { name, kind: 'machine', locale, texts: text === '' ? [] : [text], draft: false });
  }
  const carried = [...values.values()].filter(({ name }) => !controls.has(name));
  return { visitor, events, url: url.filter(([name, text]) => text !== '' || !controls.has(name)), carried };
}
