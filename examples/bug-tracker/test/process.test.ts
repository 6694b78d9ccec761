import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openStore } from '../src/store/store.js';
import { temporaryFolder } from './tracker.js';
import { PASSWORD, Visitor } from './visitor.js';

const NODE = [process.execPath, '--import', 'tsx'];

function run(folder: string, [command, ...args] = [...NODE, 'src/main.ts']) {
  const env = { ...process.env, PORT: '0', TRACKER_DATA: folder, STRIPES_ENCRYPTION_KEY: '' };
  const child = spawn(command!, args, { cwd: new URL('..', import.meta.url), env, detached: true });
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid!, 'SIGKILL');
    await exited;
  });
  return { child, exited, errors: text(child.stderr) };
}

async function start(folder: string, command?: string[]) {
  const running = run(folder, command);
  for await (const line of createInterface(running.child.stdout)) {
    const url = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0];
    if (url) return { ...running, url };
  }
  throw new Error(await running.errors);
}

describe.skipIf(process.platform === 'win32')('the process', { timeout: 90_000 }, () => {
  it.each(['SIGTERM', 'SIGINT'] as const)('closes cleanly when npm gets %s', async (signal) => {
    const folder = temporaryFolder();
    const { child, exited, url } = await start(folder, ['npm', 'start']);
    expect((await fetch(`${url}/login`)).status).toBe(200);
    child.kill(signal);
    expect(await exited).toEqual([0, null]);
    expect(readdirSync(folder).sort()).toEqual(['encryption.key', 'tracker.sqlite']);
  });

  it('turns a second instance away, and restarts after a kill with its data and open forms', async () => {
    const folder = temporaryFolder();
    const first = await start(folder);
    const second = run(folder);
    expect(await second.exited).toEqual([1, null]);
    expect(await second.errors).toContain(`Another bug tracker (process ${first.child.pid}) is using ${folder}.`);

    const visitor = await new Visitor(first.url).register();
    await visitor.open('/bugs/1');
    const form = visitor.html;
    first.child.kill('SIGKILL');
    await first.exited;

    visitor.origin = (await start(folder)).url;
    await visitor.open('/login');
    await visitor.press('logIn', { username: 'tester', password: PASSWORD });
    visitor.html = form;
    await visitor.press('save', { 'bug.title': 'Survived', 'bug.status': 'open', 'bug.priority': 'low' });
    expect(visitor.html).toContain('Bug #1 was saved.');
  });

  it('keeps nothing of a transaction that a kill cut short', async () => {
    const folder = temporaryFolder();
    openStore(folder).close();
    // The tiny cache makes SQLite write to disk before the commit.
    const script = `
      import { Database } from './src/store/database.ts';
      const database = new Database(process.env.TRACKER_DATA + '/tracker.sqlite');
      database.exec("PRAGMA cache_size = 1; BEGIN; UPDATE bugs SET title = 'Half', description = hex(randomblob(50000))");
      process.kill(process.pid, 'SIGKILL');`;
    expect(await run(folder, [...NODE, '--input-type=module', '--eval', script]).exited).toEqual([null, 'SIGKILL']);
    const store = openStore(folder);
    onTestFinished(() => store.close());
    expect(store.bugs.all().filter(({ title }) => title !== 'Half')).toHaveLength(5);
  });
});
