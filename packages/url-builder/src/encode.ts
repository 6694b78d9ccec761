const UNRESERVED = /^[\w.~-]*$/;
const PLAIN_IN_QUERY = /^[\w.*-]*$/;

/** Percent-encodes one printable ASCII character. */
export function escapeCharacter(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
}

/** UTF-8 has no form for half a surrogate pair, so the built-in encoders throw on one. */
export function wellFormed(text: string): string {
  return text.replace(/\p{Surrogate}/gu, '\uFFFD');
}

/** Encodes a name or a value as `URLSearchParams` does. */
export function encodeForQuery(text: string): string {
  if (PLAIN_IN_QUERY.test(text)) return text;
  return encodeURIComponent(wellFormed(text)).replace(/%20|[!'()~]/g, (found) =>
    found === '%20' ? '+' : escapeCharacter(found),
  );
}

/** Encodes all but the unreserved characters of RFC 3986. */
export function encodeForSegment(text: string): string {
  if (UNRESERVED.test(text)) return text;
  return encodeURIComponent(wellFormed(text)).replace(/[!'()*]/g, escapeCharacter);
}

/** Encodes only what RFC 3986 forbids in a path. */
export function encodeLiteral(text: string): string {
  return encodeURI(text).replace(/[?#]/g, escapeCharacter);
}

/** Encodes only what RFC 3986 forbids in a fragment. */
export function encodeAnchor(text: string): string {
  return encodeURI(wellFormed(text)).replaceAll('#', '%23');
}
