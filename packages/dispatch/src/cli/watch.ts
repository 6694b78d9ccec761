import { spawn, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { dirname } from 'node:path';
import { CryptoUtil } from '@stripes/crypto';
import type { Command } from './arguments.js';
import { findUp } from './project-files.js';
import type { Terminal } from './terminal.js';
import { watchSources } from './watch-sources.js';

/** The exit code for a fault of the command line or the machine, which no edit to a bean can mend. */
export const MISTAKE_EXIT_CODE = 2;

/** A little more than a server gives its running requests. */
const KILL_AFTER_MS = 12_000;

/** Serves in a child process, and starts a new one after each change, since Node cannot unload a module. */
export async function watchAndServe(command: Command, terminal: Terminal): Promise<number> {
  const { folder, config, port, host, dev } = command;
  const args = ['serve', folder, `--port=${port}`, `--host=${host}`];
  if (config) args.push(`--config=${config}`);
  if (dev) args.push('--dev');
  const env: NodeJS.ProcessEnv = { ...process.env, WATCHED_BY_STRIPES: '1' };
  // Each child would otherwise make up a key of its own, and refuse the forms that are open in the browser.
  env[CryptoUtil.CONFIG_ENCRYPTION_KEY] ||= randomBytes(32).toString('base64url');

  const manifest = findUp(folder, 'package.json');
  const roots = [folder, manifest && dirname(manifest), config && dirname(config)].filter((root) => root !== undefined);
  let changed = (): void => undefined;
  const unwatch = watchSources(roots, () => changed(), dev);
  let isStopping = false;
  const stopped = terminal.untilStopped().then(() => void (isStopping = true));
  try {
    for (let isFirst = true; !isStopping; isFirst = false) {
      if (!isFirst) terminal.print('Restarting');
      const interrupted = Promise.race([stopped, new Promise<void>((resolve) => (changed = resolve))]);
      const child = spawn(process.execPath, [...terminal.self, ...args], {
        env,
        stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
      });
      const exited = new Promise<number>((resolve, reject) =>
        child.once('exit', (code) => resolve(code ?? 1)).on('error', reject),
      );
      const code = await Promise.race([exited, interrupted]);
      if (code === undefined) await stop(child, exited);
      else if (code === MISTAKE_EXIT_CODE && isFirst) return code;
      else if (code !== 0) terminal.complain('Waiting for a change');
      await interrupted;
    }
    return 0;
  } finally {
    unwatch();
  }
}

/** Closing the channel asks for a graceful stop on every system, where a signal on Windows would kill at once. */
async function stop(child: ChildProcess, exited: Promise<number>): Promise<void> {
  if (child.connected) child.disconnect();
  const deadline = setTimeout(() => child.kill('SIGKILL'), KILL_AFTER_MS);
  await exited.finally(() => clearTimeout(deadline));
}
