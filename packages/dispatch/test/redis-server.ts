import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort, lacks } from './programs.js';

export interface RedisServer {
  readonly url: string;
  /** Kills the server, as a crash would. Its data is lost, unless it was started with `persistent`. */
  stop(): Promise<void>;
  /** Stops it if it is running, and starts it on the same port. */
  restart(): Promise<void>;
  /** Freezes the server: connections stay open and nothing is answered. */
  pause(): void;
  resume(): void;
  /** Stops it for good and removes its folder. */
  close(): Promise<void>;
}

export const skipRedis: boolean = lacks('redis-server');

/** Starts a real `redis-server` on a free loopback port. */
export async function startRedis({ persistent = false } = {}): Promise<RedisServer> {
  const port = await freePort();
  const folder = await mkdtemp(join(tmpdir(), 'stripes-redis-'));
  const args = ['--bind', '127.0.0.1', '--port', String(port), '--dir', folder, '--save', ''];
  if (persistent) args.push('--appendonly', 'yes', '--appendfsync', 'always');
  let child: ChildProcess | undefined;
  const kill = () => child?.kill('SIGKILL');
  process.on('exit', kill);

  async function stop() {
    if (kill()) await once(child!, 'exit');
    child = undefined;
  }

  async function restart() {
    await stop();
    child = await launch(args);
  }

  async function close() {
    await stop();
    process.off('exit', kill);
    await rm(folder, { recursive: true, force: true });
  }

  try {
    await restart();
  } catch (error) {
    await close();
    throw error;
  }
  return {
    url: `redis://127.0.0.1:${port}`,
    stop,
    restart,
    pause: () => void child?.kill('SIGSTOP'),
    resume: () => void child?.kill('SIGCONT'),
    close,
  };
}

function launch(args: string[]): Promise<ChildProcess> {
  return new Promise((resolve, reject) => {
    const child = spawn('redis-server', args, { stdio: ['ignore', 'pipe', 'inherit'] });
    let log = '';
    child.stdout.on('data', (chunk) => {
      log += chunk;
      if (log.includes('Ready to accept connections')) resolve(child);
    });
    child.on('error', (cause) => reject(new Error('redis-server did not start. Is it on the PATH?', { cause })));
    child.on('exit', () => reject(new Error(`redis-server ended before it was ready:\n${log}`)));
  });
}
