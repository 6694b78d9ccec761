import type { ActionBeanContext } from '@stripes/dispatch';
import type { MessageKey } from '../messages/index.js';

/** A text in the visitor's language. A misspelt `id` does not compile. */
export function T({ id }: { id: MessageKey }, context: ActionBeanContext) {
  return <>{context.translate(id)}</>;
}
