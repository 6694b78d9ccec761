import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Server } from 'node:http';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { HOSTS, serve } from '../serve.js';
import { BEANS, beanAt, upload } from './beans.js';
import { FORM, rawClient, serveOn, until } from './mount.js';

const MIB = 1024 * 1024;
const refusal = (status, name) => ({ status, text: expect.stringContaining(name) });
const nested = (depth) => (depth === 0 ? 1 : { a: nested(depth - 1) });

/** Rows of 5,000 cells or fewer that, with the list of rows, take this many slots. */
function slots(count) {
  const rows = Math.ceil(count / 5001);
  const sizes = Array.from({ length: rows }, (_, row) => Math.floor((count - rows + row) / rows));
  return sizes.map((size, row) => [`rows[${row}].cells[${size - 1}]`, 'x']);
}

function streamed(text) {
  const headers = { 'content-type': 'application/x-www-form-urlencoded' };
  return { method: 'POST', headers, body: new Blob([text]).stream() };
}

const LIMITS = [
  ['maxUrlBytes', 'a URL', 8192, 414, (client, size) => client.get('/echo?name='.padEnd(size, 'a'))],
  ['maxBodyBytes', 'a form', MIB, 413, (client, size) => client.post('/echo', 'name='.padEnd(size, 'a'))],
  [
    'maxBodyBytes',
    'a streamed form',
    MIB,
    413,
    (client, size) => client.send('/echo', streamed('name='.padEnd(size, 'a'))),
  ],
  ['maxBodyBytes', 'JSON', MIB, 413, (client, size) => client.postJson('/echo', { name: 'a'.repeat(size - 11) })],
  [
    'maxUploadBytes',
    'files',
    100 * MIB,
    413,
    (client, size) => client.post('/letters', upload('a', Buffer.alloc(size - 1))),
  ],
  ['maxFiles', 'files', 20, 413, (client, count) => client.post('/echo', upload(...'a'.repeat(count)))],
  [
    'maxParameters',
    'a query and a form',
    10_000,
    400,
    (client, count) => client.post('/echo?a=1', Array(count - 1).fill(['b', '1'])),
  ],
  ['maxDepth', 'JSON', 16, 400, (client, depth) => client.postJson('/echo', nested(depth))],
  ['maxListIndex', 'a name', 10_000, 400, (client, index) => client.post('/echo', { [`rows[${index}].cells`]: 'x' })],
  ['maxListSlots', 'names', 100_000, 400, (client, count) => client.post('/echo', slots(count))],
];

describe.each(HOSTS)('on the %s host', { timeout: 120_000 }, (host) => {
  describe.each(LIMITS)('%s, for %s,', (name, _input, standard, status, send) => {
    test.each([
      [standard, {}],
      [30, { [name]: 30 }],
    ])('takes %i and refuses one more', async (limit, limits) => {
      const client = await serve(BEANS, { limits }, host);
      expect((await send(client, limit)).status).toBe(200);
      expect(await send(client, limit + 1)).toMatchObject(refusal(status, `${name} (${limit})`));
      expect(client.logs).toEqual([]);
    });
  });

  test.each([
    [16, {}],
    [2, { maxRanges: 2 }],
  ])('%i ranges are served, and one more gets the whole body', async (limit, limits) => {
    const { get } = await serve(BEANS, { limits }, host);
    const ask = (length) =>
      get('/letters', { range: `bytes=${Array.from({ length }, (_, at) => `${at * 500}-${at * 500}`)}` });
    expect([(await ask(limit)).status, (await ask(limit + 1)).status]).toEqual([206, 200]);
  });

  test('a body that stalls is 408, and one that is only slow is read', async () => {
    const { send } = await serve(BEANS, { limits: { idleTimeoutMs: 500 } }, host);
    async function* trickle(stalls) {
      for (const letter of 'name=patient') yield sleep(60, Buffer.from(letter));
      if (stalls) await new Promise(() => undefined);
    }
    const [slow, stalled] = await Promise.all(
      [false, true].map((stalls) => send('/echo', { ...streamed(''), body: trickle(stalls) })),
    );
    expect(slow.json.name).toBe('patient');
    expect(stalled).toMatchObject(refusal(408, 'idleTimeoutMs'));
  });
});

describe.each(['node', 'express', 'fastify', 'hono'])('over a socket to %s', (host) => {
  test.each([
    [FORM, 'maxBodyBytes'],
    ['content-type: multipart/form-data; boundary=B', 'maxUploadBytes'],
  ])('a length past the limit is refused before any of the body is sent (%s)', async (type, name) => {
    const { origin } = await serveOn(host, BEANS);
    const client = rawClient(origin, 'POST /echo', type, 'content-length: 999999999');
    expect(await client.answer()).toMatchObject(refusal(413, name));
  });

  test('a chunked body is refused before it ends', async () => {
    const { origin } = await serveOn(host, BEANS, { limits: { maxBodyBytes: 9 } });
    const client = rawClient(origin, 'POST /echo', FORM, 'transfer-encoding: chunked');
    client.socket.write('a\r\nname=12345\r\n');
    expect(await client.answer()).toMatchObject(refusal(413, 'maxBodyBytes'));
  });
});

describe("over a socket to the app's own server", () => {
  test.each(['keep-alive', 'close'])(
    'a client that reads only after it has sent all gets its 413 (%s)',
    async (mode) => {
      const { origin } = await serve(BEANS);
      const client = rawClient(origin, 'POST /echo', FORM, `content-length: ${32 * MIB}`, `connection: ${mode}`);
      client.socket.pause().write(Buffer.alloc(32 * MIB, 'a'), () => client.socket.resume());
      expect(await client.answer()).toMatchObject(refusal(413, 'maxBodyBytes'));
      expect(client.error).toBeUndefined();
    },
  );

  test.each([
    ['/echo', 2 * MIB, 'accept: */*', 413],
    ['/missing', 6, 'accept: */*', 404],
    ['/echo', 6, 'origin: http://other.test', 403],
  ])(
    'Expect: 100-continue gets no go-ahead for a body that would be refused (%s, %i, %s)',
    async (path, length, header, status) => {
      const { origin } = await serve(BEANS);
      const client = rawClient(
        origin,
        `POST ${path}`,
        FORM,
        `content-length: ${length}`,
        header,
        'expect: 100-continue',
      );
      await until(() => expect(client.ended).toBe(true));
      expect(client.received).toMatch(new RegExp(`^HTTP/1.1 ${status} `));
    },
  );

  test('Expect: 100-continue gets a go-ahead for a body that is wanted', async () => {
    const { origin } = await serve(BEANS);
    const client = rawClient(origin, 'POST /echo', FORM, 'content-length: 8', 'expect: 100-continue');
    await until(() => expect(client.received).toBe('HTTP/1.1 100 Continue\r\n\r\n'));
    client.socket.write('name=Ada');
    expect((await client.answer()).text).toContain('Ada');
  });

  test("Expect: 100-continue still gives the server's 'request' event, which tracing libraries wrap", async () => {
    const { origin } = await serve(BEANS);
    const emit = vi.spyOn(Server.prototype, 'emit');
    onTestFinished(() => emit.mockRestore());
    const client = rawClient(origin, 'POST /echo', FORM, 'content-length: 8', 'expect: 100-continue');
    await until(() => expect(client.received).toContain('100 Continue'));
    expect(emit.mock.calls.filter(([event]) => event === 'request')).toHaveLength(1);
  });

  test('Expect: 100-continue gets a go-ahead when a handler reads the body by itself', async () => {
    const { origin } = await serve([beanAt('/', ({ request, response }) => request.pipe(response))]);
    const client = rawClient(origin, 'POST /', 'content-type: text/csv', 'content-length: 3', 'expect: 100-continue');
    await until(() => expect(client.received).toContain('100 Continue'));
    client.socket.write('a,b');
    await until(() => expect(client.received).toContain('a,b'));
  });

  test.each([20_000, 30_000, 8 * MIB])('a URL of %i bytes is 414', async (size) => {
    const { origin } = await serve(BEANS);
    const client = rawClient(origin, `GET /${'a'.repeat(size)}`);
    expect(await client.answer()).toMatchObject(refusal(414, 'maxUrlBytes'));
    expect(client.error).toBeUndefined();
  });

  test.each([
    ['GET /', 'a', 414],
    ['GET / HTTP/1.1\r\ncookie: ', 'a=1; ', 431],
  ])('a head that overflows in small packets is told apart (%j)', async (start, filler, status) => {
    const client = rawClient((await serve(BEANS)).origin);
    client.socket.write(start);
    while (client.received === '') client.socket.write(await sleep(2, filler.repeat(1400 / filler.length)));
    expect((await client.answer()).status).toBe(status);
  });

  test("maxUrlBytes can be raised past Node's own limit", async () => {
    const { get } = await serve(BEANS, { limits: { maxUrlBytes: Number.MAX_SAFE_INTEGER } });
    expect((await get(`/echo?name=${'a'.repeat(100_000)}`)).status).toBe(200);
  });

  test('huge headers are 431, and text that is not HTTP is 400', async () => {
    const { origin } = await serve(BEANS);
    expect((await rawClient(origin, 'GET /echo', `cookie: ${'a'.repeat(30_000)}`).answer()).status).toBe(431);
    expect(await rawClient(origin, 'hello there').answer()).toMatchObject(refusal(400, 'not valid HTTP'));
  });

  test.each(['', 'GET /echo HTTP/1.1\r\nhost:'])('headers that stall after %j are 408', async (sent) => {
    const client = rawClient((await serve(BEANS, { limits: { idleTimeoutMs: 100 } })).origin);
    client.socket.write(sent);
    expect(await client.answer()).toMatchObject(refusal(408, 'idleTimeoutMs'));
    await until(() => expect(client.ended).toBe(true));
  });

  test.each([
    ['GET /echo', 200],
    ['POST /missing', 404],
    ['PUT /echo', 405],
  ])('a stalled body that nothing reads does not hold the connection (%s)', async (line, status) => {
    const { origin } = await serve(BEANS, { limits: { idleTimeoutMs: 100 } });
    const client = rawClient(origin, line, FORM, 'content-length: 10');
    await once(client.socket, 'end');
    expect((await client.answer()).status).toBe(status);
  });
});
