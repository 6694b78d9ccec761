import secureJson from 'secure-json-parse';
import { HttpError } from '../http-error.js';
import type { Limits } from '../limits.js';
import { flattenJson, refuseOversizedJson } from './flatten-json.js';
import { bodyWithoutFiles, type RequestBody } from './request-body.js';

/** Shorter text is always quick to parse, so its limits are checked only afterwards, by `flattenJson`. */
const LONG_TEXT = 4096;

export function parseJsonText(text: string, limits: Limits, alreadyCounted: number): RequestBody {
  if (text === '') return bodyWithoutFiles('json', []);
  if (text.length > LONG_TEXT) refuseOversizedJson(text, limits);
  let json: unknown;
  try {
    json = secureJson.parse(text);
  } catch (cause) {
    throw new HttpError(400, `The body is not valid JSON: ${(cause as Error).message}.`, { cause });
  }
  if (typeof json !== 'object' || json === null || Array.isArray(json)) {
    throw new HttpError(400, 'The JSON body must be an object, such as {"name": "value"}.');
  }
  return bodyWithoutFiles('json', flattenJson(text, limits, alreadyCounted), json);
}
