import { encodeForSegment, encodeLiteral, escapeCharacter, wellFormed } from './encode.js';
import { SEPARATOR, hasDotSegment } from './path.js';
import { type PatternParameter, parsePattern } from './pattern.js';
import type { UrlTemplate } from './url-template.js';

export interface Slot extends PatternParameter {
  /** The encoded literal before the value. */
  readonly prefix: string;
  /** Encodes a value so that it matches back, or gives undefined if this place in the path cannot carry it. */
  readonly encode: (text: string) => string | undefined;
}

/** A pattern made ready for writing. Its literals are encoded. */
export interface PathLayout {
  readonly slots: readonly Slot[];
  readonly closing: string;
  readonly bare: string;
}

const layouts = new WeakMap<UrlTemplate, PathLayout>();

export function layoutOf(template: UrlTemplate): PathLayout {
  let layout = layouts.get(template);
  if (!layout) {
    const { literals, parameters, closing, bare } = parsePattern(template.pattern);
    const slots = parameters.map((parameter, index): Slot => {
      const encode = encoderBefore(literals[index + 1]);
      return {
        ...parameter,
        prefix: encodeLiteral(literals[index]!),
        encode: (text) => (text === '' || hasDotSegment(text) ? undefined : encode(text)),
      };
    });
    layout = { slots, closing: encodeLiteral(closing), bare: encodeLiteral(bare) };
    layouts.set(template, layout);
  }
  return layout;
}

function encoderBefore(nextLiteral: string | undefined): Slot['encode'] {
  if (nextLiteral === undefined) return encodeLastValue;
  const [inSegment = ''] = nextLiteral.split('/');
  if (inSegment === '') return encodeForSegment;

  const separator = SEPARATOR.exec(inSegment)?.[0];
  if (separator) return (text) => encodeForSegment(text).replaceAll(separator, escapeCharacter(separator));
  // An encoded letter still counts as that letter, so the `x` of `{width}x{height}` cannot be hidden in a value.
  return (text) =>
    (wellFormed(text) + inSegment).indexOf(inSegment) < text.length ? undefined : encodeForSegment(text);
}

function encodeLastValue(text: string): string {
  return text.includes('/')
    ? text
        .split(/(?<=[^/])\/(?=[^/])/)
        .map(encodeForSegment)
        .join('/')
    : encodeForSegment(text);
}
