// Checked by `tsc`: a line marked @ts-expect-error fails the check if it compiles.
import { ActionBean, Validate, formFor } from '@stripes/dispatch';

const { Form, Field, Rows, AddRow, RemoveRow, MoveRow, Redraw, ErrorSummary } = formFor<InvoiceAction>();

class Line {
  @Validate() item?: string;
  @Validate({ list: true }) tags: string[] = [];
}

export class InvoiceAction extends ActionBean {
  @Validate() note?: string;
  @Validate({ type: Line, list: true }) lines: Line[] = [];
  @Validate({ fields: { steps: { list: true } } }) bug?: { steps?: string[] };

  page() {
    return (
      <Form live>
        <ErrorSummary /> <Field name="note" hint="Any" autocomplete="off" /> <Redraw>Again</Redraw>
        <Rows name="lines" min={1}>
          {(row) => (
            <p>
              <Field name={`${row.name}.item`} /> {row.value.item?.length} {row.index + 1}
              <Rows name={`${row.name}.tags`}>{(tag) => <Field name={tag.name} label={tag.value?.trim()} />}</Rows>
              <AddRow name={`${row.name}.tags`} /> <RemoveRow /> <MoveRow by={-1} />
              {/* @ts-expect-error a misspelt member */}
              <Field name={`${row.name}.itme`} />
              {/* @ts-expect-error a row's text is no list */}
              <Rows name={`${row.name}.item`}>{() => ''}</Rows>
              {/* @ts-expect-error no such member of the row's value */}
              {row.value.price}
              {/* @ts-expect-error only one place at a time */}
              <MoveRow by={2} />
            </p>
          )}
        </Rows>
        <Rows name="bug.steps">{(row) => <Field name={row.name} />}</Rows>
        {/* @ts-expect-error text is no list */}
        <Rows name="note">{() => ''}</Rows>
        {/* @ts-expect-error text is no list */}
        <AddRow name="note" />
        {/* @ts-expect-error a misspelt list */}
        <AddRow name="line" />
      </Form>
    );
  }
}
