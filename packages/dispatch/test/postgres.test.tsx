// Records from a real Postgres, through the pg driver and a real browser.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  ActionBean,
  DefaultHandler,
  DontBind,
  HandlesEvent,
  JsonResolution,
  UrlBinding,
  Validate,
  formFor,
} from '@stripes/dispatch';
import { examplesOf } from '../../../scripts/lib/markdown.js';
import { newPage, press, skipChromium } from './chromium.js';
import { startPostgres } from './postgres-server.js';
import { serve } from './serve.js';

const { Form, Input, TextArea, Checkbox, Select, Submit } = formFor();

describe.skipIf(skipChromium)('on Postgres', () => {
  let server, client;
  const row = async (sql, ...values) => (await client.query(sql, values)).rows[0];

  beforeAll(async () => {
    vi.stubEnv('TZ', 'Europe/Warsaw');
    server = await startPostgres();
    client = new pg.Client(server.url);
    await client.connect();
  });
  afterAll(async () => {
    vi.unstubAllEnvs();
    await client.end();
    await server.close();
  });

  test("the manual's example edits a record", async () => {
    const folder = mkdtempSync(fileURLToPath(new URL('./.manual-', import.meta.url)));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    for (const { path, text } of examplesOf(
      fileURLToPath(new URL('../../../docs/pages-and-forms.md', import.meta.url)),
    )) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    await client.query("CREATE TABLE articles AS SELECT 1 AS id, 'R&D' AS title, true AS published");
    vi.stubGlobal('articles', {
      find: (id) => row('SELECT * FROM articles WHERE id = $1', id),
      update: (id, { title, published }) =>
        row('UPDATE articles SET title = $2, published = $3 WHERE id = $1', id, title, published),
    });
    const { ArticleAction } = await import(join(folder, 'src/actions/article.tsx'));
    const tab = await newPage();
    await tab.goto(`${(await serve([ArticleAction])).origin}/articles/1`);
    await press(tab, 'Save');
    expect(await row('SELECT * FROM articles')).toEqual({ id: 1, title: 'R&D', published: true });
    await tab.getByLabel('Published').uncheck();
    await press(tab, 'Save');
    expect([await tab.getByRole('status').textContent(), (await row('SELECT * FROM articles')).published]).toEqual([
      'Saved.',
      false,
    ]);
  });

  test('an untouched German form changes no column', async () => {
    const columns = {
      born: ["DATE '1991-03-09'", { type: 'date' }, <Input name="a.born" type="date" />],
      typed: ["DATE '1991-03-09'", { type: 'date' }, <Input name="a.typed" />],
      vat: ['0.19::numeric(5,4)', { type: 'percentage' }, <Input name="a.vat" type="number" />],
      price: ['1.125::numeric(9,3)', { type: 'decimal', scale: 3 }, <Input name="a.price" />],
      serial: ['9007199254740993::bigint', { type: 'bigint' }, <Input name="a.serial" type="number" />],
      at: ["TIMESTAMPTZ '2021-10-31 01:30:00.5Z'", { type: 'datetime' }, <Input name="a.at" type="datetime-local" />],
      note: ['NULL::text', { whenEmpty: null }, <TextArea name="a.note" />],
      agreed: ['NULL::boolean', { type: 'boolean', whenEmpty: null }, <Checkbox name="a.agreed" />],
      owner: ['7', { type: 'integer' }, <Select name="a.owner" options={[1, 2]} />],
      roles: [
        "ARRAY['b', 'gone', 'a']",
        { list: true },
        ['a', 'b'].map((role) => <Checkbox name="a.roles" value={role} />),
      ],
    };
    const entries = Object.entries(columns);
    await client.query(`CREATE TABLE records AS SELECT ${entries.map(([name, [sql]]) => `${sql} AS ${name}`)}`);

    @UrlBinding('/')
    class RecordAction extends ActionBean {
      @Validate({ fields: Object.fromEntries(entries.map(([name, [, rules]]) => [name, rules])) }) a;
      @DefaultHandler() @DontBind() async view() {
        this.a = await row('SELECT * FROM records');
        return (
          <Form children={[entries.map(([, [, , control]]) => control), <Submit event="save" children="Save" />]} />
        );
      }
      @HandlesEvent() async save() {
        await row(
          `INSERT INTO records VALUES (${entries.map((_, index) => `$${index + 1}`)})`,
          ...entries.map(([name]) => this.a[name]),
        );
        return new JsonResolution('saved');
      }
    }
    const tab = await newPage({ locale: 'de-DE' });
    await tab.goto((await serve([RecordAction], { locales: ['de-DE'], timeZone: 'Europe/Warsaw' })).origin);
    await press(tab, 'Save');
    const [before, after] = (await client.query('SELECT records::text FROM records')).rows;
    expect(after).toEqual(before);
  });
});
