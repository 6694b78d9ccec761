import { escapeHtml } from '../http/escape-html.js';
import type { RequestContext } from '../request/request-context.js';
import { SetupError } from '../setup-error.js';
import { isRaw, type Props } from './node.js';

interface Attribute {
  readonly opening: string;
  readonly kind: 'text' | 'url' | 'code' | 'enumerated';
}

const MAX_KNOWN = 1000;
const known = new Map<string, Attribute>();

const URL_ATTRIBUTES = /^(href|xlink:href|src|action|formaction|data|poster|cite|background|ping|to|from|by)$/i;
/** htmx reads `hx-boost="true"`, but only the presence of `hx-disable` and a few others. */
const SPELLS_BOOLEANS =
  /^(aria-|data-|hx-(?!(disable|ignore|preserve|history-elt)$)|(draggable|spellcheck|contenteditable|value)$)/i;
/** Browsers keep adding events, so any `on…` counts as one, apart from ordinary words and names such as `on-sale`. */
const HOLDS_CODE = /^(?!on[a-z]*[-_]|on(|line|ce|e|ly|board(ing|ed)|call|going|hold|sale|set|site|ward)$)on|^srcdoc$/i;

/** Browsers skip leading control characters and spaces, and tabs and line breaks anywhere. */
const SCRIPT_URL = new RegExp(
  `^[\\x00- ]*(?:${['javascript:', 'vbscript:'].map((scheme) => [...scheme].join('[\\t\\n\\r]*')).join('|')})`,
  'i',
);

/** Writes the props that are not `taken` as attributes, each with a space before it. */
export function writeAttributes(props: Props, context: RequestContext, taken?: readonly string[]): string {
  let html = '';
  for (const name in props) {
    if (name !== 'children' && !taken?.includes(name)) html += writeAttribute(name, props[name], context);
  }
  return html;
}

export function writeAttribute(name: string, value: unknown, context: RequestContext): string {
  if (value == null) return '';
  const { opening, kind } = known.get(name) ?? learn(name);
  if (typeof value === 'boolean' && kind !== 'enumerated') return value ? ` ${name}` : '';
  if (typeof value === 'object' && isRaw(value)) return `${opening}${value.html.replaceAll('"', '&quot;')}"`;
  if (kind === 'code')
    throw unsafeMarkup(
      `The attribute "${name}" holds code, which escaping cannot make safe. Wrap code of your own in raw().`,
    );
  const text = typeof value === 'string' ? value : String(value);
  if (kind === 'url' && text[0] !== '/' && SCRIPT_URL.test(text)) {
    // Such a URL is usually stored user input, so it must not take the whole page down.
    context.exchange.warn({ code: 'STRIPES_SCRIPT_URL', attribute: name }, 'A script URL was kept out of a page');
    return `${opening}about:invalid"`;
  }
  return `${opening}${escapeHtml(text)}"`;
}

function learn(name: string): Attribute {
  if (!/^[a-z_:@][\w:.@-]*$/i.test(name)) {
    throw unsafeMarkup(
      `${JSON.stringify(name)} is not an attribute name. Do not spread data from users into an element.`,
    );
  }
  const kind = HOLDS_CODE.test(name)
    ? 'code'
    : URL_ATTRIBUTES.test(name)
      ? 'url'
      : SPELLS_BOOLEANS.test(name)
        ? 'enumerated'
        : 'text';
  const attribute = { opening: ` ${name}="`, kind } as const;
  if (known.size < MAX_KNOWN) known.set(name, attribute);
  return attribute;
}

export function unsafeMarkup(message: string): SetupError {
  return new SetupError('STRIPES_UNSAFE_MARKUP', message);
}
