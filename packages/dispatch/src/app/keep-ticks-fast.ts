import { executionAsyncResource } from 'node:async_hooks';

const kept: object[] = [];

/**
 * Node makes several `nextTick` records for each request. If a full collection finds none alive, V8 forgets their shape,
 * and from then on builds each in its slow runtime, at about a tenth of a small request. Keeping one prevents that.
 */
export function keepTicksFast(): void {
  process.nextTick(() => (kept[0] ??= executionAsyncResource()));
}
