import { once } from 'node:events';
import { connect, constants, createServer } from 'node:http2';
import { text } from 'node:stream/consumers';
import Fastify from 'fastify';
import { describe, expect, onTestFinished, test } from 'vitest';
import { JsonResolution, RedirectResolution } from '@stripes/dispatch';
import { FORM, JSON_TYPE, MULTIPART, multipart } from '../echo-server.js';
import { serve } from '../serve.js';
import { BEANS, beanAt, endless } from './beans.js';
import { until, watchTemporaryFiles } from './mount.js';

const SERVERS = {
  'node:http2': (app) => createServer(app.handle),
  async Fastify(app) {
    const fastify = Fastify({ http2: true });
    await fastify.addHook('onRequest', (request, reply, done) => app.handle(request.raw, reply.raw, done)).ready();
    return fastify.server;
  },
};

describe.each(Object.keys(SERVERS))('on HTTP/2, by %s', (name) => {
  async function start(...beans) {
    const { app, logs } = await serve([...BEANS, ...beans], {}, 'fetch');
    const server = await SERVERS[name](app);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const origin = `http://127.0.0.1:${server.address().port}`;
    const client = connect(origin);
    onTestFinished(() => {
      client.destroy();
      server.close();
    });
    const open = (method, path, headers, options) =>
      client.request({ ':method': method, ':path': path, ...headers }, options);
    const send = async (method, path, headers, body) => {
      const stream = open(method, path, headers).end(body);
      const [head] = await once(stream, 'response');
      return { status: head[':status'], head, text: await text(stream) };
    };
    return { origin, logs, open, send, allFinished: () => app.close({ timeoutMs: Infinity }) };
  }

  test.each([
    [FORM, 'name=Ada'],
    [JSON_TYPE, '{"name":"Ada"}'],
    [MULTIPART, multipart(['name=name', 'Ada'])],
  ])('a body with no Content-Length is bound (%o)', async (type, body) => {
    const { send } = await start();
    expect(JSON.parse((await send('POST', '/echo', type, body)).text).name).toBe('Ada');
  });

  test('a post with no body, a range, and a body that is refused are answered', async () => {
    const { send, logs } = await start();
    expect((await send('POST', '/echo/7')).text).toContain('"7"');
    expect(await send('GET', '/letters', { range: 'bytes=2-4' })).toMatchObject({ status: 206, text: 'cde' });
    expect((await send('POST', '/echo', FORM, 'a'.repeat(2_000_000))).status).toBe(413);
    expect([(await send('GET', '/echo')).status, logs]).toEqual([200, []]);
  });

  test('a message follows a redirect to a whole URL of the same host', async () => {
    const bean = beanAt('/save', (context) => (context.addMessage('Done.'), new RedirectResolution(`${origin}/note`)));
    const { origin, send } = await start(bean);
    const { head } = await send('POST', '/save', { origin });
    const cookie = head['set-cookie'][0].split(';')[0];
    expect((await send('GET', head.location.slice(origin.length), { cookie })).text).toContain('Done.');
  });

  test.each([
    [FORM, 'name=cut'],
    [MULTIPART, '--B\r\ncontent-disposition: form-data; name=files; filename=a\r\n\r\ncut'],
  ])('a body that the client cancels runs no handler (%o)', async (type, beginning) => {
    let ran = false;
    const temporaryFiles = watchTemporaryFiles();
    const { open, send, allFinished } = await start(beanAt('/', () => new JsonResolution((ran = true))));
    const aborter = new AbortController();
    open('POST', '/', type, { signal: aborter.signal })
      .on('error', () => {})
      .write(beginning);
    await send('GET', '/echo');
    aborter.abort();
    await allFinished();
    expect([ran, temporaryFiles()]).toEqual([false, []]);
  });

  test.each(['during', 'before'])('a client that leaves %s a download has it closed', async (when) => {
    const [source, closed] = [endless(), { count: 0 }];
    const bean = beanAt(
      '/',
      async ({ response }) => {
        if (when === 'before') await Promise.all([once(response, 'close'), stream.close(constants.NGHTTP2_CANCEL)]);
        return source.resolution();
      },
      closed,
    );
    const { open, allFinished, logs } = await start(bean);
    const stream = open('GET', '/').once('data', () => stream.close(constants.NGHTTP2_CANCEL));
    await until(() => expect(closed.count).toBe(1));
    await allFinished();
    expect([source.closed || source.chunks === 0, logs]).toEqual([true, []]);
  });

  test('half an answer does not pass for a whole one', async () => {
    const half = ({ response }) => (response.write('half'), Promise.reject(new Error('failed')));
    const { send } = await start(beanAt('/', half));
    await expect(send('GET', '/')).rejects.toMatchObject({ code: 'ERR_HTTP2_STREAM_ERROR' });
  });
});
