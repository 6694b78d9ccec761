import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { createApp, MemorySessionStore } from '@stripes/dispatch';
import { MockRoundtrip } from '@stripes/dispatch/testing';
import { elements } from '../browser.js';
import { KEYS, serve } from '../serve.js';
import { orderBeans } from './orders.js';
import { file, keptNames, send, temporaryFolder } from './send.js';

const KIB = 1024;
const AGAIN = /please choose the file again/;
const BAD = { qty: 'x' };
const GOOD = { qty: '1' };

async function open({ keptFiles = {}, verdict = undefined, path = '/orders/a', ...options } = {}) {
  const folder = temporaryFolder();
  const saved = [];
  const beans = orderBeans(({ files }) => (saved.push(files), verdict));
  const site = await serve(beans, { keptFiles: { folder, ...keptFiles }, ...options });
  const count = () => expect.poll(() => readdirSync(folder).length);
  return { ...site, folder, saved, count, page: await site.get(path) };
}

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

describe('a kept file', () => {
  test('outlasts errors, reaches the handler, and goes with the redirect', async () => {
    const site = await open();
    let page = await send(site, site.page, {
      ...BAD,
      scan: file('a <b>.pdf', 'one\r\n'),
      extras: [file('b'), file('c')],
    });
    page = await send(site, page, { extras: file('d') });
    expect([page.status, keptNames(page)]).toEqual([422, ['a &lt;b&gt;.pdf', 'b', 'c', 'd']]);
    expect(readdirSync(site.folder).map((name) => statSync(join(site.folder, name)).mode & 0o077)).toEqual([
      0, 0, 0, 0,
    ]);
    await send(site, page, GOOD);
    expect([site.saved, site.logs]).toEqual([[['a <b>.pdf: one\r\n', 'b: in b', 'c: in c', 'd: in d']], []]);
    await site.count().toBe(0);
  });

  test('is replaced by a new one that passes its rules, and removed by its box', async () => {
    const site = await open();
    let page = await send(site, site.page, { ...BAD, scan: file('a'), extras: file('b') });
    page = await send(site, page, { scan: file('bad.exe') });
    expect(keptNames(page)).toEqual(['a', 'b']);
    const box = elements(page, 'input').findLast(({ name }) => name === '_remove');
    page = await send(site, page, { scan: file('c'), _remove: box.value });
    expect(keptNames(page)).toEqual(['c']);
    await site.count().toBe(1);
    await send(site, page, {}, { button: { cancel: '' } });
    await site.count().toBe(0);
  });

  test('outlasts an error that the handler adds', async () => {
    const site = await open({ verdict: 'refuse' });
    expect(keptNames(await send(site, site.page, { scan: file('a') }))).toEqual(['a']);
  });

  test('outlasts an error on the list that its row is in', async () => {
    const site = await open({ verdict: 'refuse' });
    const page = await send(site, site.page, {}, { button: { _redraw: 'add lines' } });
    expect(keptNames(await send(site, page, { 'lines[0].photo': file('a') }))).toEqual(['a']);
  });

  test("is not needed after a wizard's end, which stands though there is no room", async () => {
    const site = await open({ verdict: 'page', path: '/wizard', keptFiles: { maxBytes: 64 * KIB } });
    const last = await send(site, site.page, { scan: file('a') }, { button: { next: '' } });
    const answer = await send(site, last, { extra: file('b') }, { button: { finish: '' } });
    expect([answer.status, answer.text, site.saved]).toEqual([200, '<p>Thanks</p>', [['a: in a']]]);
  });

  test('is not stored for a request that a guard stops, or that draws no page', async () => {
    const site = await open();
    await send(site, site.page, { ...BAD, item: 'forbidden', scan: file('a') });
    await send({ post: (to, body) => site.post(to, body, { accept: 'application/json' }) }, site.page, {
      ...BAD,
      scan: file('a'),
    });
    expect(readdirSync(site.folder)).toEqual([]);
  });

  test('outlasts redraws, and moves with its row', async () => {
    const site = await open();
    let page = await new MockRoundtrip(site.app).execute('/orders/a');
    for (const row of [0, 1, 2]) {
      page = await page.submit({ button: 'Add', files: row ? { [`lines[${row - 1}].photo`]: file(`p${row}`) } : {} });
    }
    page = await page.submit({ button: 'Up', row: 2, files: { 'lines[2].photo': file('p3'), scan: file('bad.exe') } });
    expect([page.status, page.errors.map(({ field }) => field)]).toEqual([200, ['scan']]);
    await (await page.submit({ button: 'Drop', row: 0 })).submit({ button: 'Save' });
    expect(site.saved).toEqual([['p3: in p3', 'p2: in p2']]);
    await site.count().toBe(0);
  });

  test('goes through a wizard, where it meets `required` after Back', async () => {
    const site = await open();
    let page = await new MockRoundtrip(site.app).execute('/wizard');
    expect(page.page).toContain(' required');
    page = await (await page.submit({ button: 'Next', files: { scan: file('a') } })).submit({ button: 'Back' });
    expect([keptNames({ text: page.page }), page.page.includes(' required')]).toEqual([['a'], false]);
    page = await (await page.submit({ button: 'Next' })).submit({ button: 'Finish', params: BAD });
    await page.submit({ button: 'Finish', params: GOOD });
    expect(site.saved).toEqual([['a: in a']]);
  });
});

describe('the visitor is asked for the file again', () => {
  test.each([
    ['has expired', () => vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 3_600_001 })],
    ['has gone', ({ folder }) => rmSync(folder, { recursive: true })],
    ["is another visitor's", (site) => site.cookies.set('stripes-visitor', 'other')],
  ])('if it %s', async (_title, change) => {
    const site = await open();
    const page = await send(site, site.page, { ...BAD, scan: file('secret') });
    change(site);
    const answer = await send(site, page, GOOD);
    expect([answer.status, answer.text, site.saved]).toEqual([422, expect.stringMatching(AGAIN), []]);
    expect(answer.text).not.toContain('secret');
  });

  test("but another visitor can neither see it on a guard's page nor remove it", async () => {
    const site = await open();
    const page = await send(site, site.page, { ...BAD, scan: file('secret') });
    const other = site.newVisitor();
    await other.get('/orders/a');
    expect((await send(other, page, { item: 'forbidden' })).text).not.toContain('secret');
    await send(other, page, {}, { button: { cancel: '' } });
    await send(site, page, GOOD);
    expect(site.saved).toEqual([['secret: in secret']]);
  });

  test('if the folder cannot be written, and a wizard then stays on its page', async () => {
    const site = await open({ path: '/wizard' });
    rmSync(site.folder, { recursive: true });
    writeFileSync(site.folder, '');
    const answer = await send(site, site.page, { scan: file('a') }, { button: { next: '' } });
    expect([answer.status, answer.text]).toEqual([422, expect.stringMatching(/choose the file again.*name="scan"/)]);
    expect(site.logs.map(({ message }) => message)).toContain('An upload could not be kept');
  });

  test('once, and not also as a missing value, on a later page of a wizard', async () => {
    const site = await open();
    const first = await new MockRoundtrip(site.app).execute('/wizard');
    const second = await first.submit({ button: 'Next', files: { scan: file('a') } });
    rmSync(site.folder, { recursive: true });
    const third = await second.submit({ button: 'Finish' });
    const codes = [third, await third.submit({ button: 'Finish' })].map(({ errors }) => errors.map(({ code }) => code));
    expect(codes).toEqual([['validation.file.notKept'], ['validation.required.valueNotPresent']]);
  });
});

describe('the folder', () => {
  const keep = async (visitor, extras) => send(visitor, await visitor.get('/orders/a'), { ...BAD, extras });

  test("takes no more than maxUploadBytes of one visitor, whose older forms' files go first", async () => {
    const site = await open({ limits: { maxUploadBytes: 128 * KIB } });
    const old = await keep(site, file('old'));
    const page = await keep(site, [file('a'), file('b'), file('c')]);
    expect([keptNames(page), page.text]).toEqual([['a', 'b'], expect.stringMatching(AGAIN)]);
    expect((await send(site, old, GOOD)).text).toMatch(AGAIN);
  });

  test('makes room at the cost of whoever holds most', async () => {
    const site = await open({ keptFiles: { maxBytes: 256 * KIB } });
    const [modest, greedy, late] = [site.newVisitor(), site.newVisitor(), site.newVisitor()];
    const pages = [
      await keep(modest, file('m')),
      await keep(
        greedy,
        [1, 2, 3, 4].map((n) => file(`g${n}`)),
      ),
      await keep(late, file('l')),
    ];
    expect(pages.map(keptNames)).toEqual([['m'], ['g1', 'g2', 'g3'], ['l']]);
    const statuses = [];
    for (const [index, visitor] of [modest, greedy, late].entries())
      statuses.push((await send(visitor, pages[index], GOOD)).status);
    expect(statuses).toEqual([303, 422, 303]);
  });

  test('loses its expired files by itself, and keeps what is not ours', async () => {
    const site = await open({ keptFiles: { ttlSeconds: 1 } });
    writeFileSync(join(site.folder, 'notes.txt'), '');
    await keep(site, file('a'));
    await expect.poll(() => readdirSync(site.folder), { timeout: 10_000 }).toEqual(['notes.txt']);
  });

  test('is by default a private one, which goes with the app, or after a crash with the next', async () => {
    const temporary = temporaryFolder();
    vi.stubEnv('TMPDIR', temporary);
    mkdirSync(join(temporary, 'stripes-kept-crash'));
    writeFileSync(join(temporary, 'stripes-kept-crash', `kept1-1-0-${'0'.repeat(16)}-${'0'.repeat(24)}`), '');
    const site = await open({ keptFiles: { folder: undefined } });
    const kept = () => readdirSync(temporary).filter((name) => name.startsWith('stripes-kept'));
    await expect.poll(kept).toEqual([]);
    await keep(site, file('a'));
    expect(kept().map((name) => statSync(join(temporary, name)).mode & 0o777)).toEqual([0o700]);
    await site.server.close();
    expect(kept()).toEqual([]);
  });

  test.each([
    ['STRIPES_KEPT_FOLDER_REQUIRED', { sessionStore: Object.assign(new MemorySessionStore(), { shared: true }) }],
    ['STRIPES_INVALID_OPTION', { keptFiles: { ttl: 5 } }],
    ['STRIPES_INVALID_OPTION', { keptFiles: { maxBytes: 0 } }],
  ])('that is set up wrongly stops start-up with %s (%#)', async (code, options) => {
    await expect(createApp({ beans: orderBeans(), keys: KEYS, ...options })).rejects.toMatchObject({ code });
  });
});
