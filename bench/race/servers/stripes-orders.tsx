import { ActionBean, Before, DefaultHandler, DontValidate, HandlesEvent, SourcePage } from '@stripes/dispatch';
import { InterceptorRef, Intercepts, LifecycleStage, UrlBinding, Validate } from '@stripes/dispatch';
import { HttpError, JsonResolution, RedirectResolution, createApp, formFor } from '@stripes/dispatch';
import type { ActionBeanContext, Child, ExecutionContext, SessionStore } from '@stripes/dispatch';
import { orders, SECRET, STATUSES, type Order } from './orders.js';
import { otherBeans } from './other-beans.js';

const { Form, Label, Input, Select, TextArea, Checkbox, Errors, Messages, Submit, Field, Rows } =
  formFor<OrderAction>();

@Intercepts(LifecycleStage.HandlerResolution)
class LoginGuard {
  async intercept(context: ExecutionContext) {
    const session = await context.actionBeanContext.session();
    return session.get('user') ? context.proceed() : new RedirectResolution('/login');
  }
}

@UrlBinding('/login')
class LoginAction extends ActionBean {
  @Validate({ required: true }) name?: string;

  @DefaultHandler()
  async logIn() {
    (await this.context.session()).set('user', { name: this.name });
    return new JsonResolution('welcome');
  }
}

async function Layout({ title, children }: { title: string; children?: Child }, context: ActionBeanContext) {
  const user = (await context.session()).get<{ name: string }>('user')!;
  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <title>{title}</title>
        <link rel="stylesheet" href="/app.css" />
      </head>
      <body>
        <nav>
          <a href="/orders">Orders</a>
          <a href="/customers">Customers</a>
          <span>{user.name}</span>
        </nav>
        <main>
          <h1>{title}</h1>
          <Messages />
          {children}
        </main>
      </body>
    </html>
  );
}

function Labelled({ name, children }: { name: Parameters<typeof Input>[0]['name']; children?: Child }) {
  return (
    <div class="field">
      <Label for={name} />
      {children ?? <Input name={name} />}
      <Errors field={name} />
    </div>
  );
}

class Line {
  @Validate({ required: true, maxlength: 80 }) item = '';
  @Validate({ type: 'integer', required: true, minvalue: 1 }) quantity = 1;
  @Validate({ type: 'decimal', required: true }) price = '';
}

@UrlBinding('/orders/{id}')
@InterceptorRef('login')
class OrderAction extends ActionBean implements Order {
  @Validate({ type: 'integer', required: true }) id = 0;
  @Validate({ required: true, maxlength: 80 }) customer = '';
  @Validate({ type: 'email', required: true }) email = '';
  @Validate({ type: 'date', required: true }) due = '';
  @Validate({ oneOf: STATUSES, required: true }) status: Order['status'] = 'draft';
  @Validate({ maxlength: 2000 }) note = '';
  @Validate({ type: 'boolean' }) urgent = false;
  @Validate({ type: Line, list: true }) lines: Line[] = [];

  @Before()
  check() {
    if (!orders.has(this.id)) throw new HttpError(404);
  }

  @DefaultHandler()
  @DontValidate()
  view() {
    Object.assign(this, orders.get(this.id));
    return this.page();
  }

  @HandlesEvent()
  save() {
    const { id, customer, email, due, status, note, urgent, lines } = this;
    orders.set(id, { customer, email, due, status, note, urgent, lines });
    this.context.addMessage('The order was saved.');
    return new RedirectResolution(this.constructor as typeof OrderAction).addParameter('id', id);
  }

  @SourcePage()
  page() {
    return (
      <Layout title={`Order ${this.id}`}>
        <Form>
          <Labelled name="customer" />
          <Labelled name="email">
            <Input name="email" type="email" />
          </Labelled>
          <Labelled name="due">
            <Input name="due" type="date" />
          </Labelled>
          <Labelled name="status">
            <Select name="status" />
          </Labelled>
          <Labelled name="note">
            <TextArea name="note" />
          </Labelled>
          <Labelled name="urgent">
            <Checkbox name="urgent" />
          </Labelled>
          {this.lines.map((_line, row) => (
            <fieldset>
              <Labelled name={`lines[${row}].item`} />
              <Labelled name={`lines[${row}].quantity`} />
              <Labelled name={`lines[${row}].price`} />
            </fieldset>
          ))}
          <Submit event="save">Save</Submit>
        </Form>
      </Layout>
    );
  }
}

@UrlBinding('/orders/{id}')
class OrderWithRowsAction extends OrderAction {
  override page() {
    return (
      <Layout title={`Order ${this.id}`}>
        <Form>
          <Field name="customer" />
          <Field name="email" />
          <Field name="due" />
          <Field name="status" />
          <Field name="note">
            <TextArea name="note" />
          </Field>
          <Field name="urgent" />
          <Rows name="lines">
            {({ name }) => (
              <fieldset>
                <Field name={`${name}.item`} />
                <Field name={`${name}.quantity`} />
                <Field name={`${name}.price`} />
              </fieldset>
            )}
          </Rows>
          <Submit event="save">Save</Submit>
        </Form>
      </Layout>
    );
  }
}

export async function serveOrders({ withRows, sessionStore }: { withRows?: boolean; sessionStore?: SessionStore }) {
  const app = await createApp({
    beans: [LoginAction, withRows ? OrderWithRowsAction : OrderAction, ...otherBeans],
    interceptors: { login: LoginGuard },
    keys: [SECRET],
    sessionStore,
  });
  const { url } = await app.listen({ port: 0 });
  console.log(JSON.stringify({ url }));
}
