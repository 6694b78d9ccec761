import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { freePort, lacks } from '../programs.js';
import { serve, visitor } from '../serve.js';
import { BEANS, upload } from './beans.js';
import { until } from './mount.js';

const MANUAL = readFileSync(new URL('../../../../docs/deployment.md', import.meta.url), 'utf8');
const LOCATION = /```nginx\n(.*?)```/s.exec(MANUAL)[1];
const SAVE = { save: '', title: 'it' };

async function behindNginx(location) {
  const { origin: upstream, logs } = await serve(BEANS, { trustProxy: true });
  const folder = mkdtempSync(join(tmpdir(), 'stripes-nginx-'));
  const port = await freePort();
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${name};`);
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; master_process off; pid nginx.pid; events {}
    http { access_log off; ${temporary.join(' ')}
      server { listen 127.0.0.1:${port}; ${location.replace('http://127.0.0.1:3000', upstream)} } }`,
  );
  const nginx = spawn('nginx', ['-p', folder, '-c', 'nginx.conf', '-e', 'error.log'], { stdio: 'ignore' });
  onTestFinished(async () => {
    if (nginx.kill()) await once(nginx, 'exit');
    rmSync(folder, { recursive: true });
  });
  const origin = `http://127.0.0.1:${port}`;
  const client = visitor(origin);
  await until(() => client.get('/echo'));
  return { origin, logs, ...client };
}

describe.skipIf(lacks('nginx'))('behind nginx on a port of its own', () => {
  test("the manual's block lets forms and large uploads through, and no forged header", async () => {
    const { origin, post, get, logs } = await behindNginx(LOCATION);
    const { status, headers } = await post('/note', SAVE, { origin });
    expect(status).toBe(303);
    expect((await get(headers.get('location'))).text).toContain('Saved it.');
    expect((await post('/echo', upload('x'.repeat(2_000_000)))).json.files[0][1]).toHaveLength(2_000_000);
    const forged = { origin: 'http://other.test', 'x-forwarded-host': 'other.test', forwarded: 'host=other.test' };
    expect([(await post('/note', SAVE, forged)).status, logs]).toEqual([403, []]);
  });

  test("with Debian's Host header, which has no port, the log names the two hosts once", async () => {
    const { origin, post, logs } = await behindNginx(LOCATION.replace('$host:$server_port', '$host'));
    for (let time = 0; time < 2; time++) expect((await post('/note', SAVE, { origin })).status).toBe(403);
    const message = expect.stringMatching(`"${new URL(origin).host}".*"127.0.0.1"`);
    expect(logs).toMatchObject([{ code: 'STRIPES_ORIGIN_REFUSED', message }]);
  });
});
