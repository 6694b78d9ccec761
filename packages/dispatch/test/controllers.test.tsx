import { describe, expect, test } from 'vitest';
import {
  ActionBean,
  Before,
  DefaultHandler,
  ErrorResolution,
  HandlesEvent,
  InterceptorRef,
  Intercepts,
  JsonResolution,
  RedirectResolution,
  SourcePage,
  UrlBinding,
  Validate,
  createApp,
  formFor,
} from '@stripes/dispatch';
import {
  ActionInterface,
  BasicController,
  BasicLookupDispatchController,
  Controller,
  DispatchMethod,
  NavigableLookupDispatchController,
  NavigateForward,
} from '@stripes/dispatch/controllers';
import { project } from './command.js';
import { HOSTS, serve } from './serve.js';

const { Form, Input, Errors, Submit } = formFor();
const LANGUAGES = {
  locales: ['en-US', 'de-DE'],
  messages: {
    en: { save: 'Save', store: 'Store', remove: 'Delete', cancel: 'Cancel' },
    de: { save: 'Speichern', remove: 'Löschen', cancel: 'Abbrechen' },
  },
};
const outcomes = {
  done: (bean) => new JsonResolution({ calls: bean.calls, title: bean.title, event: bean.context.eventName }),
  form: (bean) => bean.page(),
  away: () => new RedirectResolution('/away'),
};

@Intercepts('EventHandling')
class Stamp {
  intercept(context) {
    context.actionBean.calls.push(`stamp ${context.eventName}`);
    return context.proceed();
  }
}

@UrlBinding('/note')
@Controller(BasicLookupDispatchController, { outcomes })
class NoteAction extends ActionBean {
  @Validate({ required: true, on: ['save', 'cancel'], maxlength: 5 }) title;
  calls = [];

  preBind() {
    this.calls.push(`preBind ${this.title}`);
    if (this.context.getParameter('leave')) return 'away';
  }

  @Before({ on: ['remove'] })
  guard() {
    if (this.title === 'keep') return new ErrorResolution(403);
  }

  @SourcePage()
  execute() {
    return 'form';
  }

  @DispatchMethod({ key: 'save' })
  @DispatchMethod({ key: 'store' })
  async save() {
    this.calls.push('save');
    return 'done';
  }

  @DispatchMethod({ key: 'remove' })
  @InterceptorRef('stamp')
  remove() {
    this.calls.push('remove');
    return 'done';
  }

  @DispatchMethod({ key: 'cancel' })
  cancel() {
    return 'done';
  }

  page() {
    return (
      <Form>
        <Errors /> <Input name="title" /> <Submit event="save" /> <Submit event="cancel" />
      </Form>
    );
  }
}

describe.each(HOSTS)('a lookup controller on the %s host', (host) => {
  const start = () => serve([NoteAction], { ...LANGUAGES, interceptors: { stamp: Stamp } }, host);

  test.each([
    ['Save', 'save'],
    ['Speichern', 'save'],
    ['Store', 'save'],
    [' Delete\r\n', 'remove'],
    ['Löschen', 'remove'],
    ['Löschen'.normalize('NFD'), 'remove'],
  ])('picks the method for the label %j, whatever the language of the request', async (method, event) => {
    const { post } = await start();
    expect((await post('/note', { method, title: 'a' }, { 'accept-language': 'en' })).json.event).toBe(event);
  });

  test('runs preBind before binding, and lets its outcome end the request', async () => {
    const { post } = await start();
    expect((await post('/note', { method: 'Save', title: 'a' })).json).toMatchObject({
      calls: ['preBind undefined', 'save'],
      title: 'a',
    });
    expect((await post('/note', { method: 'Save', leave: '1' })).headers.get('location')).toBe('/away');
  });

  test.each(['Nonsense', '', 'save', 'constructor', '<b>'])('answers the unknown label %j with 400', async (method) => {
    const { post } = await start();
    const answer = await post('/note', { method, title: 'a' });
    expect([answer.status, answer.json.detail]).toEqual([400, expect.stringContaining('"method" is not the label')]);
  });

  test('refuses two buttons at once', async () => {
    const { post } = await start();
    expect((await post('/note', { method: ['Save', 'Delete'], title: 'a' })).status).toBe(400);
  });

  test.each(['method=Delete', 'remove=', '_eventName=remove', 'method=Cancel'])(
    'lets no link press %s',
    async (query) => {
      const { get } = await start();
      const answer = await get(`/note?${query}`);
      expect([answer.status, answer.headers.get('allow')]).toEqual([405, 'POST']);
    },
  );

  test('draws the source page again for errors, but not for cancel', async () => {
    const { post } = await start();
    const refused = await post('/note', { method: 'Save', title: 'too long' });
    expect([refused.status, refused.text]).toEqual([422, expect.stringContaining('value="too long"')]);
    expect((await post('/note', { method: 'Abbrechen', title: 'too long' })).json.event).toBe('cancel');
    expect((await post('/note', { method: 'Save' })).status).toBe(422);
  });

  test("applies a handler's guards and interceptors to that handler alone", async () => {
    const { post } = await start();
    expect((await post('/note', { method: 'Delete', title: 'keep' })).status).toBe(403);
    expect((await post('/note', { method: 'Save', title: 'keep' })).json.calls).not.toContain('stamp save');
    expect((await post('/note', { method: 'Delete' })).json.calls.slice(1)).toEqual(['stamp remove', 'remove']);
  });

  test("draws buttons with the labels of the visitor's language", async () => {
    const { get } = await start();
    const { text } = await get('/note', { 'accept-language': 'de' });
    expect(text).toMatch(/<button[^>]* name="method"[^>]* value="Abbrechen"[^>]*>Abbrechen<\/button>/);
    expect(text).toMatch(/<button[^>]* name="method"[^>]* value="Speichern"[^>]*>Speichern<\/button>/);
  });
});

class Submitting extends ActionBean {
  calls = [];
  preBind() {}
  execute() {}
  cancel() {}

  @DispatchMethod({ key: 'save' })
  async save() {
    await null;
    this.calls.push('save');
  }
}

describe('the navigable controller', () => {
  @UrlBinding('/order')
  @Controller(NavigableLookupDispatchController, { outcomes, parameter: 'button' })
  class OrderAction extends Submitting {
    @Validate() method;

    @DispatchMethod({ key: 'remove' })
    remove() {
      if (this.method !== 'write') return new ErrorResolution(409);
      this.context.response.writeHead(202).end();
    }

    @NavigateForward()
    next() {
      this.calls.push('next');
      return 'done';
    }
  }

  test('navigates after each handler has finished', async () => {
    const { get, post } = await serve([OrderAction], LANGUAGES);
    expect((await post('/order', { button: 'Save', method: 'card' })).json.calls).toEqual(['save', 'next']);
    expect((await post('/order', { cancel: '' })).json).toEqual({ calls: ['next'], event: 'cancel' });
    expect((await get('/order')).json).toEqual({ calls: ['next'], event: 'execute' });
  });

  test("keeps a handler's own answer", async () => {
    const { post, logs } = await serve([OrderAction], LANGUAGES);
    expect((await post('/order', { button: 'Delete' })).status).toBe(409);
    expect([(await post('/order', { button: 'Delete', method: 'write' })).status, logs]).toEqual([202, []]);
  });

  test('is inherited, and a subclass may navigate in its own way', async () => {
    @UrlBinding('/rush')
    class RushAction extends OrderAction {
      @NavigateForward()
      leave() {
        return new RedirectResolution('/away');
      }
    }
    const { post } = await serve([RushAction], LANGUAGES);
    expect((await post('/rush', { button: 'Speichern' })).headers.get('location')).toBe('/away');
  });
});

describe('the basic controller', () => {
  @Controller(BasicController, { outcomes })
  class PingAction extends ActionBean {
    @Validate() title;

    execute() {
      return this.title;
    }
  }

  test('maps the outcome of execute, for GET and POST', async () => {
    const { app, get, post } = await serve([PingAction]);
    const url = app.url(PingAction).toString();
    expect((await get(`${url}?title=done`)).json).toEqual({ title: 'done', event: 'execute' });
    expect((await post(url, { title: 'away' })).status).toBe(303);
  });

  test.each(['lost', 'toString'])('reports the unknown outcome %s', async (title) => {
    const { app, post, logs } = await serve([PingAction]);
    expect((await post(app.url(PingAction).toString(), { title })).status).toBe(500);
    expect(logs[0].err.message).toMatch(/^STRIPES_UNKNOWN_OUTCOME: PingAction.execute .* done, form, away/);
  });

  test("leaves GET to the bean's own default handler, so that no link reaches execute", async () => {
    @UrlBinding('/split')
    @Controller(BasicController, { outcomes })
    class SplitAction extends ActionBean {
      @DefaultHandler({ methods: ['GET'] }) view() {
        return 'done';
      }
      execute() {
        return 'done';
      }
    }
    @UrlBinding('/whole')
    class WholeAction extends SplitAction {
      @DefaultHandler() view() {
        return 'done';
      }
    }
    const { get, post } = await serve([SplitAction, WholeAction]);
    expect([(await get('/split')).json.event, (await post('/split')).json.event]).toEqual(['view', 'execute']);
    expect([(await post('/whole')).json.event, (await post('/whole', 'execute=')).json.event]).toEqual([
      'view',
      'execute',
    ]);
    expect([(await get('/split?execute')).status, (await get('/whole?execute')).status]).toEqual([405, 405]);
  });

  test('lets the bean narrow the methods of execute', async () => {
    @UrlBinding('/hook')
    @Controller(BasicController, { outcomes })
    class HookAction extends ActionBean {
      @HandlesEvent() execute() {
        return 'done';
      }
    }
    const { get, post } = await serve([HookAction]);
    expect([(await get('/hook')).status, (await post('/hook')).status]).toEqual([405, 200]);
  });

  test('is found by a scan without a binding of its own', async () => {
    const classLoader = { import: async () => ({ PingAction }) };
    const app = await createApp({ scan: project({ 'ping.js': '' }), classLoader });
    expect((await app.fetch(new Request(`http://app.test${app.url(PingAction)}?title=done`))).status).toBe(200);
  });
});

test("a user's controller gives a bean handlers of its own design", async () => {
  @ActionInterface('read', 'erase')
  class ResourceController {
    handlers() {
      return [
        {
          event: 'read',
          isDefault: true,
          methods: ['GET'],
          handle: async (bean) => new JsonResolution(await bean.read()),
        },
        {
          event: 'erase',
          isDefault: true,
          methods: ['DELETE'],
          handle: (bean) => new JsonResolution(bean.erase(), 202),
        },
      ];
    }
  }
  @UrlBinding('/things/{id}')
  @Controller(ResourceController)
  class ThingAction extends ActionBean {
    @Validate({ type: 'integer' }) id;
    read() {
      return { id: this.id };
    }
    erase() {
      return { erased: this.id };
    }
  }
  const { get, send, post } = await serve([ThingAction]);
  expect((await get('/things/7')).json).toEqual({ id: 7 });
  expect((await send('/things/7', { method: 'DELETE' })).json).toEqual({ erased: 7 });
  expect([(await get('/things/x')).status, (await post('/things/7')).status]).toEqual([422, 405]);
});

describe('at start-up', () => {
  const under = (controller, Base, options) => {
    @Controller(controller, options)
    class FaultyAction extends Base {}
    return FaultyAction;
  };
  const giving = (handlers) => {
    @ActionInterface()
    class OddController {
      handlers = () => handlers;
    }
    return under(OddController, Plain);
  };
  const Lookup = BasicLookupDispatchController;
  const Navigable = NavigableLookupDispatchController;
  const handle = () => 'done';
  class Plain extends ActionBean {
    preBind() {}
    execute() {}
    cancel() {}
  }
  class Partial extends ActionBean {
    execute = () => 'done';
    get cancel() {
      throw new Error('A getter was run.');
    }
  }
  class Navigating extends Submitting {
    @NavigateForward() one() {}
  }
  class Undecided extends Submitting {
    @NavigateForward() one() {}
    @NavigateForward() two() {}
  }
  class TwoButtons extends Submitting {
    @DispatchMethod({ key: 'remove' }) remove() {}
  }
  class Linked extends Plain {
    @DispatchMethod({ key: 'save' }) execute() {}
  }
  class Paying extends Submitting {
    @Validate() method;
  }

  test.each([
    [
      'missing methods',
      under(Lookup, Partial),
      /ACTION_INTERFACE: FaultyAction lacks preBind\(\), execute\(\), cancel\(\), which BasicLookup/,
    ],
    ['no button', under(Lookup, Plain), /ACTION_INTERFACE: .*@DispatchMethod/],
    ['no navigation', under(Navigable, Submitting), /ACTION_INTERFACE: .* no @NavigateForward/],
    ['two navigations', under(Navigable, Undecided), /ACTION_INTERFACE: .* more than one/],
    [
      'navigation that is not used',
      under(Lookup, Navigating),
      /MISPLACED_DECORATOR: @NavigateForward is on FaultyAction.one/,
    ],
    ['a button that is not used', under(BasicController, Submitting), /MISPLACED_DECORATOR: @DispatchMethod/],
    ['a button without a controller', Submitting, /MISPLACED_DECORATOR: .* no controller/],
    ['a button on execute', under(Lookup, Linked), /MISPLACED_DECORATOR: .* a link runs too/],
    ["a field with the buttons' name", under(Lookup, Paying), /DUPLICATE_EVENT: .* another `parameter`/],
    ['a class that is no controller', under(Map, Plain), /INVALID_CONTROLLER: .* names Map/],
    ['a controller that is not yet imported', under(undefined, Plain), /INVALID_CONTROLLER: .* names undefined/],
    [
      'an unknown option',
      under(BasicController, Plain, { success: handle }),
      /INVALID_CONTROLLER: .* no option "success"/,
    ],
    ['a bad parameter', under(Lookup, Submitting, { parameter: '_form' }), /INVALID_CONTROLLER: .* "_form"/],
    [
      'a bad outcome',
      under(BasicController, Plain, { outcomes: { a: '/a' } }),
      /INVALID_CONTROLLER: .* not a function/,
    ],
    ['no list of handlers', giving(undefined), /INVALID_CONTROLLER: .* OddController/],
    ['a handler for no method', giving([{ event: 'nope', handle }]), /INVALID_CONTROLLER: .* "nope"/],
    [
      'one event twice',
      giving([
        { event: 'cancel', handle },
        { event: 'cancel', handle },
      ]),
      /INVALID_CONTROLLER: .* "cancel"/,
    ],
  ])('refuses %s', async (_, bean, message) => {
    await expect(createApp({ beans: [bean], ...LANGUAGES })).rejects.toThrow(message);
  });

  test.each([
    [{ en: { save: 'Save' }, de: { remove: 'Weg' } }, /MISSING_LABEL: .*FaultyAction.remove .* "remove".* en-US/],
    [{ en: { save: 'Save', remove: 'Drop' }, de: { remove: ' ' } }, /MISSING_LABEL: .* de-DE/],
    [{ en: { save: 'OK', remove: 'OK' } }, /DUPLICATE_LABEL: .*"OK".*FaultyAction.save and FaultyAction.remove/],
    [{ en: { save: 'Gift', remove: 'Poison' }, de: { save: 'Geschenk', remove: 'Gift' } }, /DUPLICATE_LABEL: .*"Gift"/],
  ])('refuses the labels %j', async (messages, message) => {
    await expect(createApp({ ...LANGUAGES, beans: [under(Lookup, TwoButtons)], messages })).rejects.toThrow(message);
  });

  test('refuses a button without a key', () => {
    expect(() => DispatchMethod('save')).toThrow(/^STRIPES_INVALID_DECORATOR_OPTION/);
  });
});
