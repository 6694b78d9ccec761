import { Agent, request } from 'node:http';

export const DOWNLOAD_BYTES = 1024 * 1024;
const UPLOAD_BYTES = 128 * 1024;

const FORM = 'application/x-www-form-urlencoded';
const UPLOAD = Buffer.concat([
  Buffer.from('--B\r\ncontent-disposition: form-data; name="file"; filename="a.bin"\r\n\r\n'),
  Buffer.alloc(UPLOAD_BYTES, 'x'),
  Buffer.from('\r\n--B--\r\n'),
]);

export class Tally {
  requests = 0;
  abandoned = 0;
  serverErrors = 0;
  /** Answers that were not the expected ones, and connections that broke, by what went wrong. */
  readonly faults = new Map<string, number>();
}

interface Step {
  path: string;
  type?: string;
  body?: Buffer;
  status: number;
  check?: (body: Buffer) => boolean;
}

/** One connection, with its cookie. It abandons every tenth request. */
export class Visitor {
  private readonly agent = new Agent({ keepAlive: true, maxSockets: 1 });
  private readonly cookies = new Map<string, string>();
  /** The hidden inputs of the last page, as a query. */
  private hidden = '';
  private sent: number;
  private errands = 0;
  private abandoned = 0;

  constructor(
    private readonly origin: string,
    private readonly tally: Tally,
    private readonly id: number,
  ) {
    this.sent = id;
  }

  async runUntil(endMs: number): Promise<void> {
    while (performance.now() < endMs) await this.errand();
  }

  leave(): void {
    this.agent.destroy();
  }

  private async errand(): Promise<unknown> {
    const turn = this.id + this.errands++;
    const path = `/articles/${turn}`;
    if (turn % 5 === 0) this.cookies.clear();
    // Seven has no factor in common with ten, so each kind of request is abandoned in its turn.
    switch (turn % 7) {
      case 0:
        return this.send({ path, status: 200, check: (body) => body.includes('<form') });
      case 1:
        return this.send({ path, type: FORM, body: Buffer.from('save=&price=free'), status: 422 });
      case 2: {
        const target = await this.send({ path, type: FORM, body: Buffer.from(`save=&title=No.${turn}`), status: 303 });
        return target && this.send({ path: target, status: 200 });
      }
      case 3:
        return this.send({
          path: '/files?upload=',
          type: 'multipart/form-data; boundary=B',
          body: UPLOAD,
          status: 200,
          check: (body) => body.includes(String(UPLOAD_BYTES)),
        });
      case 4:
        return this.send({ path: '/files', status: 200, check: (body) => body.length === DOWNLOAD_BYTES });
      case 5:
        return this.order();
      default:
        return this.send({ path: '/visits', status: 200 });
    }
  }

  /** Fails with a file, adds a row, and saves twice. It stops at a request that it has abandoned. */
  private async order(): Promise<void> {
    const post = (text: string, status: number) => ({
      path: '/order',
      type: FORM,
      body: Buffer.from(`${this.hidden}&${text}`),
      status,
    });
    const hasFile = (body: Buffer) => body.includes('kept-file');
    const steps = [
      () => ({ path: '/order', status: 200 }),
      () => ({
        path: `/order?${this.hidden.split('&')[0]}&save=&counts[0]=x`,
        type: 'multipart/form-data; boundary=B',
        body: UPLOAD,
        status: 422,
        check: hasFile,
      }),
      () => ({ ...post('_redraw=add+counts&_touched=', 200), check: hasFile }),
      () => post('save=', 303),
      () => post('save=', 303),
    ];
    for (const step of steps) {
      const { abandoned } = this;
      await this.send(step());
      if (this.abandoned > abandoned) return;
    }
  }

  /** Gives the target of a redirect. */
  private send({ path, type, body, status, check }: Step): Promise<string | undefined> {
    const { tally, agent } = this;
    const cookie = [...this.cookies.values()].join('; ');
    const abandons = this.sent++ % 10 === 0;
    const fault = (what: string) => tally.faults.set(what, (tally.faults.get(what) ?? 0) + 1);
    tally.requests++;
    this.abandoned += Number(abandons);
    tally.abandoned += Number(abandons);

    return new Promise((resolve) => {
      const headers = body ? { cookie, 'content-type': type, 'content-length': body.length } : { cookie };
      const outgoing = request(this.origin + path, { agent, method: body ? 'POST' : 'GET', headers, timeout: 30_000 });
      const broke = (error: Error) => {
        if (!abandons) fault(error.message);
        resolve(undefined);
      };
      const abandon = () => {
        outgoing.destroy();
        resolve(undefined);
      };
      outgoing.on('timeout', () => outgoing.destroy(new Error('no answer'))).on('error', broke);
      outgoing.on('response', (response) => {
        if (response.statusCode! >= 500) tally.serverErrors++;
        if (abandons) return abandon();
        for (const line of response.headers['set-cookie'] ?? [])
          this.cookies.set(line.split('=')[0]!, line.split(';')[0]!);
        const chunks: Buffer[] = [];
        response.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', broke);
        response.on('end', () => {
          if (response.statusCode !== status) fault(`status ${response.statusCode} in place of ${status}`);
          else if (check?.(Buffer.concat(chunks)) === false) fault('wrong body');
          if (path.startsWith('/order') && status !== 303) {
            const inputs = String(Buffer.concat(chunks)).matchAll(/type="hidden" name="(.*?)" value="(.*?)"/g);
            this.hidden = Array.from(inputs, ([, name, value]) => `${name}=${value}`).join('&');
          }
          resolve(response.headers.location);
        });
      });

      // A body is left half sent, a download is left at its first bytes, and any other request before its answer.
      if (!abandons) outgoing.end(body);
      else if (body) outgoing.write(body.subarray(0, body.length / 2), () => setTimeout(abandon, 50));
      else if (path === '/files') outgoing.end();
      else outgoing.end(abandon);
    });
  }
}
