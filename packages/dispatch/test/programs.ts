import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';

/** For `describe.skipIf(lacks('nginx'))`. In CI it is never true, so a missing program fails the tests. */
export function lacks(program: string): boolean {
  const isMissing = !process.env.CI && spawnSync(program, ['--version']).error !== undefined;
  // Not console.warn: the runner hides the console of a file whose tests are all skipped.
  if (isMissing) process.stderr.write(`Skipping some tests: ${program} is not on the PATH.\n`);
  return isMissing;
}

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
