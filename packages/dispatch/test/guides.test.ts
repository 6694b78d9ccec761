// Runs the examples of the guides, each added to the starter app.
import { createHmac } from 'node:crypto';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { JsonResolution } from '@stripes/dispatch';
import { MockRoundtrip } from '@stripes/dispatch/testing';
import { examplesOf } from '../../../scripts/lib/markdown.js';
import { writeFiles } from '../../../scripts/lib/run.js';
import { beanAt } from './hosts/beans.js';
import { startPostgres } from './postgres-server.js';
import { serve } from './serve.js';

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const pageOf = (name) => beside(`../../../docs/guides/${name}.md`);

async function start(guides, beans = []) {
  const folder = mkdtempSync(beside('./.manual-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(beside('../starter/src'), join(folder, 'src'), { recursive: true });
  for (const guide of guides) writeFiles(folder, examplesOf(pageOf(guide)));
  const site = await serve(beans, { scan: join(folder, 'src/actions'), assets: beside('../starter/assets') });
  onTestFinished(() => expect(site.logs).toEqual([]));
  return {
    ...site,
    visit: (path, options) => new MockRoundtrip(site.app, options).execute(path),
    load: (name) => import(join(folder, 'src/actions', name)),
  };
}

afterEach(() => vi.unstubAllEnvs());

test('log-in', async () => {
  vi.stubEnv('ADMIN_PASSWORD', 'a long password');
  const { visit } = await start(['log-in']);
  const logIn = (page, password) => page.submit({ event: 'logIn', params: { name: 'admin', password } });
  const home = await (await logIn(await (await visit('/?a=1')).follow(), 'a long password')).follow();
  expect(home.page).toContain('New invoice');

  const form = await visit('/login?next=//other.example', { ip: '192.0.2.1' });
  expect((await logIn(form, 'a long password')).redirect).toBe('/%2Fother.example');
  const guesses = await Promise.all(Array.from({ length: 11 }, () => logIn(form, 'guess')));
  expect(guesses.filter(({ page }) => page.includes('Too many attempts'))).toHaveLength(1);
  expect((await logIn(await visit('/login'), 'a long password')).status).toBe(303);
});

test('editing a record, and the list', async () => {
  const { url, close } = await startPostgres();
  vi.stubEnv('DATABASE_URL', url);
  const { visit, load } = await start(['editing-a-record', 'lists']);
  const [{ pool }, list] = [await load('customer.tsx'), await load('customer-list.tsx')];
  onTestFinished(() => Promise.all([pool.end(), list.pool.end()]).then(close));
  await pool.query(/```sql\n(.*?)```/s.exec(readFileSync(pageOf('editing-a-record'), 'utf8'))[1]);
  const stored = async () =>
    (await pool.query('SELECT customers::text AS row FROM customers WHERE id = 1')).rows[0].row;

  const [mine, theirs] = [await visit('/customers/1'), await visit('/customers/1')];
  await theirs.submit();
  expect(await stored()).toBe('(1,ada@example.org,1991-03-09,,2)');
  const stale = await mine.submit({ params: { born: '', credit: '5', email: 'bob@example.org' } });
  const taken = await stale.submit();
  expect([stale, taken].map(({ errors }) => errors.map(({ field }) => field))).toEqual([[''], ['email']]);
  await taken.submit({ params: { email: '=1+1@example.org' } });
  expect([await stored(), (await visit('/customers/9')).status]).toEqual(['(1,=1+1@example.org,,5.00,3)', 404]);

  await pool.query("INSERT INTO customers (email) SELECT 'user' || n || '@example.org' FROM generate_series(10, 34) n");
  const emails = ({ page }) => page.match(/\w+(?=@example)/g) ?? [];
  const found = await (await visit('/customer-list?page=')).submit({ params: { search: 'USER' } });
  const next = /href="([^"]*)">Next/.exec(found.page)[1].replaceAll('&amp;', '&');
  expect([emails(found).length, emails(await visit(next))]).toEqual([
    20,
    ['user30', 'user31', 'user32', 'user33', 'user34'],
  ]);
  expect([emails(await visit('/customer-list?search=%25')), (await visit('/customer-list?sort=1;--')).status]).toEqual([
    [],
    422,
  ]);
  expect((await visit('/customer-list?csv=&search=%3D')).page).toBe("email,credit\r\n'=1+1@example.org,5.00\r\n");
});

test('the access log and its spans', async () => {
  const exporter = new InMemorySpanExporter();
  new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register();
  const { get, load } = await start(['logging'], [beanAt('/things/{id}', () => new JsonResolution(1))]);
  const info = vi.spyOn((await load('observe.ts')).logger, 'info').mockImplementation(() => {});
  const traceId = '4bf92f3577b34da6a3ce929d0e0e4736';
  const { headers } = await get('/things/7?secret=x', { traceparent: `00-${traceId}-00f067aa0ba902b7-01` });
  await get('/nowhere');
  await expect.poll(() => exporter.getFinishedSpans().map(({ name }) => name)).toEqual(['GET /things/{id}', 'GET']);
  expect(exporter.getFinishedSpans()[0].spanContext().traceId).toBe(traceId);
  expect(info.mock.calls.map(([line]) => line)).toMatchObject([
    { requestId: headers.get('x-request-id'), route: '/things/{id}', status: 200, ip: '127.0.0.1' },
    { status: 404 },
  ]);
});

test('a webhook, and better-auth', async () => {
  vi.stubEnv('WEBHOOK_SECRET', 'secret');
  vi.stubEnv('BETTER_AUTH_SECRET', 'a secret of more than thirty-two characters, for this test');
  vi.stubEnv('BETTER_AUTH_URL', 'http://127.0.0.1');
  const { send, postJson, get } = await start(
    ['webhooks'],
    [beanAt('/me', ({ locals }) => new JsonResolution(locals.account?.email))],
  );
  const body = '{ "action" :\r\n"öffnen" }';
  const hook = (signed) => {
    const signature = `sha256=${createHmac('sha256', 'secret').update(signed).digest('hex')}`;
    return send('/webhooks/github', {
      method: 'POST',
      body,
      headers: { 'content-type': 'application/json', 'x-hub-signature-256': signature },
    });
  };
  expect([(await hook(body)).json, (await hook(`${body} `)).status]).toEqual([{ received: 'öffnen' }, 401]);

  const account = { name: 'Ada', email: 'ada@example.org', password: 'a long password' };
  const signedUp = await postJson('/api/auth/sign-up/email', account, {
    origin: 'http://127.0.0.1',
    'sec-fetch-site': 'same-origin',
  });
  expect([signedUp.status, (await get('/me')).json]).toEqual([200, 'ada@example.org']);
});
