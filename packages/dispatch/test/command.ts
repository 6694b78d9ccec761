import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, vi } from 'vitest';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

/** Node's arguments for the command, straight from its source. */
export const FROM_SOURCE = ['--import', import.meta.resolve('tsx'), join(ROOT, 'packages/dispatch/src/cli.ts')];

export function writeFiles(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), typeof text === 'string' ? text : JSON.stringify(text));
  }
}

/** A folder with these files, for one test. */
export function project(files, prefix = 'my app (v2) ') {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), prefix)));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });

/** The URL in the `count`th line that announces a server. */
export function servedAt(output, count = 1) {
  return eventually(() => {
    const url = [...output.out.matchAll(/Serving at (\S+)/g)][count - 1]?.[1];
    expect(url, output.err).toBeDefined();
    return url;
  });
}

/** Starts Node. `closed` waits for its output to end too, which a surviving child would hold open. */
export function startNode(args, cwd, env = {}) {
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, PORT: '', ...env } });
  const started = { child, out: '', err: '', closed: once(child, 'close').then(([code, signal]) => code ?? signal) };
  child.stdout.on('data', (chunk) => (started.out += chunk));
  child.stderr.on('data', (chunk) => (started.err += chunk));
  onTestFinished(() => void child.kill('SIGKILL'));
  return started;
}

export const textAt = async (url) => (await fetch(url)).text();

/** A page that needs decorators and JSX compiled. */
export const pageSource = (path, text) => `
  import { ActionBean, DefaultHandler, UrlBinding } from '@stripes/dispatch';
  @UrlBinding('${path}')
  export class PageAction extends ActionBean {
    @DefaultHandler() view(): unknown { return <p>${text}</p>; }
  }`;
