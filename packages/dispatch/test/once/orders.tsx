import { text } from 'node:stream/consumers';
import { ForwardResolution } from '@stripes/dispatch';
import { ActionBean, Before, DefaultHandler, DontBind, DontValidate, HandlesEvent, HttpError } from '@stripes/dispatch';
import {
  JsonResolution,
  Once,
  RedirectResolution,
  SourcePage,
  UrlBinding,
  Validate,
  Wizard,
  formFor,
} from '@stripes/dispatch';

const { Form, Field, ErrorSummary, Messages, Rows, AddRow, RemoveRow, MoveRow, Submit } = formFor();
const read = (file) => file && text(file.stream()).then((content) => `${file.name}: ${content}`);

/** An order form with kept files and `@Once`, and a wizard. `onSave` is given each order that a handler takes. */
export function orderBeans(onSave, { live = false } = {}) {
  @UrlBinding('/done')
  class Done extends ActionBean {
    @DefaultHandler() async view() {
      return (
        <p>
          Done for {(await this.context.session()).get('user') ?? 'nobody'} <Messages />
        </p>
      );
    }
    @HandlesEvent() async logOut() {
      (await this.context.session()).destroy();
      return new JsonResolution({});
    }
  }

  @UrlBinding('/orders/{shop}')
  class Order extends ActionBean {
    @Validate() shop;
    @Validate() item;
    @Validate({ type: 'integer' }) qty;
    @Validate({ type: 'file', keep: true, check: (file) => !file.name.endsWith('.exe') }) scan;
    @Validate({ type: 'file', list: true, keep: true }) extras;
    @Validate({ list: true, fields: { photo: { type: 'file', keep: true } } }) lines = [];

    @Before() guard() {
      return this.item === 'forbidden' ? <Form children={<Field name="scan" />} /> : undefined;
    }
    @HandlesEvent() @Once() async save() {
      const files = [this.scan, ...(this.extras ?? []), ...this.lines.map(({ photo }) => photo)].filter(Boolean);
      const verdict = await onSave({ item: this.item, files: await Promise.all(files.map(read)) });
      if (verdict === 'throw') throw new HttpError(402);
      if (verdict === 'forward') return new ForwardResolution(Order, 'cancel');
      if (verdict === 'page') return <p>Thanks</p>;
      if (verdict === 'refuse') {
        this.context.validationErrors.add('lines', 'Sold out.');
        return this.page();
      }
      (await this.context.session()).set('user', 'Ann');
      this.context.addMessage(`Ordered ${this.item}.`);
      return new RedirectResolution(Done);
    }
    @HandlesEvent() @DontBind() cancel() {
      return new RedirectResolution(Done);
    }
    @DefaultHandler() @DontValidate() @SourcePage() page() {
      const row = ({ name }) => [
        <Field name={`${name}.photo`} />,
        <MoveRow by={-1}>Up</MoveRow>,
        <RemoveRow>Drop</RemoveRow>,
      ];
      return (
        <Form live={live}>
          <ErrorSummary /> <Field name="item" /> <Field name="qty" /> <Field name="scan" /> <Field name="extras" />
          <Rows name="lines" children={row} /> <AddRow name="lines">Add</AddRow>
          <Submit event="save">Save</Submit> <Submit event="cancel">Cancel</Submit>
        </Form>
      );
    }
  }

  @UrlBinding('/wizard')
  @Wizard({ startEvents: ['start'] })
  class Steps extends ActionBean {
    @Validate({ type: 'file', keep: true, required: true }) scan;
    @Validate({ type: 'integer' }) qty;
    @Validate({ type: 'file', keep: true }) extra;

    @DefaultHandler() @DontValidate() @SourcePage({ on: ['next'] }) start() {
      return <Form children={[<ErrorSummary />, <Field name="scan" />, <Submit event="next">Next</Submit>]} />;
    }
    @HandlesEvent() @SourcePage({ on: ['finish'] }) next() {
      const buttons = [<Submit event="finish">Finish</Submit>, <Submit event="start">Back</Submit>];
      return <Form children={[<ErrorSummary />, <Field name="qty" />, <Field name="extra" />, buttons]} />;
    }
    @HandlesEvent() @Once() async finish() {
      const verdict = await onSave({ files: [await read(this.scan)] });
      return verdict === 'page' ? <p>Thanks</p> : new RedirectResolution(Done);
    }
  }
  return [Order, Steps, Done];
}
