import { afterEach, describe, expect, test, vi } from 'vitest';
import { ActionBean, DefaultHandler, DontBind, DontValidate, ForwardResolution } from '@stripes/dispatch';
import { HandlesEvent, JsonResolution, SourcePage, UrlBinding, Validate } from '@stripes/dispatch';
import { ValidationMethod, Wizard, formFor } from '@stripes/dispatch';
import { formOf, shown, submit } from './browser.js';
import { HOSTS, sealOf, serve } from './serve.js';

const { Form, Input, Checkbox, FileInput, Errors, Submit } = formFor();
const step = (title, controls, ...events) => (
  <Form>
    <h1>{title}</h1> <Errors /> {controls}{' '}
    {events.map((event) => (
      <Submit event={event} />
    ))}
  </Form>
);
const titleOf = (page) => /<h1>(\w+)/.exec(page.text)?.[1];

@UrlBinding('/join/{plan}')
@Wizard({ startEvents: ['start'], ttlSeconds: 60 })
class Join extends ActionBean {
  @Validate({ required: true }) plan;
  @Validate({ required: true, minlength: 3 }) name;
  @Validate({ required: true }) password;
  @Validate({ type: 'boolean' }) news = true;
  @Validate({ type: 'number', required: true }) height;
  @Validate({ required: true }) city;
  @Validate({ type: 'boolean' }) admin = false;

  @DefaultHandler() start() {
    return this.one();
  }
  @HandlesEvent() toTwo() {
    return this.two();
  }
  @HandlesEvent() toThree() {
    return this.three();
  }
  @HandlesEvent() @DontValidate() backToOne() {
    return this.one();
  }
  @HandlesEvent() @DontBind() backToTwo() {
    return this.two();
  }
  @HandlesEvent() finish() {
    const { plan, name, password, news, height, city, admin } = this;
    return new JsonResolution({ plan, name, password, news, height, city, admin });
  }
  @ValidationMethod({ on: ['toTwo'] }) isFree(errors) {
    if (this.name === 'taken') errors.add('name', 'That name is taken.');
  }
  @SourcePage({ on: ['toTwo'] }) one() {
    const controls = [<Input name="name" />, <Input name="password" type="password" />, <Checkbox name="news" />];
    return step('One', controls, 'toTwo');
  }
  @SourcePage({ on: ['toThree'] }) two() {
    return step('Two', <Input name="height" />, 'toThree', 'backToOne');
  }
  @SourcePage() three() {
    return step('Three', <Input name="city" />, 'finish', 'backToTwo');
  }
}

const ONE = { name: 'Ada', password: 'secret', news: [], toTwo: '' };
const TWO = { height: '1.75', toThree: '' };
const THREE = { city: 'London', finish: '' };
const WHOLE = {
  plan: 'free',
  name: 'Ada',
  password: 'secret',
  news: false,
  height: 1.75,
  city: 'London',
  admin: false,
};

async function begin({ bean = Join, path = '/join/free', host = 'node', ...options } = {}) {
  const site = await serve([bean], options, host);
  const go = (page, ...rest) => submit(site, page, ...rest);
  const one = await site.get(path);
  const two = await go(one, ONE);
  return { ...site, go, one, two, three: titleOf(two) === 'Two' && (await go(two, TWO)) };
}

function expectRefused(answer) {
  expect([answer.status, sealOf(answer)]).toEqual([422, undefined]);
  expect(answer.text).toContain('start again');
}

afterEach(() => vi.useRealTimers());

test.each(HOSTS)('three pages add up to one bean on the %s host, and hide what they carry', async (host) => {
  const { go, three, cookies } = await begin({ host, basePath: '/shop', path: '/shop/join/free' });
  expect(three.text).not.toMatch(/Ada|secret/);
  expect(three.headers.get('cache-control')).toBe('private, no-cache');
  expect((await go(three, THREE)).json).toEqual(WHOLE);
  expect([...cookies.keys()]).toEqual(['stripes-visitor']);
});

test('each page shows its own errors, and goes on once they are mended', async () => {
  const { go, one } = await begin();
  let page = one;
  for (const [title, good, field, text] of [
    ['One', ONE, 'name', 'taken'],
    ['Two', TWO, 'height', 'tall'],
    ['Three', THREE, 'city', ''],
  ]) {
    const again = await go(page, { ...good, [field]: text });
    expect([again.status, titleOf(again), shown(again)[field]]).toEqual([422, title, text]);
    expect(again.text.match(/<li/g)).toHaveLength(1);
    page = await go(again, good);
  }
  expect(page.json).toEqual(WHOLE);
});

test('Back shows the earlier values, and keeps what was typed on the page that it leaves', async () => {
  const { go, three } = await begin();
  const two = await go(three, { city: 'Lon', backToTwo: '' });
  expect(shown(two)).toEqual({ height: '1.75' });
  const one = await go(two, { height: 'tall', backToOne: '' });
  expect([one.status, shown(one)]).toEqual([200, { name: 'Ada', password: '' }]);
  expect(one.text).not.toContain('role="alert"');

  const twoAgain = await go(one, { ...ONE, name: 'Grace' });
  expect(shown(twoAgain)).toEqual({ height: 'tall' });
  const threeAgain = await go(twoAgain, TWO);
  expect(shown(threeAgain)).toEqual({ city: 'Lon' });
  expect((await go(threeAgain, THREE)).json).toEqual({ ...WHOLE, name: 'Grace' });
});

test('a carried number keeps the locale of its page', async () => {
  const { go, one } = await begin({ locales: ['en-US', 'de-DE'] });
  const two = await go(one, ONE, { headers: { 'accept-language': 'de' } });
  expect((await go(await go(two, { ...TWO, height: '1.125' }), THREE)).json.height).toBe(1125);
});

describe('no page can be skipped', () => {
  test('by an event that the page did not offer', async () => {
    const { go, one, two } = await begin();
    expectRefused(await go(one, { ...WHOLE, finish: '' }));
    expectRefused(await go(two, THREE));
  });

  test.each([[[]], [''], ['junk']])('with the seal %j', async (_form) => {
    const { go, three } = await begin();
    expectRefused(await go(three, { ...WHOLE, ...THREE, _form }));
    expectRefused(await go(three, { backToTwo: '', _form }));
  });

  test("by failing the start event, to be shown a later page's form", async () => {
    const { get, go, one } = await begin();
    for (const answer of [await get('/join/free?height=x'), await go(one, { name: '' })])
      expect([answer.status, sealOf(answer)]).toEqual([422, undefined]);
  });

  test("by leaving a page's fields out", async () => {
    const { go, one } = await begin();
    const again = await go(one, { ...ONE, name: [] });
    expect([again.status, titleOf(again)]).toEqual([422, 'One']);
  });

  test("with another visitor's page", async () => {
    const { three, newVisitor } = await begin();
    const other = newVisitor();
    expectRefused(await submit(other, three, THREE));
    await other.get('/join/free');
    expectRefused(await submit(other, three, THREE));
  });

  test('with a page that has expired', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const { go, three } = await begin();
    vi.advanceTimersByTime(59_000);
    expect((await go(three, THREE)).json).toEqual(WHOLE);
    vi.advanceTimersByTime(2000);
    expectRefused(await go(three, THREE));
  });
});

describe('no page can be rewritten', () => {
  test('through the body or the query', async () => {
    const { go, three } = await begin();
    const changes = { ...THREE, name: 'taken', ' name': 'taken', 'news[]': 'true', admin: 'true', plan: 'gold' };
    expect((await go(three, changes, { to: '/join/free?name=taken&admin=1&plan=gold' })).json).toEqual(WHOLE);
  });

  test('by values given to the start event', async () => {
    const { go, three } = await begin({ path: '/join/free?admin=true' });
    expect((await go(three, THREE)).json).toEqual(WHOLE);
  });

  test('by sending it to another path', async () => {
    const { go, three } = await begin();
    for (const to of ['/join/gold', '/join']) expectRefused(await go(three, THREE, { to }));
  });

  test('and a required path parameter cannot be left out, or brought in later', async () => {
    const { go, one, two } = await begin({ path: '/join' });
    expect(two.text).toContain('Plan is required');
    expect((await go(one, { ...ONE, plan: 'gold' })).text).toContain('Plan is required');
  });
});

describe('forwards', () => {
  @UrlBinding('/join/{plan}')
  class Forwarding extends Join {
    @HandlesEvent() toTwo() {
      return new ForwardResolution(Forwarding, 'showTwo');
    }
    @HandlesEvent() @DontValidate() showTwo() {
      return this.two();
    }
    handleValidationErrors(errors) {
      const isRefused = errors.of('').some(({ code }) => code === 'validation.wizard.invalidState');
      return isRefused ? new ForwardResolution(Forwarding) : undefined;
    }
  }

  test('a step may forward to another event of the wizard', async () => {
    const { go, three } = await begin({ bean: Forwarding });
    expect((await go(three, THREE)).json).toEqual(WHOLE);
  });

  test("a refusal may forward to the start, which has nothing of another visitor's", async () => {
    const { three, newVisitor } = await begin({ bean: Forwarding });
    const other = newVisitor();
    const one = await submit(other, three, THREE);
    expect([titleOf(one), shown(one).name]).toEqual(['One', '']);
    expect(one.text).toContain('start again');
    expect(titleOf(await submit(other, one, ONE))).toBe('Two');
  });

  test('another bean can forward to the start or draw the first page, but cannot forward into the middle', async () => {
    @UrlBinding('/home')
    class Home extends ActionBean {
      @DefaultHandler() view() {
        const content = [<Input name="name" />, <Input name="password" />, <Submit event="toTwo" />];
        return <Form action={Join} params={{ plan: 'a b' }} children={content} />;
      }
      @HandlesEvent() enter() {
        return new ForwardResolution(Join, this.context.getParameter('to'));
      }
    }
    const site = await serve([Home, Join]);
    const two = await submit(site, await site.get('/home'), ONE);
    expect([titleOf(two), formOf(two).action]).toEqual(['Two', '/join/a%20b']);
    expect(titleOf(await site.post('/home', { enter: '', to: 'start' }))).toBe('One');
    expectRefused(await site.post('/home', { ...WHOLE, enter: '', to: 'finish' }));
  });
});

test('of two pages, the first may take a file, and the last needs no button', async () => {
  @UrlBinding('/apply')
  @Wizard({ startEvents: ['start'] })
  class Apply extends ActionBean {
    @Validate({ type: 'file', required: true }) cv;
    @Validate({ list: true, required: true }) skills;
    @DefaultHandler({ methods: ['GET'] }) start() {
      return step('One', [<FileInput name="cv" />, <Input name="skills" />, <Input name="skills" />], 'next');
    }
    @HandlesEvent() next() {
      return step(this.cv.name, []);
    }
    @DefaultHandler({ methods: ['POST'] }) finish() {
      return new JsonResolution({ cv: this.cv, skills: this.skills });
    }
  }
  const site = await serve([Apply]);
  const body = new FormData();
  body.append('_form', sealOf(await site.get('/apply')));
  for (const skill of ['sums', 'verse']) body.append('skills', skill);
  body.append('next', '');
  expect((await site.post('/apply', body)).status).toBe(422);
  body.append('cv', new Blob(['text']), 'Life');
  const two = await site.post('/apply', body);
  expect(titleOf(two)).toBe('Life');
  expect((await submit(site, two)).json).toEqual({ skills: ['sums', 'verse'] });
});
