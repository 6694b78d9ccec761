import { createHash, createHmac } from 'node:crypto';
import { pipeline } from 'node:stream/promises';
import { SEAL_PARAMETER } from '../seal.js';
import type { SubmittedForm } from '../submitted-form.js';

/** The hidden parameter that tells one drawing of a form from the next. */
export const ONCE_PARAMETER = '_once';

/** What a token is sealed to, beside its URL binding. `url` is the parameters of the pattern. */
export function tokenPurpose(visitor: string, url: readonly (readonly [string, string])[]): string[] {
  return ['once', visitor, JSON.stringify(url)];
}

/** An HMAC of all that a post says. A redraw encrypts the seal and encrypted fields anew, so those count by their meaning. */
export async function fingerprintOf(form: SubmittedForm, event: string, tokenId: string): Promise<string> {
  const texts = form.parameters.flatMap(({ name, location, text }) => {
    if (name === SEAL_PARAMETER || name === ONCE_PARAMETER) return [];
    return [name, location?.field.rules.encrypted ? form.plainText(location.field, text) : text];
  });
  const files = [];
  for (const { name, file } of form.files) {
    const hash = createHash('sha256');
    await pipeline(file.stream(), hash);
    files.push([name, file.name, file.type, hash.digest('base64')]);
  }
  return createHmac('sha256', tokenId)
    .update(JSON.stringify([event, texts, files, [...form.kept]]))
    .digest('base64url');
}
