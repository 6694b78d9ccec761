import { Invalid } from './codec.js';

const INVALID = new Invalid('converter.email.invalidEmail');

// The limits of RFC 5321 and RFC 1035.
const MAX_ADDRESS_BYTES = 254;
const MAX_LOCAL_PART_BYTES = 64;
const MAX_LABEL_LENGTH = 63;
/** Room for a display name too. */
const MAX_TEXT_LENGTH = 1000;

const ORDINARY = /^[\w+-]+(?:\.[\w+-]+)*@[a-zA-Z\d]+(?:(?:\.|-+)[a-zA-Z\d]+)*$/;
const WITH_DISPLAY_NAME = /^(?:"[^"\p{Cc}]*" *|[^"<>@,;:\p{Cc}]*)<([^<>]*)>$/u;
const ATOM = /^[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+$/u;
const LABEL = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}-]*$/u;

/** Such as U+FE0F, which an emoji keyboard leaves behind. The address would look right, and get no mail. */
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;

const isLabel = (label: string): boolean =>
  label.length <= MAX_LABEL_LENGTH && LABEL.test(label) && !label.endsWith('-');

/** Reads one address in any script, dropping a display name. Quoted local parts and IP literals are refused. */
export function readEmail(text: string): string | Invalid {
  // In text this short, no part can be over its own limit.
  if (text.length <= MAX_LABEL_LENGTH && ORDINARY.test(text)) return text;

  const trimmed = text.trim();
  if (trimmed.length > MAX_TEXT_LENGTH) return INVALID;
  const address = WITH_DISPLAY_NAME.exec(trimmed)?.[1] ?? trimmed;
  const at = address.indexOf('@');
  if (at < 0 || INVISIBLE.test(address) || Buffer.byteLength(address) > MAX_ADDRESS_BYTES) return INVALID;
  const localPart = address.slice(0, at);
  const domain = address.slice(at + 1);
  if (Buffer.byteLength(localPart) > MAX_LOCAL_PART_BYTES) return INVALID;
  return localPart.split('.').every((atom) => ATOM.test(atom)) && domain.split('.').every(isLabel) ? address : INVALID;
}
