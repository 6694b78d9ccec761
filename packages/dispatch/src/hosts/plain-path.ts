import { UrlMatcher, type UrlMatch } from '@stripes/url-builder';
import type { BeanPlan } from '../beans/plan.js';
import type { Routes } from '../beans/routes.js';

const NEEDLESS_ESCAPE = /%(?:2D|2E|5F|7E)/gi;

/**
 * The one spelling of a matched path that a host's guards expect. They compare the path as it was sent, so
 * `/a/../admin`, `/%61dmin`, `/admin%2Dpanel` and `/admin//` would each slip past one.
 */
export function plainPath(path: string, match: UrlMatch<BeanPlan>, routes: Routes): string {
  let plain = UrlMatcher.normalize(path);
  if (plain.endsWith('//')) plain = plain.replace(/(?<!\/)\/+$/, '/');
  if (!plain.includes('%')) return plain;

  const literals = match.template.pattern.replaceAll('\\', '').split('/');
  const parts = plain.split('/');
  // What lies beyond the pattern's own segments is taken in one piece, which bounds the work.
  if (parts.length > literals.length) parts.push(parts.splice(literals.length).join('/'));
  parts.forEach((part, index) => {
    const text = decodeURIComponent(part);
    const respelt = literals.includes(text)
      ? encodeURI(text).replace(/[?#]/g, encodeURIComponent)
      : part.replace(NEEDLESS_ESCAPE, decodeURIComponent);
    // An escape that keeps a separator inside a value has to stay.
    if (respelt !== part && isSame(routes.match(parts.with(index, respelt).join('/')), match)) parts[index] = respelt;
  });
  return parts.join('/');
}

function isSame(one: UrlMatch<BeanPlan> | undefined, other: UrlMatch<BeanPlan>): boolean {
  return one?.template === other.template && one.values.every((value, index) => value === other.values[index]);
}
