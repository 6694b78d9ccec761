import type { UrlBuilder } from '@stripes/url-builder';
import type { ElementAttributes, Tags } from '../src/html/elements.js';
import type { RawHtml } from '../src/html/node.js';

declare const raw: RawHtml;
declare const builder: UrlBuilder<unknown>;
declare function element<Tag extends keyof Tags>(tag: Tag, attributes: Tags[Tag]): void;
declare function input(attributes: ElementAttributes<'input'>): void;

element('label', { for: 'title', class: undefined, tabindex: 0, children: ['Title', 1, raw] });
element('div', { role: 'alert', 'aria-hidden': true, 'data-row': 7, draggable: false, onclick: raw });
element('a', { href: builder, target: '_blank', download: true });
element('form', { action: new URL('https://example.org'), method: 'post' });
element('iframe', { srcdoc: raw });
element('svg', { viewBox: '0 0 8 8', 'stroke-width': 2, children: raw });
element('date-picker', { value: '2021-09-14', open: true, class: 'wide' });
input({ type: 'text', maxlength: '80', required: true, value: 3 });

// @ts-expect-error: no such tag
element('dvi', {});
// @ts-expect-error: attributes have HTML's spelling
element('div', { className: 'wide' });
// @ts-expect-error: another element's attribute
element('div', { href: '/' });
// @ts-expect-error: a void element has no children
element('br', { children: 'text' });
// @ts-expect-error: a handler needs raw()
element('button', { onclick: 'save()' });
// @ts-expect-error: so does one on a custom element
element('date-picker', { onclick: 'save()' });
// @ts-expect-error: srcdoc needs raw()
element('iframe', { srcdoc: '<p>' });
// @ts-expect-error: style is text
element('p', { style: { color: 'red' } });
// @ts-expect-error: not just any object is a URL
element('a', { href: new Date() });
// @ts-expect-error: "false" would switch it on
input({ disabled: 'false' });
// @ts-expect-error: no such type
input({ type: 'txet' });
// @ts-expect-error: the attributes alone have no children
input({ children: 'text' });

export const moreSvg: (keyof import('@stripes/dispatch').JSX.IntrinsicElements)[] = [
  'feTurbulence',
  'feFuncA',
  'animateTransform',
  'metadata',
];
