// Sends files with @stripes/streaming and with send. This process is the client; each server has its own.
import { fork } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { alternate, report } from './measure.js';

const MIB = 1024 * 1024;
const root = mkdtempSync(join(tmpdir(), 'bench-streaming-'));
const children = [];

async function start(name) {
  const child = fork(new URL('./streaming-server.js', import.meta.url), [name, root]);
  children.push(child);
  const [port] = await once(child, 'message');
  const memory = async () => {
    child.send('memory');
    return (await once(child, 'message'))[0];
  };
  return { port, memory };
}

/** Resolves to MiB a second. A bare socket with one buffer keeps the client from being the limit. */
function download(port, file, size, { pauseEveryBytes = Infinity, pauseMs = 0 } = {}) {
  return new Promise((resolve, reject) => {
    const began = performance.now();
    let received;
    let sincePause = 0;
    const callback = (count, buffer) => {
      received = (received ?? -(buffer.indexOf('\r\n\r\n') + 4)) + count;
      if ((sincePause += count) < pauseEveryBytes) return true;
      sincePause = 0;
      setTimeout(() => socket.resume(), pauseMs);
      return false;
    };
    const socket = connect({ host: '127.0.0.1', port, onread: { buffer: Buffer.alloc(MIB), callback } });
    socket.write(`GET /${file} HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n`);
    socket.setTimeout(10_000, () => socket.destroy(new Error(`${file} stalled.`)));
    socket.on('error', reject).on('end', () => {
      if (received === size) resolve(size / MIB / ((performance.now() - began) / 1000));
      else reject(new Error(`Received ${received} of the ${size} bytes of ${file}.`));
    });
  });
}

async function addedMebibytes(name) {
  const { port, memory } = await start(name);
  const before = await memory();
  await download(port, 'sparse.bin', 1024 * MIB, { pauseEveryBytes: 4 * MIB, pauseMs: 20 });
  return ((await memory()).peak - before.now) / MIB;
}

try {
  writeFileSync(join(root, 'sparse.bin'), '');
  truncateSync(join(root, 'sparse.bin'), 1024 * MIB);
  // First, while this process is small: on Linux a child's peak starts at its parent's size.
  const added = { stripes: await addedMebibytes('stripes'), send: await addedMebibytes('send') };
  report('1 GiB to a slow client, peak memory added', added.stripes, { atMost: 32, unit: ' MiB' });
  report('1 GiB to a slow client, peak memory added by send', added.send, { unit: ' MiB' });

  writeFileSync(join(root, 'random.bin'), randomBytes(64 * MIB));
  const contestants = {};
  for (const name of ['stripes', 'send']) {
    const { port } = await start(name);
    contestants[name] = () => download(port, 'random.bin', 64 * MIB);
  }
  const speed = await alternate(contestants, 15);
  report('64 MiB file', speed.median('stripes'), { unit: ' MiB/s' });
  report('64 MiB file with send', speed.median('send'), { unit: ' MiB/s' });
  report('64 MiB file, throughput against send', speed.ratio('stripes', 'send'), { atLeast: 2, unit: 'x' });
} finally {
  for (const child of children) child.kill();
  rmSync(root, { recursive: true });
}
