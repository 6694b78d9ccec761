// What a browser makes of a control's value before anyone touches it: "value sanitization" in the HTML standard.
import { domainToASCII } from 'node:url';
import { parseIsoDay } from '../../binding/converters/calendar.js';
import { firstDayOf } from '../../forms/periods.js';

type Attributes = Readonly<Record<string, unknown>>;

const FLOAT = /^-?(\d+|\d*\.\d+)(e[+-]?\d+)?$/i;
const TIME = /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,3})?)?$/;
const ALTERED = /[\0\r\n\p{Cs}]/u;

/** Text as it arrives from a page: with CRLF line breaks, and with U+FFFD for what HTML cannot carry. */
export function asSubmitted(text: string): string {
  return ALTERED.test(text) ? withCrlf(text).replace(/[\0\p{Cs}]/gu, '\uFFFD') : text;
}

export function withCrlf(text: string): string {
  return ALTERED.test(text) ? text.replace(/\r\n?|\n/g, '\r\n') : text;
}

/** Whether a text or date input, or a text area, sends this back as it is, line breaks of a text area aside. */
export function isSentAsItIs(type: string, text: string): boolean {
  if (type === 'date') return text === '' || isDay(text);
  if (type === 'email') return !/[^!-~]/.test(text);
  if (!ALTERED.test(text)) return true;
  return type === 'textarea' && !/^[\r\n]|[\0\p{Cs}]/u.test(text);
}

/** The value that an `<input>` of this type has, if its markup says `text`. */
export function sanitize(type: string, text: string, attributes: Attributes): string {
  switch (type) {
    case 'hidden':
      return text;
    case 'number':
      return toNumber(text) === undefined ? '' : text;
    case 'range':
      return inRange(text, attributes);
    case 'color':
      return /^#[\da-f]{6}$/i.test(text) ? text.toLowerCase() : '#000000';
    case 'date':
      return isDay(text) ? text : '';
    case 'month':
    case 'week':
      return firstDayOf(type, text) ? text : '';
    case 'time':
      return TIME.test(text) ? text : '';
    case 'datetime-local':
      return normalDateTime(text);
    case 'email':
      return (attributes.multiple == null ? [text] : text.split(','))
        .map((one) => withAsciiDomain(trimmed(one)))
        .join();
    case 'url':
      return trimmed(text);
    default:
      return oneLine(text);
  }
}

function oneLine(text: string): string {
  return ALTERED.test(text) ? text.replace(/[\r\n]/g, '') : text;
}

function trimmed(text: string): string {
  return oneLine(text).replace(/^[\t\f ]+|(?<![\t\f ])[\t\f ]+$/g, '');
}

/** Chromium sends `ann@münchen.example` as `ann@xn--mnchen-3ya.example`. */
function withAsciiDomain(address: string): string {
  const [, name, domain] = /^([!-?A-~]+@)([ -~]*[^ -~].*)$/.exec(address) ?? [];
  const ascii = domain && domainToASCII(domain);
  return ascii ? name + ascii : address;
}

function isDay(text: string): boolean {
  return text.length === 10 && parseIsoDay(text) !== undefined;
}

function normalDateTime(text: string): string {
  const [day, time] = [text.slice(0, 10), text.slice(11)];
  if (!isDay(day) || !/[T ]/.test(text.charAt(10)) || !TIME.test(time)) return '';
  return `${day}T${time.replace(/(\.\d*[1-9])0+$|\.0+$/, '$1').replace(/^(.{5}):00$/, '$1')}`;
}

function toNumber(value: unknown): number | undefined {
  return FLOAT.test(String(value)) && Number.isFinite(Number(value)) ? Number(value) : undefined;
}

/** A slider always has a value: within its bounds, on a step, and by default in the middle. */
function inRange(text: string, attributes: Attributes): string {
  const min = toNumber(attributes.min) ?? 0;
  const max = Math.max(min, toNumber(attributes.max) ?? 100);
  let value = Math.min(max, Math.max(min, toNumber(text) ?? (min + max) / 2));
  if (attributes.step !== 'any') {
    const step = Math.max(0, toNumber(attributes.step) ?? 0) || 1;
    const base = toNumber(attributes.min) ?? toNumber(text) ?? 0;
    value = base + Math.round((value - base) / step) * step;
    value += value > max + step / 1e9 ? -step : value < min - step / 1e9 ? step : 0;
  }
  // Browsers count in decimal, and have no 0.30000000000000004.
  return String(Number(value.toFixed(6)));
}
