import { text } from 'node:stream/consumers';
import { ActionBean, Before, DefaultHandler, DontValidate, HandlesEvent, RedirectResolution } from '@stripes/dispatch';
import { SourcePage, UrlBinding, Validate, ValidationMethod, Wizard, formFor } from '@stripes/dispatch';

const { Form, Field, Select, ErrorSummary, Rows, AddRow, RemoveRow, MoveRow, Redraw, Submit } = formFor();
const CITIES = { DE: ['Bonn', 'Ulm'], GB: ['Leeds', 'York'] };

export class Line {
  @Validate({ type: 'integer', encrypted: true }) id;
  @Validate({ required: true }) item;
  @Validate({ type: 'integer', minvalue: 1 }) qty = 1;
  @Validate({ list: true, label: 'Tag' }) tags = [];
  @Validate({ type: 'file' }) photo;
}

function Page({ head, children }) {
  return (
    <html lang="en">
      <head>
        <title>Invoice</title>
        {head}
      </head>
      <body>
        <main hx-boost={true} {...{ 'hx-boost:inherited': 'true' }}>
          <h1>Invoice</h1>
          {children}
        </main>
      </body>
    </html>
  );
}

const lineRows = (min) => [
  <Rows name="lines" min={min} max={6}>
    {(row) => (
      <fieldset class="line">
        <Field name={`${row.name}.item`} /> <Field name={`${row.name}.qty`} /> <Field name={`${row.name}.photo`} />
        <Rows name={`${row.name}.tags`}>{(tag) => [<Field name={tag.name} />, <RemoveRow>Remove tag</RemoveRow>]}</Rows>
        <AddRow name={`${row.name}.tags`}>Add a tag</AddRow>
        <MoveRow by={-1}>Up</MoveRow> <MoveRow by={1}>Down</MoveRow> <RemoveRow>Remove</RemoveRow>
      </fieldset>
    )}
  </Rows>,
  <AddRow name="lines">Add a line</AddRow>,
];

const plain = (lines) =>
  Promise.all(
    lines.map(async ({ photo, ...line }) => ({ ...line, ...(photo && { photo: await text(photo.stream()) }) })),
  );

/** An invoice at `/invoice`, and a wizard with the same rows at `/wizard`. `seen` records what the app's code is asked. */
export function invoiceApp({ live = true, load = undefined, head = undefined, min = 1 } = {}) {
  const seen = { saved: [], calls: [], isLoggedOut: false };

  @UrlBinding('/done')
  class Done extends ActionBean {
    @DefaultHandler() view() {
      return <Page head={head}>Done</Page>;
    }
  }

  @UrlBinding('/invoice')
  class Invoice extends ActionBean {
    @Validate({ oneOf: ['DE', 'GB'] }) country;
    @Validate() city;
    @Validate({ type: 'email' }) email;
    @Validate({ check: () => seen.calls.push('password') > 0 }) password;
    @Validate({ type: 'date' }) due;
    @Validate({ type: 'boolean' }) urgent = false;
    @Validate({ type: Line, list: true, required: true, key: 'id' }) lines = [];
    @Validate() secret;

    @Before({ stages: ['BindingAndValidation'] }) guard() {
      seen.calls.push(`guard ${this.context.eventName}`);
      if (load) this.lines = load();
      seen.bean = this;
      return seen.isLoggedOut ? new RedirectResolution(Done) : undefined;
    }
    @ValidationMethod() validate() {
      seen.calls.push('validation');
    }
    handleValidationErrors() {
      seen.calls.push('errors');
    }
    @HandlesEvent() async save() {
      const { country, city, email, password, due, urgent } = this;
      seen.saved.push({ country, city, email, password, due, urgent, lines: await plain(this.lines) });
      return new RedirectResolution(Done);
    }
    @HandlesEvent() @DontValidate() delete() {
      seen.calls.push('delete');
      return new RedirectResolution(Done);
    }
    @DefaultHandler() @DontValidate() @SourcePage() page() {
      return (
        <Page head={head}>
          <Form live={live}>
            <ErrorSummary />
            <Field name="country" /> <Redraw>Show cities</Redraw>
            <Field
              name="city"
              children={<Select name="city" options={CITIES[this.country] ?? []} placeholder="Choose" />}
            />
            <Field name="password" type="password" /> <Field name="due" /> <Field name="urgent" />
            {lineRows(min)}
            <p id="total">{this.lines.reduce((sum, { qty }) => sum + (qty ?? 0), 0)}</p>
            <label>
              Plain <input name="plain" />
            </label>
            <Field name="email" type="text" hint="For the receipt" />
            <Submit event="save">Save</Submit> <Submit event="delete">Delete</Submit>
          </Form>
        </Page>
      );
    }
  }

  @UrlBinding('/wizard')
  @Wizard({ startEvents: ['start'] })
  class Steps extends ActionBean {
    @Validate({ type: Line, list: true, required: true }) lines = [];
    @Validate({ type: 'integer', required: true }) days;

    @DefaultHandler() @DontValidate() @SourcePage({ on: ['next'] }) start() {
      return (
        <Page
          head={head}
          children={<Form live={live} children={[<ErrorSummary />, lineRows(1), <Submit event="next">Next</Submit>]} />}
        />
      );
    }
    @HandlesEvent() @SourcePage({ on: ['finish'] }) next() {
      const buttons = [<Submit event="finish">Finish</Submit>, <Submit event="start">Back</Submit>];
      return <Page head={head} children={<Form children={[<Field name="days" />, buttons]} />} />;
    }
    @HandlesEvent() async finish() {
      seen.saved.push({ days: this.days, lines: await plain(this.lines) });
      return new RedirectResolution(Done);
    }
  }
  return { beans: [Invoice, Steps, Done], seen };
}

export const itemsOf = ({ lines }) => lines.map(({ item }) => item);
