import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, readlinkSync, rmSync, statSync } from 'node:fs';
import { open, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { resolveLimits } from '../limits.js';
import { echo, MULTIPART, multipart, plainRequest, refusal, serve } from '../../../test/echo-server.js';
import { readBody, removeUploads } from './index.js';

const latin1 = (text) => Buffer.from(text, 'latin1');
const file = (contents) => ['name="f"; filename="a.txt"', contents];
const read = (chunks, limits?) => readBody(plainRequest(chunks, MULTIPART), resolveLimits(limits), 0);
const runs = { seed: 7578, numRuns: Number(process.env.PROPERTY_RUNS ?? 200) };

let folder, spool;
const spooled = () => readdirSync(spool, { recursive: true });
const openHandles = () =>
  (existsSync('/proc/self/fd') ? readdirSync('/proc/self/fd') : []).filter((descriptor) => {
    try {
      return readlinkSync(`/proc/self/fd/${descriptor}`).startsWith(spool);
    } catch {
      return false;
    }
  });
const useTemporaryFolder = (path) => ['TMPDIR', 'TEMP'].forEach((name) => vi.stubEnv(name, path));

async function fileHandlePrototype() {
  const handle = await open(join(folder, 'probe'), 'w');
  await handle.close();
  return Object.getPrototypeOf(handle);
}

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'multipart-test-'));
  spool = mkdtempSync(join(folder, 'spool-'));
  useTemporaryFolder(spool);
});

afterEach(() => {
  const left = [...spooled(), ...openHandles()];
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  rmSync(folder, { recursive: true });
  expect(left).toEqual([]);
});

describe('a multipart form', () => {
  test('gives the fields before and after a file, as fetch sends them', async () => {
    const form = new FormData();
    form.append('tag', 'é');
    form.append('cv', new File(['text'], 'Zażółć "報告".pdf', { type: 'application/pdf' }));
    form.append('tag', '');
    form.append(String.raw`m['a\\"b']`, 'x\r\ny');
    expect(await (await serve()).post(form)).toEqual({
      status: 200,
      kind: 'form',
      pairs: ['tag', 'é', 'tag', '', String.raw`m['a\\"b']`, 'x\r\ny'],
      files: [{ field: 'cv', name: 'Zażółć "報告".pdf', type: 'application/pdf', size: 4, text: 'text' }],
    });
  });

  test.each([
    [String.raw`filename="C:\docs\cv.pdf"`, 'cv.pdf'],
    ['filename="../../etc/passwd"', 'passwd'],
    ['filename="a\0b\t%0D%0A\u202Ec.txt"', 'abc.txt'],
    ['filename=".\0."', 'unnamed'],
    ['filename=""', 'unnamed'],
    ['filename="a; b=50%.txt"', 'a; b=50%.txt'],
    [String.raw`filename="say \"hi\".txt"`, 'say "hi".txt'],
    ['FILENAME=plain.txt', 'plain.txt'],
    [`filename*=UTF-8''%E2%82%AC+1.txt; filename="EUR.txt"`, '€+1.txt'],
    ['x=1\r\nContent-Type: application/octet-stream', 'unnamed'],
  ])('names the file of %j %s', async (parameter, name) => {
    const { files } = await (await serve()).post(multipart([`name=f; ${parameter}`, 'x']), MULTIPART);
    expect(files).toMatchObject([{ name, type: 'application/octet-stream', text: 'x' }]);
  });

  test('takes an untouched input for no file, and a named empty file for a file', async () => {
    const untouched = ['name="none"; filename=""\r\nContent-Type: application/octet-stream', ''];
    const { post } = await serve(echo({ maxFiles: 1 }));
    expect(await post(multipart(untouched, file(''), untouched), MULTIPART)).toMatchObject({
      pairs: [],
      files: [{ field: 'f', size: 0 }],
    });
  });

  test('may have no parts, a preamble and an epilogue', async () => {
    expect((await read([multipart()])).pairs).toEqual([]);
    expect((await read(['hello\r\n', multipart(['name=a', '1']), 'bye', 'bye'])).pairs).toEqual(['a', '1']);
  });

  test('reads the charset of a part, of the request, or of a _charset_ field', async () => {
    const { post } = await serve();
    const euro = [latin1('name="\xe9"'), latin1('\x80')];
    const own = multipart(['name=a\r\nContent-Type: text/plain; charset=ISO-8859-2', latin1('\xb3')]);
    expect((await post(own, MULTIPART)).pairs).toEqual(['a', 'ł']);
    const declared = { 'content-type': 'Multipart/Form-Data; charset=ISO-8859-1; boundary="B"' };
    expect((await post(multipart(euro), declared)).pairs).toEqual(['é', '€']);
    const hidden = multipart(['name=_charset_', 'windows-1252'], euro);
    expect((await post(hidden, MULTIPART)).pairs.slice(2)).toEqual(['é', '€']);
  });

  test.each([
    ['is cut in a file', multipart(file('contents')).subarray(0, -12), 400, /closing boundary/],
    ['is cut in its last boundary', multipart(file('x')).subarray(0, -3), 400, /closing boundary/],
    ['has LF line ends', String(multipart(file('x'))).replaceAll('\r', ''), 400, /CRLF/],
    ['has another boundary', '--C\r\n\r\n--C--', 400, /closing boundary/],
    ['has a part without a name', multipart(file('x'), ['id=a', '1']), 400, /Content-Disposition/],
    ['has a part with two names', multipart(['name=a; name=b', '1']), 400, /Content-Disposition/],
    ['has a part without headers', '--B\r\n\r\n1\r\n--B--', 400, /Content-Disposition/],
    ['has unended headers', '--B\r\nContent-Disposition: form-data; name=a\r\n--B--', 400, /empty line/],
    ['has huge headers', multipart([`name=${'a'.repeat(100_000)}`, '1']), 400, /bytes of headers/],
    ['has an invalid value', multipart(file('x'), ['name=a', latin1('\xe9')]), 400, /"a" is not valid utf-8/],
    ['has an invalid name', multipart([latin1('name="\xe9"'), '1']), 400, /not valid in the form's charset/],
    ['has an invalid filename*', multipart(["name=f; filename*=utf-8''%E9", '1']), 400, /filename\*/],
    ['has an unknown charset', multipart(['name=a\r\nContent-Type: text/plain;charset=x', '1']), 415, /"x"/],
    ['is in base64', multipart(['name=a\r\nContent-Transfer-Encoding: base64', 'MQ==']), 415, /"base64"/],
  ])('is refused when it %s', async (_, body, status, cause) => {
    expect(await (await serve()).post(body, MULTIPART)).toMatchObject(refusal(status, cause));
  });

  test.each(['', '; boundary=', `; boundary=${'b'.repeat(300)}`])(
    'is refused without a usable boundary (%#)',
    async (end) => {
      const answer = await (await serve()).post('x', { 'content-type': `multipart/form-data${end}` });
      expect(answer).toMatchObject(refusal(400, /boundary/));
    },
  );

  const cut = (bytes, lengths) => {
    const chunks = [];
    for (let start = 0; start < bytes.length; start += chunks.at(-1).length) {
      chunks.push(bytes.subarray(start, start + lengths[chunks.length % lengths.length]));
    }
    return chunks;
  };
  const lengths = fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1 });

  test('reads the same however it is cut into chunks', async () => {
    const value = fc.string({ unit: fc.constantFrom('\r', '\n', '\r\n', '-', '\r\n--', 'é', 'x') });
    const property = fc.asyncProperty(fc.array(value, { maxLength: 4 }), lengths, async (values, sizes) => {
      const { pairs } = await read(cut(multipart(...values.map((text) => ['name="a"', text])), sizes));
      expect(pairs).toEqual(values.flatMap((text) => ['a', text]));
    });
    await fc.assert(property, runs);
  });

  test('is read or refused with 400, whatever it holds', async () => {
    const head = '\r\nContent-Disposition: form-data; name=a';
    const pieces = [
      '\r\n--B',
      '\r\n--B',
      '--B',
      '\r\n--B--',
      '-',
      '\r\n',
      '\r\n\r\n',
      head,
      `${head}\r\n\r\n`,
      'x',
      '"',
    ];
    const property = fc.asyncProperty(fc.string({ unit: fc.constantFrom(...pieces) }), lengths, async (text, sizes) => {
      const status = await read(cut(Buffer.from(text), sizes)).then(
        () => 200,
        (error) => error.status,
      );
      expect([200, 400]).toContain(status);
    });
    await fc.assert(property, runs);
  });
});

describe('limits', () => {
  const bytes = (count) => 'x'.repeat(count);
  const field = (count) => ['name="é"', bytes(count)];

  test.each([
    ['maxUploadBytes', 300_000, 413, (more) => [file(bytes(100_000)), field(9), file(bytes(200_000 + more))]],
    ['maxFiles', 2, 413, (more) => Array(2 + more).fill(file('x'))],
    ['maxBodyBytes', 100_000, 413, (more) => [field(96), file(bytes(200_000)), field(99_900 + more)]],
    ['maxParameters', 3000, 400, (more) => [file('x'), ...Array(3000 + more).fill(field(1))]],
    ['maxParameters', 2, 400, (more) => Array(2 + more).fill(['name=f; filename=""', ''])],
  ])('accepts %s of %i, and refuses one more with %i', async (name, value, status, parts) => {
    const { post } = await serve(echo({ [name]: value }));
    expect((await post(multipart(...parts(0)), MULTIPART)).status).toBe(200);
    expect(await post(multipart(...parts(1)), MULTIPART)).toMatchObject(refusal(status, new RegExp(name)));
  });

  test.each([
    ['preamble', ''],
    ['header', '--B\r\nX: '],
    ['epilogue', multipart(file('x'))],
  ])('ends an endless %s', async (_, start) => {
    function* endless() {
      yield start;
      for (;;) yield bytes(10_000);
    }
    await expect(read(endless())).rejects.toMatchObject(refusal(413, /maxBodyBytes/));
  });

  test('reads no faster than the disk writes, and does not hold that against the client', async () => {
    const prototype = await fileHandlePrototype();
    const write = prototype.writeFile;
    let sent = 0;
    let sentDuringStall;
    vi.spyOn(prototype, 'writeFile').mockImplementationOnce(async function (data) {
      await sleep(150);
      sentDuringStall = sent;
      return write.call(this, data);
    });
    function* source() {
      yield multipart(file('')).subarray(0, -9);
      for (; sent < 100; sent++) yield Buffer.alloc(65536);
      yield '\r\n--B--';
    }
    const body = await read(source(), { idleTimeoutMs: 50 });
    await removeUploads(body);
    expect(body.files[0].file.size).toBe(100 * 65536);
    expect(sentDuringStall).toBeLessThan(20);
  });
});

describe('temporary files', () => {
  test('are gone when the client leaves midway', async () => {
    const { socket, request } = (await serve(() => {})).open({ ...MULTIPART, 'content-length': '999999' });
    socket.write(multipart(file('whole'), file('x'.repeat(1000))).subarray(0, -100));
    const reading = readBody(await request, resolveLimits(), 0);
    await vi.waitFor(() => expect(spooled()).toHaveLength(3), 10_000);
    socket.destroy();
    await expect(reading).rejects.toMatchObject(refusal(400, /client left/));
    expect([...spooled(), ...openHandles()]).toEqual([]);
  });

  test('are gone when the disk fails, which is reported as our fault', async () => {
    const full = Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
    vi.spyOn(await fileHandlePrototype(), 'writeFile').mockRejectedValue(full);
    await expect(read([multipart(file('x'))])).rejects.toBe(full);
    useTemporaryFolder(join(folder, 'missing'));
    await expect(read([multipart(file('x'))])).rejects.toMatchObject({ code: 'ENOENT' });
  });

  test.skipIf(process.platform === 'win32')('are private, but a saved copy has ordinary permissions', async () => {
    const body = await read([multipart(file('x'))]);
    const modes = spooled().map((path) => statSync(join(spool, path)).mode & 0o777);
    await body.files[0].file.save(join(folder, 'saved'));
    await removeUploads(body);
    await writeFile(join(folder, 'ordinary'), '');
    expect(modes).toEqual([0o700, 0o600]);
    expect(statSync(join(folder, 'saved')).mode).toBe(statSync(join(folder, 'ordinary')).mode);
  });

  test('can be saved and streamed many times at once, into new folders', async () => {
    const contents = randomBytes(300_000);
    const body = await read([multipart(file(contents))]);
    const [{ file: upload }] = body.files;
    const targets = [join(folder, 'a/b/one'), pathToFileURL(join(folder, 'c d/two'))];
    const [streamed] = await Promise.all([buffer(upload.stream()), ...targets.map((target) => upload.save(target))]);
    await expect(upload.save(folder)).rejects.toThrow(/EISDIR|EPERM/);
    await removeUploads(body);
    for (const copy of [streamed, ...targets.map((target) => readFileSync(target))]) {
      expect(copy.equals(contents)).toBe(true);
    }
  });

  test('are removed with their streams closed, after a running save, and say so when used later', async () => {
    const body = await read([multipart(file(randomBytes(300_000)))]);
    const [{ file: upload }] = body.files;
    const halfRead = upload.stream();
    await once(halfRead, 'readable');
    const unread = upload.stream();
    void upload.save(join(folder, 'late'));
    await Promise.all([removeUploads(body), removeUploads(body)]);
    expect([halfRead.closed, unread.closed]).toEqual([true, true]);
    expect(statSync(join(folder, 'late')).size).toBe(300_000);
    expect(() => upload.stream()).toThrow(/^STRIPES_UPLOAD_REMOVED: The upload "a.txt"/);
    await expect(upload.save(join(folder, 'never'))).rejects.toMatchObject({ code: 'STRIPES_UPLOAD_REMOVED' });
  });
});
