import { declare } from './declarations.js';
import type { ClassDecorator, PropertyDecorator } from './decorator-types.js';
import { requireCall } from './parentheses.js';

/** A dependency container, such as awilix's. */
export interface Container {
  /** What is registered under the name. It is asked for each request, and must answer at once. */
  resolve(name: string): unknown;
  /** Lets names be checked at start-up without resolving them. */
  hasRegistration?(name: string): boolean;
}

/** Fills a field from the app's `container`, for each request. The name defaults to the field's. */
export function Inject(name?: string): PropertyDecorator {
  requireCall('Inject', arguments.length <= 1);
  return declare('Inject', ['field', 'setter', 'accessor'], { name: name ?? '' });
}

/** Takes the whole bean from the app's `container`, which must make a new one each time. */
export function ContainerBean(name: string): ClassDecorator {
  requireCall('ContainerBean', typeof name === 'string', "'name'");
  return declare('ContainerBean', ['class'], { name });
}
