import {
  ActionBean,
  DefaultHandler,
  InterceptorRef,
  Intercepts,
  JsonResolution,
  LifecycleStage,
  SourcePage,
  UrlBinding,
  Validate,
  createApp,
  formFor,
  type ExecutionContext,
} from '@stripes/dispatch';
import { otherBeans } from './other-beans.js';
import { POSTCODE, products, USERNAME } from './shared.js';

@UrlBinding('/hello')
class HelloAction extends ActionBean {
  @DefaultHandler()
  view() {
    return new JsonResolution({ hello: 'world' });
  }
}

@UrlBinding('/articles/{id}')
class ArticleAction extends ActionBean {
  @Validate({ type: 'integer', required: true, minvalue: 1 }) id = 0;
  @Validate({ type: 'integer', minvalue: 1 }) page = 1;

  @DefaultHandler()
  view() {
    return new JsonResolution({ id: this.id, page: this.page });
  }
}

const { Form, Errors, Label, Input, Submit } = formFor<RegisterAction>();
const FIELDS = ['name', 'username', 'email', 'age', 'address.city', 'address.postcode'] as const;

@UrlBinding('/register')
class RegisterAction extends ActionBean {
  @Validate({ required: true, on: ['register'], maxlength: 80 }) name?: string;
  @Validate({ required: true, on: ['register'], mask: USERNAME }) username?: string;
  @Validate({ required: true, on: ['register'], type: 'email' }) email?: string;
  @Validate({ required: true, on: ['register'], type: 'integer', minvalue: 18, maxvalue: 120 }) age?: number;
  @Validate({
    fields: {
      city: { required: true, on: ['register'], maxlength: 80 },
      postcode: { required: true, on: ['register'], mask: POSTCODE },
    },
  })
  address?: { city: string; postcode: string };

  @DefaultHandler({ methods: ['POST'] })
  register() {
    return new JsonResolution({ username: this.username, age: this.age, city: this.address!.city });
  }

  @DefaultHandler({ methods: ['GET'] })
  @SourcePage()
  view() {
    return (
      <html lang="en">
        <head>
          <title>Register</title>
        </head>
        <body>
          <h1>Register</h1>
          <Form>
            <Errors />
            {FIELDS.map((name) => (
              <p>
                <Label for={name} />
                <Input name={name} />
              </p>
            ))}
            <Submit>Register</Submit>
          </Form>
        </body>
      </html>
    );
  }
}

@UrlBinding('/products')
class ProductsAction extends ActionBean {
  @DefaultHandler()
  view() {
    return (
      <html lang="en">
        <head>
          <title>Products</title>
        </head>
        <body>
          <h1>Products</h1>
          <table>
            {products.map((product) => (
              <tr>
                <td>{product.id}</td>
                <td>{product.name}</td>
                <td>{product.maker}</td>
                <td class="number">{product.stock}</td>
              </tr>
            ))}
          </table>
        </body>
      </html>
    );
  }
}

@Intercepts(LifecycleStage.EventHandling)
class Counter {
  calls = 0;

  async intercept(context: ExecutionContext) {
    this.calls++;
    return await context.proceed();
  }
}

@UrlBinding('/chain')
@InterceptorRef('five')
class ChainAction extends HelloAction {}

const started = performance.now();
const app = await createApp({
  beans: [HelloAction, ArticleAction, RegisterAction, ProductsAction, ChainAction, ...otherBeans],
  interceptors: { count: Counter },
  stacks: { five: ['count', 'count', 'count', 'count', 'count'] },
});
const startUpMs = performance.now() - started;
const { url } = await app.listen({ port: 0 });
console.log(JSON.stringify({ url, startUpMs }));
