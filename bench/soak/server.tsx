import { mkdirSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  ActionBean,
  DefaultHandler,
  DontValidate,
  HandlesEvent,
  JsonResolution,
  MemorySessionStore,
  Once,
  RedirectResolution,
  SourcePage,
  StreamingResolution,
  UrlBinding,
  Validate,
  createApp,
  formFor,
  type FileBean,
} from '@stripes/dispatch';
import { RedisSessionStore } from '@stripes/dispatch/redis';
import { createClient } from 'redis';

export interface Reading {
  heapBytes: number;
  /** Sockets, timers and the like that keep the event loop alive. */
  handles: number;
  descriptors: number;
  temporaryFiles: number;
  keptFiles: number;
  redisKeys: number;
  /** The keys that would never expire. */
  lastingRedisKeys: number;
  logged: number;
}

const { Form, Input, Errors, Messages, Submit } = formFor<Article>();

@UrlBinding('/articles/{id}')
class Article extends ActionBean {
  @Validate({ type: 'integer', required: true }) id = 0;
  @Validate({ required: true, on: ['save'], maxlength: 80 }) title?: string;
  @Validate({ type: 'decimal', minvalue: 0 }) price?: string;

  @DefaultHandler()
  @SourcePage()
  view() {
    return (
      <Form>
        <Messages /> <Errors />
        <Input name="title" /> <Input name="price" />
        <Submit event="save">Save</Submit>
      </Form>
    );
  }

  @HandlesEvent()
  save() {
    this.context.addMessage(`Saved ${this.title}.`);
    return new RedirectResolution(Article).addParameter('id', this.id);
  }
}

@UrlBinding('/visits')
class Visits extends ActionBean {
  @DefaultHandler()
  async count() {
    const session = await this.context.session();
    const visits = Number(session.get('visits') ?? 0) + 1;
    session.set('visits', visits);
    await sleep(5);
    return new JsonResolution({ visits });
  }
}

@UrlBinding('/files')
class Files extends ActionBean {
  @Validate({ type: 'file', required: true, on: ['upload'] }) file?: FileBean;

  @DefaultHandler()
  download() {
    return StreamingResolution.fromFile(process.argv[2]!);
  }

  @HandlesEvent()
  async upload() {
    return new JsonResolution({ bytes: (await buffer(this.file!.stream())).length });
  }
}

const order = formFor<Order>();

@UrlBinding('/order')
class Order extends ActionBean {
  @Validate({ type: 'integer', list: true }) counts: number[] = [];
  @Validate({ type: 'file', keep: true, required: true }) file?: FileBean;

  @DefaultHandler()
  @DontValidate()
  @SourcePage()
  view() {
    const { Form, Field, Rows, ErrorSummary, Submit } = order;
    return (
      <Form live>
        <ErrorSummary /> <Field name="file" /> <Submit event="save" />
        <Rows name="counts" min={1}>
          {({ name }) => <Field name={name} />}
        </Rows>
      </Form>
    );
  }

  @HandlesEvent()
  @Once()
  async save() {
    return new RedirectResolution(Order).setAnchor(String((await buffer(this.file!.stream())).length));
  }
}

const redis = process.argv[3] ? await createClient({ url: process.argv[3] }).connect() : undefined;
const folder = join(tmpdir(), 'kept');
mkdirSync(folder);

let logged = 0;
const log = (details: object, message: string) => void (logged++ < 10 && console.error(message, details));

const app = await createApp({
  beans: [Article, Visits, Files, Order],
  keys: ['a key that only the soak uses'],
  // Small enough to be full within seconds, so that its filling is not taken for a leak.
  sessionStore: redis
    ? new RedisSessionStore(redis, { ttlSeconds: 10, timeoutMs: 10_000 })
    : new MemorySessionStore({ maxSessions: 1000 }),
  keptFiles: { folder, ttlSeconds: 10 },
  logger: { warn: log, error: log },
});
const server = await app.listen({ port: 0 });

process.on('message', async () => {
  const [, keys = 0, expiring = 0] = /keys=(\d+),expires=(\d+)/.exec((await redis?.info('keyspace')) ?? '') ?? [];
  gc!();
  const reading: Reading = {
    heapBytes: process.memoryUsage().heapUsed,
    handles: process.getActiveResourcesInfo().length,
    descriptors: readdirSync('/dev/fd').length,
    temporaryFiles: readdirSync(tmpdir()).filter((name) => name.startsWith('stripes-')).length,
    keptFiles: readdirSync(folder).length,
    redisKeys: Number(keys),
    lastingRedisKeys: Number(keys) - Number(expiring),
    logged,
  };
  process.send!(reading);
});
process.on('disconnect', () => process.exit());
process.send!(server.url);
