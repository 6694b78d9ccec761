import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  ActionBean,
  CloseMethod,
  DefaultHandler,
  ForwardResolution,
  HandlesEvent,
  JsonResolution,
  RedirectResolution,
  SourcePage,
  StreamingResolution,
  UrlBinding,
  Validate,
  Wizard,
  createApp,
  formFor,
  raw,
} from '@stripes/dispatch';
import { MockRoundtrip } from '@stripes/dispatch/testing';
import { KEYS } from './serve.js';

const { Form, Input, TextArea, Checkbox, Radio, Select, Hidden, FileInput, Messages, Submit } = formFor();

@UrlBinding('/items/{id}')
class ItemAction extends ActionBean {
  @Validate({ type: 'integer', required: true }) id;
  @Validate({ required: true, on: ['save'] }) title = 'R&D <"1">';
  @Validate({ type: 'number' }) price;
  @Validate({ trim: false }) notes = '\none\ntwo';
  @Validate({ type: 'boolean' }) active = true;
  @Validate({ list: true }) tags = ['a'];
  @Validate({ oneOf: ['s', 'm'] }) size = 's';
  @Validate({ type: 'integer', encrypted: true }) owner = 1;
  @Validate({ encrypted: true }) secret = 'kept';
  @Validate({ type: 'file', list: true }) photos;

  @DefaultHandler()
  @SourcePage()
  view() {
    return (
      <>
        <Messages />
        <Form action={SearchAction} method="get" id="search">
          <Input name="words" />
        </Form>
        <Form>
          <Input name="title" /> <Input name="price" /> <TextArea name="notes" /> <Checkbox name="active" />
          <Checkbox name="tags" value="a" /> <Checkbox name="tags" value="b" />
          <Radio name="size" value="s" /> <Radio name="size" value="m" />
          <Select
            name="owner"
            options={[
              { value: 1, label: 'Ann' },
              { value: 2, label: 'Bo' },
            ]}
          />
          <Hidden name="secret" /> <FileInput name="photos" />
          <Submit event="save">Save</Submit> <Submit>Reload</Submit> <Submit event="pass" disabled />
        </Form>
      </>
    );
  }

  @HandlesEvent('store')
  async save() {
    this.uploads = await Promise.all(
      (this.photos ?? []).map(async (file) => `${file.name}: ${await text(file.stream())}`),
    );
    this.context.addMessage('Saved.');
    return new RedirectResolution(ItemAction).addParameter('id', this.id);
  }

  @HandlesEvent()
  pass() {
    return new ForwardResolution(SearchAction);
  }

  @CloseMethod()
  async close() {
    await sleep(5);
    this.closed = true;
  }
}

@UrlBinding('/search')
class SearchAction extends ActionBean {
  @Validate() words;

  @DefaultHandler({ methods: ['GET', 'POST', 'DELETE'] })
  async view() {
    const { context } = this;
    const session = await context.session();
    session.set('visits', (session.get('visits') ?? 0) + 1);
    if (this.words === 'leave') await session.destroy();
    return new JsonResolution({ method: context.request.method, visits: session.get('visits') });
  }
}

@UrlBinding('/echo')
class EchoAction extends ActionBean {
  @Validate() html;
  @Validate() to;

  @DefaultHandler()
  async view() {
    if (this.to) return new RedirectResolution(this.to).setPermanent();
    if (this.html) return <main>{raw(this.html)}</main>;
    return new StreamingResolution('text/plain', 'Grüße').setCharacterEncoding('iso-8859-1');
  }
}

@UrlBinding('/join')
@Wizard({ startEvents: ['begin'] })
class JoinAction extends ActionBean {
  @Validate({ required: true }) name;
  @Validate({ required: true }) city;

  @DefaultHandler() begin() {
    return (
      <Form>
        <Input name="name" /> <Submit event="next" />
      </Form>
    );
  }

  @HandlesEvent() next() {
    return (
      <Form>
        <Input name="city" /> <Submit event="finish" />
      </Form>
    );
  }

  @HandlesEvent() finish() {
    return new JsonResolution([this.name, this.city]);
  }
}

async function start(options = {}, visitor = {}) {
  const app = await createApp({ beans: [ItemAction, SearchAction, EchoAction, JoinAction], keys: KEYS, ...options });
  onTestFinished(() => app.close());
  return { app, roundtrip: new MockRoundtrip(app, visitor) };
}

const itemPage = async (options) => (await start(options)).roundtrip.execute(ItemAction, { params: { id: 7 } });

describe('execute', () => {
  test('gives the bean, the event, the redirect and the messages, once the bean is closed', async () => {
    const { roundtrip } = await start();
    const trip = await roundtrip.execute(ItemAction, {
      event: 'save',
      params: { id: '7', title: 'A', tags: ['x', 'y'], owner: 2, secret: 's' },
    });
    expect(trip).toMatchObject({ status: 303, event: 'save', errors: [], messages: ['Saved.'] });
    expect(trip.redirect).toMatch(/^\/items\/7\?/);
    expect(trip.bean).toMatchObject({ id: 7, title: 'A', tags: ['x', 'y'], owner: 2, secret: 's', closed: true });
  });

  test('gives the errors and the page that shows the text as typed', async () => {
    const { roundtrip } = await start();
    const trip = await roundtrip.execute(ItemAction, { event: 'save', params: { id: 7, title: '', price: 'two' } });
    expect([trip.status, trip.redirect]).toEqual([422, undefined]);
    expect(trip.errors.map(({ field }) => field).sort()).toEqual(['price', 'title']);
    expect(trip.page).toContain('value="two"');
    await expect(trip.follow()).rejects.toThrow(
      /^STRIPES_UNEXPECTED_TRIP: POST \/items\/7 did not redirect.* 422.*\[title\]/,
    );
    expect(() => trip.json).toThrow(/gave no JSON/);
  });

  test("reads text in the visitor's locale, and a number as it is", async () => {
    const { roundtrip } = await start({ locales: ['en-US', 'de-DE'] }, { headers: { 'Accept-Language': 'de' } });
    const price = async (price, headers) =>
      (await roundtrip.execute(ItemAction, { event: 'save', params: { id: 1, title: 'A', price }, headers })).bean
        .price;
    expect([await price('1.125'), await price(1.125), await price('1.125', { 'accept-language': 'en' })]).toEqual([
      1125, 1.125, 1.125,
    ]);
  });

  test('sends long text and files in the body', async () => {
    const { roundtrip } = await start();
    const files = { photos: [new File(['one'], 'é.txt'), new File(['two'], 'b.txt')] };
    const { bean } = await roundtrip.execute(ItemAction, {
      event: 'save',
      params: { id: 1, title: 'x'.repeat(20_000) },
      files,
    });
    expect([bean.title.length, bean.uploads]).toEqual([20_000, ['é.txt: one', 'b.txt: two']]);
    await expect(roundtrip.execute(ItemAction, { method: 'GET', files })).rejects.toThrow(/^STRIPES_INVALID_TRIP/);
  });

  test('keeps cookies for each visitor, until they are cleared', async () => {
    const { app, roundtrip } = await start();
    await roundtrip.execute(SearchAction);
    expect((await roundtrip.execute('/search', { method: 'delete' })).json).toEqual({ method: 'DELETE', visits: 2 });
    expect((await new MockRoundtrip(app).execute(SearchAction)).json.visits).toBe(1);
    expect(roundtrip.cookies.size).toBe(1);
    await roundtrip.execute(SearchAction, { params: { words: 'leave' } });
    expect(roundtrip.cookies.size).toBe(0);
  });

  test('gives each of several trips at once its own bean, also past a forward', async () => {
    const { roundtrip } = await start();
    const trips = await Promise.all(
      [1, 2, 3].map((id) => roundtrip.execute(ItemAction, { event: 'pass', params: { id } })),
    );
    expect(trips.map(({ bean, event, json }) => [bean.id, event, json.method])).toEqual(
      [1, 2, 3].map((id) => [id, 'pass', 'POST']),
    );
  });

  test('gives the bytes, and the text in its own encoding', async () => {
    const trip = await (await start()).roundtrip.execute(EchoAction);
    expect([trip.bytes.length, trip.page]).toEqual([5, 'Grüße']);
  });

  test('says so when no bean was reached', async () => {
    const { app, roundtrip } = await start();
    const lost = await roundtrip.execute('/nowhere');
    expect(() => lost.bean).toThrow(/^STRIPES_UNEXPECTED_TRIP: GET \/nowhere reached no bean.* 404/);
    await app.close();
    expect(await roundtrip.execute(EchoAction)).toMatchObject({ status: 503, errors: [], messages: [] });
  });

  test('refuses an app that was not awaited', () => {
    expect(() => new MockRoundtrip(Promise.resolve())).toThrow(/^STRIPES_INVALID_TRIP/);
  });
});

describe('follow', () => {
  test.each([undefined, '/shop'])(
    'brings the messages to the target once, under the base path %s',
    async (basePath) => {
      const saved = await (await itemPage({ basePath })).submit({ event: 'save' });
      const shown = await saved.follow(ItemAction);
      expect([shown.bean.id, shown.event, shown.messages]).toEqual([7, 'view', ['Saved.']]);
      const again = await saved.follow(SearchAction);
      expect(again.messages).toEqual([]);
      expect(() => again.bean).toThrow(/reached ItemAction, where SearchAction was expected/);
    },
  );

  test('repeats the request after 308, and stays within the app', async () => {
    const { roundtrip } = await start();
    const to = (to) => roundtrip.execute(EchoAction, { method: 'POST', params: { to, words: 'kept' } });
    expect((await (await to('/search')).follow()).bean.words).toBe('kept');
    await expect((await to('https://other.test/search')).follow()).rejects.toThrow(/out of the app/);
  });
});

describe('submit', () => {
  test('sends what the page shows', async () => {
    const { bean, errors } = await (await itemPage()).submit({ event: 'save' });
    expect(errors).toEqual([]);
    expect(bean).toMatchObject({
      id: 7,
      title: 'R&D <"1">',
      active: true,
      tags: ['a'],
      size: 's',
      owner: 1,
      secret: 'kept',
    });
    expect(bean.notes).toMatch(/^\r?\none\r?\ntwo$/);
  });

  test('types, ticks, unticks, chooses and uploads', async () => {
    const params = { title: 'New', price: 2.5, active: false, tags: ['b'], size: 'm', owner: 'Bo' };
    const { bean } = await (
      await itemPage()
    ).submit({ event: 'save', params, files: { photos: new File(['x'], 'x.txt') } });
    expect(bean).toMatchObject({ ...params, owner: 2, uploads: ['x.txt: x'] });
  });

  test('corrects a form that came back with errors', async () => {
    const refused = await (await itemPage()).submit({ event: 'save', params: { price: 'two', active: false } });
    expect(refused.status).toBe(422);
    expect((await refused.submit({ event: 'save', params: { price: '2' } })).bean).toMatchObject({
      price: 2,
      active: false,
    });
  });

  test('picks the form by its bean, its id or its button', async () => {
    const page = await itemPage();
    expect((await page.submit({ action: SearchAction, params: { words: 'a b' } })).bean.words).toBe('a b');
    expect((await page.submit({ form: 'search' })).json.method).toBe('GET');
    expect((await page.submit({ event: 'view' })).bean.id).toBe(7);
    expect((await page.submit()).event).toBe('save');
  });

  test('takes a wizard through its pages, which execute cannot skip', async () => {
    const { roundtrip } = await start();
    const second = await (await roundtrip.execute(JoinAction)).submit({ params: { name: 'Ann' } });
    expect((await second.submit({ params: { city: 'Oslo' } })).json).toEqual(['Ann', 'Oslo']);
    expect((await roundtrip.execute(JoinAction, { event: 'finish', params: { name: 'A', city: 'B' } })).status).toBe(
      422,
    );
  });

  test.each([
    [{ form: 'nope' }, /no such form.*"search"/],
    [{ event: 'pass' }, /no enabled button for the event "pass".*"save"/],
    [{ params: { titel: 'x' } }, /no enabled control "titel".*"title"/],
    [{ params: { title: ['a', 'b'] } }, /no 2 controls named "title"/],
    [{ params: { owner: 'Cy' } }, /no choice "Cy" for "owner". It offers "Ann", "Bo"/],
    [{ files: { title: new Blob([]) } }, /no enabled file input "title".*"photos"/],
  ])('refuses %j, which the page does not offer', async (options, message) => {
    await expect((await itemPage()).submit(options)).rejects.toThrow(message);
  });

  test('reads markup that was written without the components', async () => {
    const html = `<!-- <form action="/nowhere"> --><script>"<form>"</script>
      <FORM id=f action='/nowhere'>
        <input name=a value='1 > &#x41;&#66;'> <input name=b disabled value=2> <input type=checkbox name=c checked>
        <fieldset disabled><input name=d value=4></fieldset> <button type=button name=e>No</button>
        <select name=f><option disabled>x<option> y </select>
        <select name=g multiple><option selected>1<option>2<option selected>3</select>
        <input type=submit name=go value=Go formaction=/search formmethod=post>
      </form> <input form=f name=h value=8> <input name=i value=9>`;
    const page = await (await start()).roundtrip.execute('/echo', { method: 'POST', params: { html } });
    const { bean, json } = await page.submit();
    const sent = [...'abcdefghi', 'go'].flatMap((name) =>
      bean.context.getParameterValues(name).map((text) => `${name}=${text}`),
    );
    expect([json.method, ...sent]).toEqual(['POST', 'a=1 > AB', 'c=on', 'f=y', 'g=1', 'g=3', 'h=8', 'go=Go']);
  });
});
