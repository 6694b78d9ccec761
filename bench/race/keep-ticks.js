// Preloaded into each peer. It spares them the slowing of `nextTick` that createApp guards against (see
// keep-ticks-fast.ts), which strikes a process by chance and would flatter our ratios.
import { executionAsyncResource } from 'node:async_hooks';

process.nextTick(() => (globalThis.keptTick = executionAsyncResource()));
