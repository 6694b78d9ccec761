import type { MethodName, ParameterName } from '@stripes/url-builder';
import type { ActionBeanContext } from '../beans/context.js';
import type { ElementAttributes } from './elements.js';
import { jsx } from './jsx.js';
import type { Child, PageElement } from './node.js';

type LinkProps<Bean> = Omit<ElementAttributes<'a'>, 'href'> & {
  /** A bean's class, a route's name, or a path within the app. */
  to: (new (...args: never[]) => Bean) | string;
  params?: { [Name in ParameterName<NoInfer<Bean>>]?: unknown };
  /** It must answer GET. */
  event?: MethodName<NoInfer<Bean>>;
  anchor?: string;
  children?: Child;
};

/**
 * A link to a bean, with the base path and with `encrypted` values sealed.
 *
 * @example <Link to={ArticleAction} params={{ id: 7 }}>Read on</Link>
 */
export function Link<Bean = unknown>(
  { to, params, event, anchor, ...attributes }: LinkProps<Bean>,
  context: ActionBeanContext,
): PageElement {
  const url = context
    .url(to as string)
    .setEvent(event)
    .addParameters(params ?? {});
  return jsx('a', { href: anchor === undefined ? url : url.setAnchor(anchor), ...attributes });
}
