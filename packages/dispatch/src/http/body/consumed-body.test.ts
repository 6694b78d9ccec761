import { gzipSync } from 'node:zlib';
import express from 'express';
import { describe, expect, test } from 'vitest';
import { echo, FORM, JSON_TYPE, MULTIPART, multipart, refusal, serve } from '../../../test/echo-server.js';

const behind = (middleware, limits?) => serve(express().use(middleware).use(echo(limits)));
const consuming = (members) => (request, _, next) => {
  request.resume().on('end', () => {
    Object.assign(request, members);
    next();
  });
};
const upload = multipart(['name=a', '1'], ['name=f; filename=x', 'text']);

describe('behind Express', () => {
  test('flattens what express.json parsed, even from a compressed body', async () => {
    const json = { lines: [{ qty: 2.5 }], huge: 1e300 };
    const { post } = await behind(express.json());
    expect(await post(gzipSync(JSON.stringify(json)), { ...JSON_TYPE, 'content-encoding': 'gzip' })).toMatchObject({
      kind: 'json',
      pairs: ['lines[0].qty', '2.5', 'huge', '1e+300'],
      json,
    });
  });

  test.each([
    [false, 'lines[0].qty=2&tag=a&tag=b'],
    [true, 'lines[0][qty]=2&tag=a&tag=b'],
  ])('flattens what express.urlencoded parsed, with extended: %s', async (extended, body) => {
    const { post } = await behind(express.urlencoded({ extended }));
    expect(await post(body, FORM)).toMatchObject({
      kind: 'form',
      pairs: ['lines[0].qty', '2', 'tag', 'a', 'tag', 'b'],
    });
  });

  test.each(['text', 'raw'])('parses what express.%s kept, within maxBodyBytes', async (parser) => {
    const { post } = await behind(express[parser]({ type: '*/*' }), { maxBodyBytes: 10 });
    expect((await post('{"a":0.10}', JSON_TYPE)).pairs).toEqual(['a', '0.10']);
    expect((await post('a=%C3%A9', FORM)).pairs).toEqual(['a', 'é']);
    expect(await post('a=123456789', FORM)).toMatchObject(refusal(413, /maxBodyBytes/));
  });

  test('undoes the escapes in text by its declared charset', async () => {
    const { post } = await behind(express.text({ type: '*/*' }));
    const headers = { 'content-type': `${FORM['content-type']}; charset=ISO-8859-1` };
    expect((await post(Buffer.from('n=Andr%E9+\xe9&m=%C3%A9', 'latin1'), headers)).pairs).toEqual([
      'n',
      'André é',
      'm',
      'Ã©',
    ]);
  });

  test('reads an upload that express.raw kept, or that the parsers passed over', async () => {
    for (const middleware of [express.raw({ type: '*/*' }), express.json()]) {
      const { post } = await behind(middleware);
      expect(await post(upload, MULTIPART)).toMatchObject({ pairs: ['a', '1'], files: [{ text: 'text' }] });
    }
  });

  test.each([
    ['[1]', 400, /must be an object/],
    ['{"__proto__":{"a":1}}', 400, /prototype/],
    ['{"a":[1,2,3]}', 400, /maxParameters/],
    ['{"a":[[[1]]]}', 400, /maxDepth/],
    [`{"a":${'['.repeat(20_000)}${']'.repeat(20_000)}}`, 400, /maxDepth/],
    [`{"a":"${'x'.repeat(50_001)}"}`, 413, /maxBodyBytes/],
    ['{"id":9223372036854775807}', 400, /"id" is too large to be read exactly/],
    ['{"n":1e999}', 400, /"n" is too large/],
  ])(
    'refuses a parsed body that it would refuse unparsed, or that has lost digits (%#)',
    async (body, status, cause) => {
      const { post } = await behind(express.json(), { maxParameters: 2, maxDepth: 3, maxBodyBytes: 50_000 });
      expect(await post(body, JSON_TYPE)).toMatchObject(refusal(status, cause));
      const chunked = ReadableStream.from([Buffer.from(body)]);
      expect(await post(chunked, JSON_TYPE)).toMatchObject(refusal(status, cause));
    },
  );

  test('takes the values that a reviver made', async () => {
    const { post } = await behind(consuming({ body: { id: 2n ** 63n, at: new Date(0) } }));
    expect((await post('x', FORM)).pairs).toEqual(['id', '9223372036854775808', 'at', '1970-01-01T00:00:00.000Z']);
  });

  test('reads the stream when a parser has only set an empty body, as in Express 4', async () => {
    const { post } = await behind((request, _, next) => {
      request.body = {};
      next();
    });
    expect((await post('a=1', FORM)).pairs).toEqual(['a', '1']);
  });

  test.each([
    ['no body', {}],
    ['the files elsewhere', { body: { a: '1' }, files: [{}] }],
    ['an upload as text', { body: 'text' }],
  ])('names the fix when middleware consumed the stream and left %s', async (_, members) => {
    const { post } = await behind(consuming(members));
    expect(await post(upload, MULTIPART)).toMatchObject(refusal(500, /^STRIPES_BODY_CONSUMED: .* Mount/));
  });
});
