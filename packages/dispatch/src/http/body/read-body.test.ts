import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { resolveLimits } from '../limits.js';
import { echo, FORM, JSON_TYPE, MULTIPART, plainRequest, refusal, serve } from '../../../test/echo-server.js';
import { hasBody, readBody } from './index.js';

const limits = resolveLimits();
const latin1 = (text) => Buffer.from(text, 'latin1');
const utf16le = (text) => Buffer.from(text, 'utf16le');
const withCharset = (type, charset) => ({ 'content-type': `${type['content-type']}; charset=${charset}` });

describe('hasBody', () => {
  test.each([
    ['POST', { 'content-length': '1' }, true],
    ['DELETE', { 'transfer-encoding': 'chunked' }, true],
    ['POST', { ...FORM, 'content-length': '0' }, false],
    ['POST', FORM, false],
    ['GET', { ...MULTIPART, 'content-length': '9' }, false],
    ['HEAD', { 'transfer-encoding': 'chunked' }, false],
  ])('%s with %j gives %s', (method, headers, expected) => {
    expect(hasBody({ method, headers })).toBe(expected);
  });
});

describe('charsets', () => {
  test.each([
    ['UTF-8', 'n=Andr%C3%A9+é', FORM, 'André é'],
    ['a byte-order mark', '\uFEFFn=é', FORM, 'é'],
    ['a byte-order mark that belies the header', '\uFEFFn=é', withCharset(FORM, 'latin1'), 'é'],
    ['ISO-8859-1', 'n=Andr%E9', withCharset(FORM, 'ISO-8859-1'), 'André'],
    ['ISO-8859-1 as browsers mean it', latin1('n=%80+\x93%81'), withCharset(FORM, 'ISO-8859-1'), '€ “\x81'],
    ['Shift_JIS, with a bare second byte', 'n=%83e%83X%83g', withCharset(FORM, 'Shift_JIS'), 'テスト'],
    ['UTF-16', utf16le('\uFEFFn=é%C3%A9'), FORM, 'éé'],
  ])('reads a form in %s', async (_, body, headers, value) => {
    expect(await (await serve()).post(body, headers)).toMatchObject({ kind: 'form', pairs: ['n', value] });
  });

  const json = '{\n"n": "Zoë € 😀"\n}\n';
  test.each([
    ['a byte-order mark', `\uFEFF${json}`, JSON_TYPE],
    ['CRLF', json.replaceAll('\n', '\r\n'), JSON_TYPE],
    ['CR', json.replaceAll('\n', '\r'), JSON_TYPE],
    ['UTF-16LE and a mark', utf16le(`\uFEFF${json}`), JSON_TYPE],
    ['UTF-16BE and a mark', utf16le(`\uFEFF${json}`).swap16(), JSON_TYPE],
    ['UTF-16LE', utf16le(json), JSON_TYPE],
    ['UTF-16BE', utf16le(json).swap16(), withCharset(JSON_TYPE, 'utf-16')],
    ['any letter case in its type', json, { 'content-type': 'Application/JSON; Charset="UTF-8"' }],
    ['a +json type', json, { 'content-type': 'application/merge-patch+json ;charset=utf8;' }],
    ['the identity encoding', json, { ...JSON_TYPE, 'content-encoding': 'Identity' }],
  ])('reads JSON with %s', async (_, body, headers) => {
    expect(await (await serve()).post(body, headers)).toMatchObject({
      kind: 'json',
      pairs: ['n', 'Zoë € 😀'],
      json: { n: 'Zoë € 😀' },
    });
  });

  test('reads JSON in a declared legacy charset', async () => {
    const answer = await (await serve()).post(latin1('{"n":"\x80"}'), withCharset(JSON_TYPE, 'windows-1252'));
    expect(answer.pairs).toEqual(['n', '€']);
  });
});

describe('refusals', () => {
  test.each([
    [latin1('n=Andr\xe9'), FORM, 400, /not valid utf-8/],
    [latin1('{"n":"\xe9"}'), JSON_TYPE, 400, /not valid utf-8/],
    [utf16le('{"n":"\ud800"}'), JSON_TYPE, 400, /not valid utf-16le/],
    [utf16le('{} ').subarray(0, 5), JSON_TYPE, 400, /not valid utf-16le/],
    [latin1('\xff\xfe\0\0{\0\0\0}\0\0\0'), JSON_TYPE, 415, /UTF-32/],
    [latin1('\0\0\0{\0\0\0}'), JSON_TYPE, 415, /UTF-32/],
    ['n=1', withCharset(FORM, 'klingon'), 415, /charset "klingon"/],
    ['n=1', withCharset(FORM, 'base64'), 415, /charset "base64"/],
    ['n=1', withCharset(FORM, 'iso-2022-jp'), 415, /charset "iso-2022-jp"/],
    ['n=1', withCharset(FORM, '"utf-8'), 415, /malformed/],
    ['n=1', withCharset(FORM, 'utf-8; charset=latin1'), 415, /malformed/],
    ['n=1', { 'content-type': 'text/plain' }, 415, /"text\/plain" is not supported/],
    [latin1('n=1'), {}, 415, /no Content-Type/],
    ['n=1', { ...FORM, 'content-encoding': 'gzip' }, 415, /Content-Encoding "gzip"/],
  ])('%s with %j is %i', async (body, headers, status, cause) => {
    expect(await (await serve()).post(body, headers)).toMatchObject(refusal(status, cause));
  });

  test.each([
    ['a declared length', (text) => text],
    ['chunks', (text) => ReadableStream.from([...text].map(latin1))],
  ])('accepts maxBodyBytes and refuses one more, with %s', async (_, send) => {
    const { post } = await serve(echo({ maxBodyBytes: 10 }));
    expect((await post(send('a=12345678'), FORM)).pairs).toEqual(['a', '12345678']);
    expect(await post(send('a=123456789'), FORM)).toMatchObject(refusal(413, /maxBodyBytes \(10\)/));
  });

  test.each([
    [FORM, 'maxBodyBytes'],
    [MULTIPART, 'maxUploadBytes'],
  ])('refuses a declared length past the limit before any of %j is sent', async (type, limit) => {
    const { answer } = (await serve()).open({ ...type, 'content-length': '999999999', connection: 'close' });
    expect(await answer).toMatch(new RegExp(`^HTTP/1.1 413.*${limit}`, 's'));
  });

  test.each([FORM, JSON_TYPE])('counts the parameters of the query with those of %j', async (type) => {
    const read = (counted) => readBody(plainRequest(['{"a":"&","b":2}'], type), limits, counted);
    expect((await read(9998)).pairs).toHaveLength(4);
    await expect(read(9999)).rejects.toMatchObject(refusal(400, /maxParameters/));
  });
});

describe('on a socket', () => {
  test('needs no timer for a body that came with its head, and ends the request', async () => {
    const { open } = await serve();
    const timers = vi.spyOn(globalThis, 'setTimeout');
    const { socket, answer, request } = open({ ...FORM, 'content-length': '3', connection: 'close' });
    socket.write('a=1');
    expect(await answer).toContain('["a","1"]');
    expect(timers.mock.calls.filter(([, delay]) => delay === limits.idleTimeoutMs)).toEqual([]);
    expect((await request).readableEnded).toBe(true);
    timers.mockRestore();
  });

  test('waits for a body that trickles in for longer than idleTimeoutMs, cut inside a character', async () => {
    const body = Buffer.from(`a=${'é'.repeat(20)}`);
    const { open } = await serve(echo({ idleTimeoutMs: 500 }));
    const { socket, answer } = open({ ...FORM, 'content-length': `${body.length}`, connection: 'close' });
    for (const byte of body) await sleep(15, socket.write(Buffer.of(byte)));
    expect(await answer).toContain(`["a","${'é'.repeat(20)}"]`);
  });

  test.each([FORM, MULTIPART])('answers 408 when %j stalls', async (type) => {
    const { socket, answer } = (await serve(echo({ idleTimeoutMs: 50 }))).open({ ...type, 'content-length': '9' });
    socket.write('a=');
    expect(await answer).toMatch(/^HTTP\/1.1 408.*idleTimeoutMs/s);
  });

  test.each(['before', 'during'])('rejects with 400 when the client leaves %s the reading', async (moment) => {
    const { socket, request } = (await serve(() => {})).open({ ...FORM, 'content-length': '9' });
    socket.write('a=1');
    const incoming = await request;
    socket.destroy();
    if (moment === 'before') await once(incoming, 'close').catch(() => {});
    await expect(readBody(incoming, limits, 0)).rejects.toMatchObject(refusal(400, /client left/));
  });

  test('reads a request that other code has set flowing, or to text', async () => {
    const { post } = await serve((request, response) => {
      echo()(request.setEncoding('utf8').resume(), response);
    });
    expect((await post('a=é', FORM)).pairs).toEqual(['a', 'é']);
  });
});

describe('on a plain stream', () => {
  test('reads chunks of any kind', async () => {
    const request = plainRequest(['a=', new Uint8Array(), new TextEncoder().encode('_é').subarray(1)], FORM);
    expect((await readBody(request, limits, 0)).pairs).toEqual(['a', 'é']);
  });

  test.each([
    ['2', /longer than its Content-Length/],
    ['4', /shorter than its Content-Length/],
    ['-3', /not a whole number/],
  ])('refuses three bytes under the Content-Length %s', async (length, cause) => {
    const request = plainRequest(['a=', '1'], { ...FORM, 'content-length': length });
    await expect(readBody(request, limits, 0)).rejects.toMatchObject(refusal(400, cause));
  });

  test('takes an empty body of unknown length for no parameters, even without a type', async () => {
    for (const type of [{}, FORM, JSON_TYPE, MULTIPART]) {
      expect((await readBody(plainRequest([], type), limits, 0)).pairs).toEqual([]);
    }
    await expect(readBody(plainRequest(['a'], {}), limits, 0)).rejects.toMatchObject(refusal(415, /no Content-Type/));
  });

  test('takes a failing stream for a client that left', async () => {
    async function* failing() {
      yield 'a=';
      throw new Error('aborted');
    }
    await expect(readBody(plainRequest(failing(), FORM), limits, 0)).rejects.toMatchObject({ status: 400 });
  });

  test('stops reading an endless body, and leaves the stream whole', async () => {
    function* endless() {
      for (;;) yield Buffer.alloc(65536, 'a');
    }
    const request = plainRequest(endless(), FORM);
    await expect(readBody(request, limits, 0)).rejects.toMatchObject({ status: 413 });
    await sleep(1);
    expect([request.destroyed, Boolean(request.readableFlowing)]).toEqual([false, false]);
  });
});
