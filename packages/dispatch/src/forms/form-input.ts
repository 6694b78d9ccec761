import type { UrlTemplate } from '@stripes/url-builder';
import type { Schema } from '../binding/field.js';
import type { RequestBody } from '../http/body/index.js';
import type { Limits } from '../http/limits.js';
import type { Languages } from '../messages/languages.js';
import type { Pairs } from './parameters.js';
import type { Redraw } from './redraw.js';
import type { Sealer } from './sealer.js';

/** The part of a bean's plan that its forms need. */
export interface FormTarget {
  readonly template: UrlTemplate;
  readonly schema: Schema;
  readonly sealer: Sealer;
  readonly wizard: { readonly startEvents: readonly string[]; readonly ttlSeconds: number } | undefined;
}

/** What a request sent, and what it is read by. */
export interface FormInput {
  readonly path: Pairs;
  readonly query: Pairs;
  readonly body: RequestBody | undefined;
  /** True for a body that `HandlerResolution` has yet to read. */
  readonly isBodyUnread: boolean;
  readonly redraw: Redraw | undefined;
  readonly limits: Limits;
  readonly languages: Languages;
}
