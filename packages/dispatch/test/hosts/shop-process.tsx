import {
  ActionBean,
  DefaultHandler,
  HandlesEvent,
  JsonResolution,
  Link,
  RedirectResolution,
  UrlBinding,
  Validate,
  Wizard,
  createApp,
  formFor,
} from '@stripes/dispatch';
import { RedisSessionStore } from '@stripes/dispatch/redis';
import { createClient } from 'redis';

const { Form, Input, Submit } = formFor<Order>();

@UrlBinding('/account')
class Account extends ActionBean {
  @Validate() user?: string;

  @DefaultHandler()
  async view() {
    return new JsonResolution({ user: (await this.context.session()).get('user'), messages: this.context.messages });
  }

  @HandlesEvent()
  async logIn() {
    const session = await this.context.session();
    await session.regenerate();
    session.set('user', this.user);
    return new RedirectResolution(Account);
  }
}

@UrlBinding('/order')
@Wizard({ startEvents: ['begin'] })
class Order extends ActionBean {
  @Validate({ required: true }) item?: string;
  @Validate({ required: true }) city?: string;

  @DefaultHandler()
  begin() {
    return (
      <Form>
        <Input name="item" />
        <Submit event="address">Next</Submit>
      </Form>
    );
  }

  @HandlesEvent()
  address() {
    return (
      <Form>
        <Input name="city" />
        <Submit event="finish">Order</Submit>
      </Form>
    );
  }

  @HandlesEvent()
  finish() {
    this.context.addMessage(`Sending ${this.item} to ${this.city}.`);
    return new RedirectResolution(Account);
  }
}

@UrlBinding('/receipt')
class Receipt extends ActionBean {
  @Validate({ encrypted: true }) number?: string;

  @DefaultHandler()
  view() {
    if (this.number) return new JsonResolution(this.number);
    return (
      <Link to={Receipt} params={{ number: 'receipt number 7' }}>
        Receipt
      </Link>
    );
  }
}

const client = createClient({ url: process.env.REDIS_URL });
const sessionStore = new RedisSessionStore(client);
await client.connect();
const app = await createApp({ beans: [Account, Order, Receipt], sessionStore });
process.on('disconnect', () => process.exit());
process.send((await app.listen({ port: 0 })).url);
