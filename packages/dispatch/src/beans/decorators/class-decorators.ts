import type { MethodName } from '@stripes/url-builder';
import type { StrictBindingOptions } from '../../binding/strict-binding.js';
import { declare } from './declarations.js';
import type { ClassDecorator } from './decorator-types.js';
import { requireCall } from './parentheses.js';

/**
 * Narrows which of a bean's declared properties are bound. Use it where a nested class is shared with other beans.
 *
 * @example @StrictBinding({ deny: ['user.admin'] })
 */
export function StrictBinding(options: StrictBindingOptions = {}): ClassDecorator {
  return declare('StrictBinding', ['class'], options);
}

interface WizardOptions<Bean> {
  /** The events that may be asked for without an earlier page. */
  startEvents: readonly MethodName<Bean>[];
  /** How long a page may wait to be sent. Default 3,600. */
  ttlSeconds?: number;
}

/** Spreads a form over several pages. Each carries the earlier ones' values, sealed, so none can be skipped or rewritten. */
export function Wizard<Bean>(options: NoInfer<WizardOptions<Bean>>): ClassDecorator<Bean> {
  return declare('Wizard', ['class'], options);
}

/** Hides a bean or an interceptor from the scan. Its subclasses are still found. */
export function DontAutoLoad(): ClassDecorator {
  requireCall('DontAutoLoad', arguments.length === 0);
  return declare('DontAutoLoad', ['class'], {});
}
