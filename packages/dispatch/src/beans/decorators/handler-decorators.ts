import { declare } from './declarations.js';
import type { ClassOrMethodDecorator, EventList, MethodDecorator, Owner } from './decorator-types.js';
import { requireCall } from './parentheses.js';

/** An HTTP method. `GET` includes `HEAD`. */
export type HttpMethod = 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS';

/**
 * Marks the handler of requests that name no event. It answers GET, HEAD and POST unless `methods` says otherwise.
 * Several, with disjoint `methods`, make a REST resource.
 */
export function DefaultHandler(options: { methods?: readonly HttpMethod[] } = {}): MethodDecorator {
  return declare('DefaultHandler', ['method'], options);
}

/**
 * Marks the handler of an event. `name` is its spelling in requests; code always uses the method's name. It answers
 * only POST unless `methods` says otherwise, so that a link cannot change data.
 */
export function HandlesEvent(
  options: string | { name?: string; methods?: readonly HttpMethod[] } = {},
): MethodDecorator {
  return declare('HandlesEvent', ['method'], typeof options === 'string' ? { name: options } : options);
}

/** Binds without applying rules. Text that does not convert stops the handler only if `ignoreBindingErrors` is false. */
export function DontValidate(options: { ignoreBindingErrors?: boolean } = {}): MethodDecorator {
  return declare('DontValidate', ['method'], options);
}

/** Runs the handler without binding or validating, as a Cancel button needs. */
export function DontBind(): MethodDecorator {
  requireCall('DontBind', arguments.length === 0);
  return declare('DontBind', ['method'], {});
}

/** Runs the handler once for a form that is sent twice with the same values, as by a double click. */
export function Once(): MethodDecorator {
  requireCall('Once', arguments.length === 0);
  return declare('Once', ['method'], {});
}

/** Marks the method that draws the form again when validation fails. One with `on` is preferred to one without. */
export function SourcePage<This, Target = unknown>(
  options: { on?: NoInfer<EventList<Owner<This, Target>>> } = {},
): MethodDecorator<This, Target> {
  return declare('SourcePage', ['method'], options);
}

export interface HttpCacheOptions {
  /** `false` forbids storing the answer anywhere. */
  allow?: boolean;
  /** How long the answer stays fresh. Without it, a cache must ask again each time. */
  maxAgeSeconds?: number;
  /** Lets shared caches keep it too, and not only the visitor's browser. */
  public?: boolean;
  /** Promises that the answer at this URL never changes. */
  immutable?: boolean;
}

/** Sets how the answers of a handler, or of all a bean's handlers, are cached. Errors are never given a lifetime. */
export function HttpCache(options: HttpCacheOptions): ClassOrMethodDecorator {
  return declare('HttpCache', ['class', 'method'], options);
}
