// The app that check-runtimes.js visits. It prints the origins that it serves on.
import { ActionBean, DefaultHandler, HandlesEvent, SourcePage, UrlBinding, Validate } from '@stripes/dispatch';
import { RedirectResolution, StreamingResolution, createApp, formFor, type FileBean } from '@stripes/dispatch';

const { Form, Input, Errors, Messages, Submit } = formFor<OrderAction>();

@UrlBinding('/order')
class OrderAction extends ActionBean {
  @Validate({ type: 'integer', required: true, on: ['save'] }) quantity?: number;
  @Validate({ type: 'file' }) file?: FileBean;

  @DefaultHandler()
  @SourcePage()
  async view() {
    const stored = (await this.context.session()).get<number>('quantity');
    return (
      <Form>
        <Messages />
        <Errors />
        <Input name="quantity" value={stored} />
        <Submit event="save">Save</Submit>
      </Form>
    );
  }

  @HandlesEvent()
  async save() {
    (await this.context.session()).set('quantity', this.quantity);
    this.context.addMessage('Saved.');
    return new RedirectResolution(OrderAction);
  }

  @HandlesEvent()
  async upload() {
    await this.file!.save('upload.csv');
    return new RedirectResolution(OrderAction).setEvent('download');
  }

  @HandlesEvent({ methods: ['GET'] })
  download() {
    return StreamingResolution.fromFile('upload.csv');
  }
}

type Serve = (options: object, handler?: unknown) => { port?: number; addr?: { port: number } };

const app = await createApp({ beans: [OrderAction] });
const { Bun, Deno } = globalThis as { Bun?: { serve: Serve }; Deno?: { serve: Serve } };
const loopback = { hostname: '127.0.0.1', port: 0 };
const port =
  Bun?.serve({ ...loopback, fetch: app.fetch }).port ??
  Deno?.serve({ ...loopback, onListen() {} }, app.fetch).addr!.port;
const server = await app.listen({ port: 0 });
console.log(JSON.stringify({ 'app.listen': server.url, 'app.fetch': port && `http://127.0.0.1:${port}` }));
process.on('SIGTERM', () => void server.close().then(() => process.exit()));
