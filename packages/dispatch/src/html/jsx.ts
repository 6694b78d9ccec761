import { after } from '../eventually.js';
import type { HttpRequest } from '../http/types.js';
import { hasFilesToKeep, keepFiles } from '../request/kept-files.js';
import { RequestContext } from '../request/request-context.js';
import { execute, markBuiltIn } from '../request/results.js';
import type { Tags } from './elements.js';
import { NODE, type Child, type Component, type ElementNode, type PageElement, type Props } from './node.js';
import { pageOf, startPage } from './page-state.js';
import { render } from './render.js';
import { sendPage } from './send-page.js';

export class JsxElement implements ElementNode {
  declare readonly [NODE]: 'element';
  declare readonly type: ElementNode['type'];
  declare readonly props: Props;

  static {
    Object.defineProperty(this.prototype, NODE, { value: 'element' });
    markBuiltIn(this.prototype);
  }

  constructor(type: ElementNode['type'], props: Props) {
    this.type = type;
    this.props = props;
  }

  execute(request: HttpRequest): void | Promise<void> {
    const context = RequestContext.of(request);
    context.followRows();
    return hasFilesToKeep(context.first) ? keepAndDraw(this, context, context.first) : draw(this, context);
  }
}

function draw(page: JsxElement, context: RequestContext): void | Promise<void> {
  startPage(context);
  return after(render(page, context), (html) => sendPage(context, html)) as void | Promise<void>;
}

async function keepAndDraw(page: JsxElement, context: RequestContext, sent: RequestContext): Promise<void> {
  const wasGoingOn = !sent.hasErrors && !sent.isRedraw;
  await keepFiles(sent);
  if (!wasGoingOn || !sent.hasErrors) return draw(page, context);
  // A wizard stays on the page whose file could not be kept, unless it has ended and so needs the file no more.
  const errors = [...sent.validationErrors.all];
  sent.validationErrors.clear();
  startPage(context);
  const html = await render(page, context);
  if (!pageOf(context).hasWizard || sent.handler!.once) return sendPage(context, html);
  for (const error of errors) sent.validationErrors.add(error);
  sent.isHandled = false;
  sent.makeCurrent();
  return execute(sent.getSourcePageResolution(), sent.exchange);
}

/** What the compiler calls for each JSX tag. */
export function jsx(type: string | Component<never>, props: object): PageElement {
  return new JsxElement(type as ElementNode['type'], props as Props);
}

/** What the compiler calls for a tag that has `key` after a spread. */
export function createElement(
  type: string | Component<never>,
  props: object | null,
  ...children: Child[]
): PageElement {
  const all: Record<string, unknown> = {
    ...props,
    ...(children.length > 0 && { children: children.length > 1 ? children : children[0] }),
  };
  for (const name of ['key', '__self', '__source']) delete all[name];
  return jsx(type, all);
}

/** `<>…</>`: its children, with no element round them. */
export function Fragment(props: { children?: Child }): Child {
  return props.children;
}

/** The types that TypeScript checks JSX against. */
// eslint-disable-next-line @typescript-eslint/no-namespace -- TypeScript looks for JSX's types in a namespace of this name.
export declare namespace JSX {
  type Element = PageElement;
  type ElementType = keyof Tags | Component<never>;
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an interface, so that an app can add to it.
  interface IntrinsicElements extends Tags {}
  interface ElementChildrenAttribute {
    children: unknown;
  }
  interface IntrinsicAttributes {
    key?: unknown;
  }
}
