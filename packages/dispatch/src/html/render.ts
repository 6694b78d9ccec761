import { BoundedCache, copyOf } from '../bounded-cache.js';
import { after, isThenable, type Eventually } from '../eventually.js';
import { escapeHtml } from '../http/escape-html.js';
import type { RequestContext } from '../request/request-context.js';
import { isElement, isIterable, isRaw, NODE, type ElementNode, type Props, type RawHtml } from './node.js';
import { pageOf } from './page-state.js';
import { unsafeMarkup, writeAttributes } from './write-attributes.js';

interface Tag {
  readonly opening: string;
  readonly bareOpening: string;
  readonly byClass: BoundedCache<string>;
  readonly closing: string;
  readonly content: 'html' | 'none' | 'script' | 'style' | 'preformatted' | 'fieldset';
}

const MAX_KNOWN = 1000;
const known = new Map<string, Tag>();

/** Renders in document order. It stays synchronous until a component is not. */
export function render(child: unknown, context: RequestContext): Eventually<string> {
  if (typeof child === 'string') return escapeHtml(child);
  if (typeof child === 'number') return `${child}`;
  if (child == null || typeof child === 'boolean') return '';
  if (Array.isArray(child)) return renderAll(child, context);
  const kind = (child as ElementNode | RawHtml)[NODE];
  if (kind === 'element') {
    const { type, props } = child as ElementNode;
    return typeof type === 'string' ? renderTag(type, props, context) : render(type(props, context), context);
  }
  if (kind === 'raw') return (child as RawHtml).html;
  if (isThenable(child)) return renderLater(child, context);
  return isIterable(child) ? renderAll([...child], context) : escapeHtml(String(child));
}

/** Apart from `render`, where a closure would cost an allocation on every call. */
function renderLater(child: PromiseLike<unknown>, context: RequestContext): PromiseLike<string> {
  return child.then((settled) => render(settled, context));
}

function renderAll(children: readonly unknown[], context: RequestContext): Eventually<string> {
  let html = '';
  try {
    for (let index = 0; index < children.length; index++) {
      const part = render(children[index], context);
      if (typeof part !== 'string') return resume(html, part, children.slice(index + 1), context);
      html += part;
    }
  } catch (error) {
    holdRejections(children);
    throw error;
  }
  return html;
}

async function resume(
  before: string,
  pending: PromiseLike<string>,
  rest: readonly unknown[],
  context: RequestContext,
): Promise<string> {
  holdRejections(rest);
  let html = before + (await pending);
  for (const child of rest) {
    const part = render(child, context);
    html += typeof part === 'string' ? part : await part;
  }
  return html;
}

/** A promise among the children may reject before it is awaited, and an unhandled rejection ends the process. */
function holdRejections(child: unknown): void {
  if (Array.isArray(child)) child.forEach(holdRejections);
  else if (isElement(child)) holdRejections(child.props.children);
  else if (child instanceof Promise) child.then(holdRejections, () => undefined);
}

function renderTag(name: string, props: Props, context: RequestContext): Eventually<string> {
  const tag = known.get(name) ?? learn(name);
  const start = startOf(tag, props, context);
  if (tag.content === 'none') return start;
  const content = tag.content === 'html' ? render(props.children, context) : renderSpecial(tag, props, context);
  return typeof content === 'string' ? start + content + tag.closing : enclose(start, content, tag.closing);
}

/** Most elements have no attribute, or only a class. */
function startOf(tag: Tag, props: Props, context: RequestContext): string {
  let className: string | undefined;
  for (const name in props) {
    if (name === 'class' && typeof props.class === 'string') className = props.class;
    else if (name !== 'children') return `${tag.opening}${writeAttributes(props, context)}>`;
  }
  if (className === undefined) return tag.bareOpening;
  const known = tag.byClass.get(className);
  if (known) return known;
  const start = `${tag.opening} class="${escapeHtml(className)}">`;
  return tag.byClass.admit(className) ? tag.byClass.set(className, copyOf(start)) : start;
}

function enclose(start: string, content: PromiseLike<string>, end: string): Eventually<string> {
  return content.then((html) => start + html + end);
}

function renderSpecial({ content }: Tag, props: Props, context: RequestContext): Eventually<string> {
  if (content === 'fieldset') return props.disabled ? renderDisabled(props, context) : render(props.children, context);
  if (content !== 'preformatted') return renderCode(props.children, content === 'style' ? 'style' : String(props.type));
  // The parser drops a line break that comes straight after the tag.
  return after(render(props.children, context), (html) => (/^[\r\n]/.test(html) ? `\n${html}` : html));
}

/** HTML exempts the controls in the first <legend>. */
function renderDisabled({ children }: Props, context: RequestContext): Eventually<string> {
  const page = pageOf(context);
  const outside = page.disabled;
  const parts = [children].flat(Infinity);
  const legend = parts.find((part) => isElement(part) && part.type === 'legend');
  const switchTo = (disabled: boolean): object => ({
    [NODE]: 'element',
    type: () => void (page.disabled = disabled),
    props: {},
  });
  const marked = parts.map((part) => (legend && part === legend ? [switchTo(outside), part, switchTo(true)] : part));
  return renderAll([switchTo(true), ...marked, switchTo(outside)], context);
}

/** Entities mean nothing inside <script> and <style>, so text there is escaped in its own language. */
function renderCode(child: unknown, language: string): string {
  if (child == null || typeof child === 'boolean') return '';
  if (isRaw(child)) return child.html;
  if (isIterable(child)) return Array.from(child, (part) => renderCode(part, language)).join('');
  if (!isElement(child)) {
    // Before a space, `=` or a digit it opens no tag, and media queries need it as it is.
    if (language === 'style') return String(child).replace(/<(?![ =\d])/g, '\\3c ');
    if (/json$|^importmap$|^speculationrules$/i.test(language)) return String(child).replaceAll('<', '\\u003c');
  }
  throw unsafeMarkup(
    'Escaping cannot make this content of <script> or <style> safe. Wrap code of your own in raw(), and put data in <script type="application/json">.',
  );
}

function learn(name: string): Tag {
  if (!/^[a-z][\w.:-]*$/i.test(name))
    throw unsafeMarkup(`${JSON.stringify(name)} is not a tag name. Do not take one from a user.`);
  const opening = `${name === 'html' ? '<!DOCTYPE html>' : ''}<${name}`;
  const tag = {
    opening,
    bareOpening: copyOf(`${opening}>`),
    byClass: new BoundedCache<string>(256, 200),
    closing: copyOf(`</${name}>`),
    content: contentOf(name.toLowerCase()),
  };
  if (known.size < MAX_KNOWN) known.set(name, tag);
  return tag;
}

function contentOf(name: string): Tag['content'] {
  if (/^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/.test(name)) return 'none';
  if (name === 'script' || name === 'style' || name === 'fieldset') return name;
  return name === 'pre' || name === 'textarea' ? 'preformatted' : 'html';
}
