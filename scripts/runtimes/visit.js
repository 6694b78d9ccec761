import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';

const CSV = Array.from({ length: 20_000 }, (_, line) => `${line},Zoë\r\n`).join('');

/** A body that arrives in these pieces. */
async function* inPackets(...pieces) {
  for (const piece of pieces) yield await sleep(20, Buffer.from(piece));
}

/** Uses a form, a session, an upload and a range of app.tsx, and throws at the first wrong answer. */
export async function visit(origin) {
  let cookie = '';
  async function send(path, { headers, ...init } = {}) {
    const response = await fetch(origin + path, {
      redirect: 'manual',
      duplex: 'half',
      signal: AbortSignal.timeout(20_000),
      headers: { cookie, accept: 'text/html', ...headers },
      ...init,
    });
    cookie = response.headers.get('set-cookie')?.split(';')[0] ?? cookie;
    return { status: response.status, location: response.headers.get('location'), text: await response.text() };
  }
  const post = (path, type, ...pieces) =>
    send(path, {
      method: 'POST',
      headers: { 'content-type': type, 'content-length': Buffer.byteLength(pieces.join('')) },
      body: inPackets(...pieces),
    });

  const [, seal] = /name="_form" value="([^"]+)"/.exec((await send('/order')).text);
  const save = (...pieces) => post('/order', 'application/x-www-form-urlencoded', `_form=${seal}&save=&`, ...pieces);
  const failed = await save('quantity=many');
  assert.equal(failed.status, 422);
  assert.match(failed.text, /not a valid number.*value="many"/);
  assert.match((await send((await save('quantity=10', '00')).location)).text, /Saved\..*value="1000"/);

  const head = '--B\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\n';
  // The first packet ends in a CR, which could be the start of a boundary.
  const pieces = [head + CSV.slice(0, 6), CSV.slice(6), '\r\n--B--\r\n'];
  const { location } = await post('/order?upload', 'multipart/form-data; boundary=B', ...pieces);
  assert.ok((await send(location)).text === CSV, 'The upload came back changed.');
  const { status, text } = await send(location, { headers: { range: 'bytes=8-9' } });
  assert.deepEqual([status, text], [206, '1,']);
}
