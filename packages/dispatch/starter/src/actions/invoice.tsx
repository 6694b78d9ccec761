import {
  ActionBean,
  DefaultHandler,
  DontValidate,
  HandlesEvent,
  Once,
  RedirectResolution,
  SourcePage,
  UrlBinding,
  Validate,
  formFor,
} from '@stripes/dispatch';
import { Layout } from '../layout.js';

const { Form, Field, ErrorSummary, Rows, AddRow, MoveRow, RemoveRow, Submit } = formFor<InvoiceAction>();

class Line {
  @Validate({ required: true, maxlength: 80 }) item?: string;
  @Validate({ type: 'integer', required: true, minvalue: 1 }) quantity?: number = 1;
  @Validate({ type: 'decimal', required: true, scale: 2, minvalue: 0 }) price?: string;
}

@UrlBinding('/')
export class InvoiceAction extends ActionBean {
  @Validate({ required: true, maxlength: 80 }) customer?: string;
  @Validate({ type: 'email' }) email?: string;
  @Validate({ type: Line, list: true, required: true, label: 'A line' }) lines: Line[] = [];

  get total(): string {
    const sum = this.lines.reduce((sum, { quantity = 0, price = '0' }) => sum + quantity * Number(price), 0);
    return sum.toLocaleString(this.context.locale, { minimumFractionDigits: 2 });
  }

  /** Runs only when every field is valid, and only once for a double click. */
  @HandlesEvent()
  @Once()
  save() {
    // Store the invoice here.
    this.context.addMessage(`Received an invoice of ${this.total} for ${this.customer}.`);
    return new RedirectResolution(InvoiceAction);
  }

  /** Draws the empty form, and draws it again after an error or a change. */
  @DefaultHandler()
  @DontValidate()
  @SourcePage()
  page() {
    return (
      <Layout title="New invoice">
        <Form live>
          <ErrorSummary />
          <Field name="customer" />
          <Field name="email" hint="Where to send a copy" />
          <Rows name="lines" min={1}>
            {(row) => (
              <fieldset class="row" aria-label={`Line ${row.index + 1}`}>
                <Field name={`${row.name}.item`} />
                <Field name={`${row.name}.quantity`} />
                <Field name={`${row.name}.price`} />
                <MoveRow by={-1}>Up</MoveRow>
                <RemoveRow>Remove</RemoveRow>
              </fieldset>
            )}
          </Rows>
          <AddRow name="lines">Add a line</AddRow>
          <div class="actions">
            <strong>Total: {this.total}</strong>
            <Submit event="save">Save</Submit>
          </div>
        </Form>
      </Layout>
    );
  }
}
