import { afterEach, expect, test, vi } from 'vitest';
import { exitWhenFlushed, processTerminal } from './terminal.js';

afterEach(() => vi.restoreAllMocks());

test.each(['SIGTERM', 'SIGINT', 'disconnect'])('asks to stop at %s, and not before', async (event) => {
  const listeners = new Map();
  vi.spyOn(process, 'on').mockImplementation((name, listener) => listeners.set(name, listener));
  const stopped = processTerminal.untilStopped().then(() => 'stopped');
  expect(await Promise.race([stopped, new Promise((resolve) => setImmediate(resolve, 'running'))])).toBe('running');
  listeners.get(event)();
  expect(await stopped).toBe('stopped');
});

test('exits only when both outputs have been written', () => {
  const pending = [];
  for (const stream of [process.stdout, process.stderr])
    vi.spyOn(stream, 'write').mockImplementation((_, done) => pending.push(done));
  const exit = vi.spyOn(process, 'exit').mockImplementation(() => undefined);
  exitWhenFlushed(2);
  pending.shift()();
  expect(exit).not.toHaveBeenCalled();
  pending.shift()();
  expect(exit).toHaveBeenCalledWith(2);
});
