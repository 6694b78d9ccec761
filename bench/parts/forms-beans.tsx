import { z } from 'zod';
import {
  ActionBean,
  DefaultHandler,
  DontValidate,
  formFor,
  HandlesEvent,
  JsonResolution,
  SourcePage,
  UrlBinding,
  Validate,
  type FileBean,
} from '@stripes/dispatch';

const { Errors, Form, Input } = formFor<RowsAction>();

class Line {
  @Validate({ required: true, maxlength: 20 }) sku?: string;
  @Validate({ type: 'integer', required: true, minvalue: 1 }) qty?: number;
}

@UrlBinding('/rows')
export class RowsAction extends ActionBean {
  @Validate({ type: Line, list: true, check: (lines) => lines.length > 0 }) lines: Line[] = [];
  @Validate({ type: Line, map: true }) byKey?: Map<string, Line>;
  @Validate({ type: 'integer', list: true, split: true }) ids?: number[];
  @Validate({ schema: z.array(z.object({ sku: z.string(), qty: z.number() })) }) rows?: { sku: string; qty: number }[];

  @DefaultHandler()
  save() {
    return new JsonResolution({ rows: this.lines.length });
  }

  @SourcePage()
  page() {
    return (
      <Form>
        <Errors />
        {this.lines.map((_, row) => (
          <p>
            <Input name={`lines[${row}].sku`} /> <Input name={`lines[${row}].qty`} />
          </p>
        ))}
      </Form>
    );
  }
}

const live = formFor<LiveAction>();

@UrlBinding('/live')
export class LiveAction extends ActionBean {
  @Validate({ type: 'integer' }) count = 0;
  @Validate({ type: Line, list: true }) lines: Line[] = [];

  @HandlesEvent()
  save() {
    return new JsonResolution({});
  }

  @DefaultHandler()
  @DontValidate()
  @SourcePage()
  page() {
    const { Form, Field, ErrorSummary, Rows, AddRow, RemoveRow, Submit } = live;
    return (
      <Form live>
        <ErrorSummary />
        <Rows name="lines" min={this.count}>
          {({ name }) => [<Field name={`${name}.sku`} />, <Field name={`${name}.qty`} />, <RemoveRow />]}
        </Rows>
        <AddRow name="lines" /> <Submit event="save" />
      </Form>
    );
  }
}

@UrlBinding('/text')
export class TextAction extends ActionBean {
  @Validate() string?: string;
  @Validate({ type: 'integer' }) integer?: number;
  @Validate({ type: 'number' }) number?: number;
  @Validate({ type: 'bigint' }) bigint?: bigint;
  @Validate({ type: 'decimal' }) decimal?: string;
  @Validate({ type: 'percentage' }) percentage?: number;
  @Validate({ type: 'boolean' }) boolean?: boolean;
  @Validate({ type: 'date' }) date?: string;
  @Validate({ type: 'datetime' }) datetime?: Date;
  @Validate({ type: 'email' }) email?: string;
  @Validate({ type: 'creditCard' }) creditCard?: string;
  @Validate({ oneOf: ['S', 'M'] }) oneOf?: 'S' | 'M';
  @Validate({ mask: /[\w ,.]+/, minlength: 1 }) mask?: string;
  @Validate({ encrypted: true }) encrypted?: string;

  @DefaultHandler()
  save() {
    return new JsonResolution({});
  }
}

@UrlBinding('/upload')
export class UploadAction extends ActionBean {
  @Validate({ type: 'file', required: true }) file!: FileBean;

  @DefaultHandler()
  save() {
    return new JsonResolution({ size: this.file.size });
  }
}

const keeping = formFor<KeepAction>();

@UrlBinding('/keep')
export class KeepAction extends ActionBean {
  @Validate({ type: 'file', keep: true }) file?: FileBean;
  @Validate({ type: 'integer' }) count?: number;

  @HandlesEvent()
  save() {
    return new JsonResolution({ size: this.file!.size });
  }

  @DefaultHandler()
  @SourcePage()
  page() {
    return <keeping.Form children={[<keeping.Field name="file" />, <keeping.Field name="count" />]} />;
  }
}
