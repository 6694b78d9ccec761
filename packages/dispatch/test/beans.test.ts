import { describe, expect, test } from 'vitest';
import * as stripes from '@stripes/dispatch';
import { serve } from './serve.js';

const { ActionBean, After, Before, DefaultHandler, HandlesEvent, JsonResolution, UrlBinding, Validate } = stripes;
const none = () => undefined;

class Page extends ActionBean {
  trace = [];
  answer(...more) {
    return new JsonResolution([...this.trace, this.context.eventName, ...more].join(' '));
  }
}

describe('events', () => {
  @UrlBinding('/rest')
  class Rest extends Page {
    @DefaultHandler({ methods: ['GET'] }) read() {
      return this.answer();
    }
    @DefaultHandler({ methods: ['PUT', 'DELETE'] }) write() {
      return this.answer();
    }
    @HandlesEvent() save() {
      return this.answer();
    }
  }
  @UrlBinding('/only')
  class Only extends Page {
    @HandlesEvent() remove() {
      return this.answer();
    }
  }

  test.for([
    ['GET', '/rest', 200, 'read'],
    ['PUT', '/rest', 200, 'write'],
    ['POST', '/rest?save', 200, 'save'],
    ['POST', '/only', 200, 'remove'],
    ['GET', '/rest?answer&constructor&__proto__&_eventName=answer', 200, 'read'],
    ['POST', '/rest', 405, 'GET, HEAD, PUT, DELETE'],
    ['GET', '/rest?save', 405, 'POST'],
    ['HEAD', '/rest/save', 405, 'POST'],
    ['GET', '/rest?write', 405, 'PUT, DELETE'],
    ['GET', '/only', 405, 'POST'],
    ['GET', '/rest/answer', 404, null],
  ])('%s %s is %i %s', async ([method, path, status, outcome]) => {
    const answer = await (await serve([Rest, Only])).send(path, { method });
    expect([answer.status, status === 200 ? answer.json : answer.headers.get('allow')]).toEqual([status, outcome]);
  });
});

test('getParameter gives the text that binds, and getParameterValues all that was sent', async () => {
  @UrlBinding('/echo/{name}')
  class Echo extends Page {
    @Validate() name;
    @DefaultHandler() view() {
      const { context } = this;
      return new JsonResolution([this.name, context.getParameter('name'), context.getParameterValues('name')]);
    }
  }
  const { post } = await serve([Echo]);
  expect((await post('/echo/path?name=query', 'name=body')).json).toEqual(['path', 'path', ['path', 'query', 'body']]);
  expect((await post('/echo?name=+', 'name=+body')).json).toEqual(['body', 'body', [' ', ' body']]);
});

describe('inheritance', () => {
  @UrlBinding('/parent')
  @stripes.HttpCache({ allow: false })
  @stripes.StrictBinding({ deny: ['admin'] })
  class Parent extends Page {
    @Validate({ type: 'integer' }) age;
    @Validate() admin;
    @Before() guard() {
      this.trace.push('parent-guard');
    }
    @After() stamp() {
      this.context.response.setHeader('x-after', 'parent');
    }
    @stripes.ValidationMethod() check() {
      this.trace.push('check');
    }
    @stripes.SourcePage() page() {
      return this.answer('page');
    }
    @DefaultHandler() view() {
      return this.answer(this.age, this.admin);
    }
    @HandlesEvent() @stripes.DontBind() cancel() {
      return this.answer(this.age);
    }
    @HandlesEvent() @stripes.DontValidate() draft() {
      return this.answer(this.age);
    }
  }

  test('a subclass has every decorator of its parent, also on a method that it overrides', async () => {
    @UrlBinding('/child')
    class Child extends Parent {
      @Before() own() {
        this.trace.push('own');
      }
      guard() {
        this.trace.push('guard');
      }
      cancel() {
        return this.answer('child', this.age);
      }
    }
    const { get, post } = await serve([Parent, Child]);
    const { json, headers } = await get('/child?age=3&admin=yes');
    expect([json, headers.get('x-after'), headers.get('cache-control')]).toEqual([
      'check guard own view 3 ',
      'parent',
      'no-store',
    ]);
    expect((await get('/child?age=old')).json).toBe('guard own view page');
    expect((await post('/child?cancel&age=3')).json).toBe('guard own cancel child ');
    expect((await post('/child?draft&age=3')).json).toBe('guard own draft 3');
    expect((await get('/parent')).json).toBe('check parent-guard view  ');
  });

  test('a subclass replaces what it declares again', async () => {
    @UrlBinding('/child')
    class Child extends Parent {
      @Validate() age;
      @Before({ on: ['view'] }) guard() {
        this.trace.push('guard');
      }
      @DefaultHandler() start() {
        return this.answer(this.age);
      }
    }
    const { get } = await serve([Child]);
    expect((await get('/child?age=old')).json).toBe('check start old');
    expect((await get('/child?view')).json).toBe('check guard view  ');
  });
});

describe('start-up', () => {
  function subject({ pattern = '/subject', onClass = none, onView = none, onOther = none, onField = none }) {
    @UrlBinding(pattern, { name: 'subject' })
    @onClass
    class Subject extends Page {
      @onField field;
      @DefaultHandler() @onView view() {}
      @onOther other() {}
    }
    return Subject;
  }

  test.for([
    [/^STRIPES_DUPLICATE_DEFAULT_HANDLER: Subject.view and Subject.other .*Make one/, { onOther: DefaultHandler() }],
    [
      /^STRIPES_DUPLICATE_EVENT: .*Subject.other and a field. Give/,
      { onOther: HandlesEvent('field'), onField: Validate() },
    ],
    [/^STRIPES_UNKNOWN_EVENT: .*Subject.other.*"sav".*Use one of view/, { onOther: Before({ on: ['sav'] }) }],
    [/^STRIPES_UNKNOWN_EVENT: .*Subject.*"sav"/, { pattern: '/subject/{$event=sav}' }],
    [/^STRIPES_INVALID_ON: .*Subject.other.*Give/, { onOther: Before({ on: [] }) }],
    [/^STRIPES_INVALID_DECORATOR_OPTION: .*Subject.other.*List/, { onOther: After({ stages: ['Later'] }) }],
    [/^STRIPES_INVALID_DECORATOR_OPTION: Subject.other.*capitals/, { onOther: HandlesEvent({ methods: ['get'] }) }],
    [/^STRIPES_INVALID_DECORATOR_OPTION: Subject.other.*ALWAYS/, { onOther: stripes.ValidationMethod({ when: 'X' }) }],
    [/^STRIPES_INVALID_DECORATOR_OPTION: .*Subject.view.*Give/, { onClass: stripes.HttpCache({ maxAgeSeconds: -1 }) }],
    [
      /^STRIPES_DUPLICATE_SOURCE_PAGE: Subject.view and Subject.other/,
      { onView: stripes.SourcePage(), onOther: stripes.SourcePage() },
    ],
    [/^STRIPES_MISPLACED_DECORATOR: .*Subject.other.*Mark/, { onOther: stripes.InterceptorRef('guard') }],
    [/^STRIPES_MISPLACED_DECORATOR: .*"field".*Put it on a method/, { onField: Before() }],
  ])('fails with %s', async ([message, setting]) => {
    await expect(async () => serve([subject(setting)])).rejects.toThrow(message);
  });

  test.for([
    ['onOther', ['Before', 'HandlesEvent', 'InitMethod', 'CloseMethod', 'DontBind', 'InterceptorRef']],
    ['onClass', ['DontAutoLoad', 'ContainerBean']],
    ['onField', ['Inject']],
  ])('refuses a decorator without parentheses (%s)', ([place, names]) => {
    for (const name of names) {
      expect(() => subject({ [place]: stripes[name] })).toThrow(`STRIPES_MISPLACED_DECORATOR: @${name} was not called`);
    }
  });

  test.for([
    [/^STRIPES_NO_BEANS: .*`scan` and `beans`/, {}],
    [/^STRIPES_NO_HANDLER: Page .*@DefaultHandler/, { beans: [Page] }],
    [/^STRIPES_NOT_A_BEAN: undefined/, { beans: [undefined] }],
    [/^STRIPES_DUPLICATE_ROUTE_NAME: .*"subject".*Change/, { beans: [subject({}), subject({ pattern: '/b' })] }],
    [/^STRIPES_INVALID_OPTION: createApp takes an object/, './actions'],
    [/^STRIPES_INVALID_OPTION: .*"basepath".*basePath/, { basepath: '/shop' }],
    [/^STRIPES_INVALID_OPTION: basePath/, { basePath: '//other.example' }],
    [/^STRIPES_INVALID_OPTION: dev .*true or false/, { dev: 'false' }],
    [/^STRIPES_INVALID_OPTION: logger .*warn, error/, { logger: {} }],
    [/^STRIPES_INVALID_OPTION: messages/, { messages: { title: 'Title' } }],
  ])('createApp rejects with %s', async ([message, options]) => {
    await expect(stripes.createApp(options)).rejects.toThrow(message);
  });
});
