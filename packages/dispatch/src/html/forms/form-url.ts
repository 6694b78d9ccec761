import { UrlBuilder } from '@stripes/url-builder';
import { urlParameters } from '../../forms/wizard.js';
import type { FormScope } from './form-scope.js';

/** Where a form is sent: its bean's URL with no event, and with `params` or else this request's path parameters. */
export function formUrl({ plan, source, context, controls, method }: FormScope, params: unknown): string {
  // The path binds before the query, so a search box could never change a value that stayed in it.
  const isKept = ([name]: [string, unknown]): boolean => method === 'POST' || !controls.has(name);
  if (params) {
    const kept = Object.fromEntries(Object.entries(params).filter(isKept));
    return context
      .url(plan.type)
      .setEvent(null)
      .addParameters(kept as never)
      .toString();
  }
  // The values stay as they were sent: an encrypted one is sealed already.
  const url = new UrlBuilder(plan.template).setEvent(null);
  for (const entry of source && plan.template.parameters.length > 0
    ? urlParameters(plan.template, source.pathPairs, context.exchange.query)
    : []) {
    if (entry[1] !== '' && isKept(entry)) url.addParameter(...entry);
  }
  return context.exchange.prefix + url.toString();
}

/** The pattern's parameters, as the request that a form makes to `url` will have them. */
export function parametersIn(url: string, { plan, context: { exchange } }: FormScope): [string, string][] {
  const [path, query] = url.slice(exchange.prefix.length).split('?');
  const values = exchange.site.routes.matchLoosely(path!)?.values ?? [];
  const pathPairs = plan.template.parameters.flatMap(({ name }, index) => [name, values[index] ?? '']);
  return urlParameters(plan.template, pathPairs, [...new URLSearchParams(query)].flat());
}
