import { once } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { multipart } from '../echo-server.js';
import { BEANS } from './beans.js';
import { mount, rawClient, until } from './mount.js';

const FILE = 'a,b\r\n1,2\r\n\r\n-\r\n--\r\r\n';
const TEXT = { name: 'Zoë 1000', tags: ['1'] };

const BODIES = [
  ['a form', 'application/x-www-form-urlencoded', Buffer.from('name=Zo%C3%AB+1000&tags=1'), []],
  ['JSON', 'application/json', Buffer.from(JSON.stringify(TEXT)), []],
  ['JSON in UTF-16', 'application/json', Buffer.from(`\ufeff${JSON.stringify(TEXT)}`, 'utf16le'), []],
  [
    'an upload with CRLF line ends',
    'multipart/form-data; boundary=B',
    multipart(['name=name', TEXT.name], ['name=files; filename=a.csv', FILE], ['name=tags', '1']),
    [['a.csv', FILE]],
  ],
];

const FRAMINGS = {
  'a Content-Length': (pieces) => [`content-length: ${Buffer.concat(pieces).length}`, pieces],
  chunks: (pieces) => [
    'transfer-encoding: chunked',
    [...pieces, Buffer.alloc(0)].map((piece) =>
      Buffer.concat([Buffer.from(`${piece.length.toString(16)}\r\n`), piece, Buffer.from('\r\n')]),
    ),
  ],
};

/** Every way to cut a body in two, and then byte by byte. */
function cutsOf(body) {
  const halves = Array.from({ length: body.length - 1 }, (_, at) => [body.subarray(0, at + 1), body.subarray(at + 1)]);
  return [[body], ...halves, Array.from(body, (byte) => Buffer.of(byte))];
}

describe.each([
  ['straight', false],
  ['behind a host that awaits until the body is there', true],
])('%s', (_title, awaits) => {
  describe.each(Object.keys(FRAMINGS))('with %s', (framing) => {
    test.each(BODIES)('%s binds the same however it is cut into packets', async (_kind, type, body, files) => {
      let incoming;
      const { origin } = await mount(BEANS, {}, (app) => async (request, response) => {
        incoming = request.socket;
        while (awaits && !request.complete) await nextTurn();
        app.handle(request, response);
      });
      const client = rawClient(origin, 'GET /echo');
      await client.answer();

      for (const cut of cutsOf(body)) {
        const [header, packets] = FRAMINGS[framing](cut);
        client.received = '';
        const answered = once(client.socket, 'data');
        for (const packet of [
          `POST /echo HTTP/1.1\r\nhost: a\r\ncontent-type: ${type}\r\n${header}\r\n\r\n`,
          ...packets,
        ]) {
          client.socket.write(packet);
          // The server must have read this packet before the next is sent, or the two would merge.
          while (incoming.bytesRead < client.socket.bytesWritten) await nextTurn();
        }
        await answered;
        const text = await until(() => JSON.parse(Buffer.from(client.received.split('\r\n\r\n')[1], 'latin1')));
        expect(text, `cut after ${cut[0].length} bytes`).toEqual({ ...TEXT, files });
      }
    });
  });
});
