// Checked by `tsc`: a line marked @ts-expect-error fails the check if it compiles.
import { z } from 'zod';
import {
  ActionBean,
  Before,
  DefaultHandler,
  ForwardResolution,
  HandlesEvent,
  Link,
  RedirectResolution,
  SourcePage,
  UrlBinding,
  Validate,
  ValidationMethod,
  Wizard,
  formFor,
  type FileBean,
  type ValidateOptions,
} from '@stripes/dispatch';
import type { MockRoundtrip } from '@stripes/dispatch/testing';

const { Form, Input, Errors, Label, Select, Submit } = formFor<OrderAction>();

class Line {
  @Validate({ required: true, on: ['anyEvent'] }) sku?: string;
  @Validate({ type: 'integer' }) qty?: number;
}

interface Customer {
  id: number;
  name: string;
  referrer?: Customer;
}

declare function findCustomer(id: string): Promise<Customer | undefined>;

@UrlBinding('/orders/{id}')
export class OrderAction extends ActionBean {
  @Validate({ type: 'integer', required: true }) id = 0;
  @Validate({ required: true, on: ['save'], maxlength: 80 }) title?: string;
  @Validate() note: string | null = null;
  @Validate({ type: 'decimal', minvalue: 0, on: ['!view'] }) price?: string;
  @Validate({ type: 'boolean' }) paid = true;
  @Validate({ type: 'datetime' }) at?: Date;
  @Validate({ type: 'bigint' }) serial?: bigint;
  @Validate({ oneOf: ['S', 'M'] }) size?: 'S' | 'M';
  @Validate({ type: Line, list: true, check: (lines, bean) => lines.length <= bean.id }) lines: Line[] = [];
  @Validate({ list: true, split: true }) tags: string[] = [];
  @Validate({ type: 'integer', list: 2 }) grid?: number[][];
  @Validate({ map: true }) attrs = new Map<string, string>();
  @Validate({ type: 'integer', map: true, list: true }) groups?: Map<string, number[]>;
  @Validate({ fields: { city: { required: true }, zip: { type: 'integer' } } }) address?: {
    city: string;
    zip?: number;
  };
  @Validate({ converter: findCustomer, format: (customer) => String(customer.id), fields: { name: {} } })
  customer?: Customer;
  @Validate({ converter: (text, context) => text.length + context.locale.length }) length?: number;
  @Validate({ converter: (text, _context, bean) => text.length + bean.id }) offset?: number;
  @Validate({ schema: z.object({ x: z.coerce.number() }) }) point?: { x: number };
  @Validate({ schema: z.array(z.string()) }) words?: string[];
  @Validate({ type: 'file', check: (file) => file.size < 1000 }) scan?: FileBean;
  @Validate({ type: 'file', list: true }) photos: FileBean[] = [];
  @Validate({ ignore: true }) total = 0;
  @Validate({ type: 'integer' }) accessor rank = 0;

  @Validate({ type: 'integer' })
  set age(value: number | undefined) {
    this.total = value ?? 0;
  }

  // @ts-expect-error an integer on a string field
  @Validate({ type: 'integer' }) wrongType?: string;
  // @ts-expect-error text on a number field
  @Validate() bare = 0;
  // @ts-expect-error text on a number field
  @Validate({ required: true }) untyped = 0;
  // @ts-expect-error a misspelt event
  @Validate({ on: ['sav'] }) wrongEvent?: string;
  // @ts-expect-error events of both kinds
  @Validate({ on: ['save', '!view'] }) mixed?: string;
  // @ts-expect-error a misspelt option
  @Validate({ requird: true }) wrongOption?: string;
  // @ts-expect-error an array without `list`
  @Validate({}) notListed?: string[];
  // @ts-expect-error `list` without an array
  @Validate({ list: true }) listed?: string;
  // @ts-expect-error a value outside the union
  @Validate({ oneOf: ['S', 'XL'] }) wrongChoice?: 'S' | 'M';
  // @ts-expect-error any text for a union
  @Validate({}) anyChoice?: 'S' | 'M';
  // @ts-expect-error a converter of another type
  @Validate({ converter: findCustomer }) wrongConverter?: string;
  // @ts-expect-error a schema of another type
  @Validate({ schema: z.number() }) wrongSchema?: string;
  // @ts-expect-error a nested field of another type
  @Validate({ fields: { zip: { type: 'integer' } } }) wrongNested?: { zip?: string };

  @DefaultHandler()
  async view() {
    return this.page();
  }

  @HandlesEvent()
  async save() {
    return new RedirectResolution(OrderAction).addParameter('id', this.id).setEvent('view');
  }

  @HandlesEvent()
  again() {
    return new ForwardResolution(OrderAction, 'view');
  }

  @Before({ on: ['save'] })
  guard() {
    return this.context.url(OrderAction).addParameter('id', 1).toString() ? undefined : new RedirectResolution('/');
  }

  // @ts-expect-error a misspelt event
  @ValidationMethod({ on: ['sav'] })
  // @ts-expect-error there is no bean yet
  @Before({ stages: ['ActionBeanResolution'] })
  check() {
    // @ts-expect-error a misspelt parameter
    new RedirectResolution(OrderAction).addParameter('idd', 1);
    // @ts-expect-error a misspelt parameter
    this.context.url(OrderAction).addParameter('idd', 1);
    // @ts-expect-error a misspelt event
    new ForwardResolution(OrderAction, 'sav');
  }

  @SourcePage({ on: ['save'] })
  page() {
    return (
      <Form class="wide">
        <Errors /> <Label for="title" /> <Input name="title" type="search" /> <Select name="size" />
        <Input name="address.city" /> <Input name="attrs['colour']" /> <Input name="customer.referrer.name" />
        {this.lines.map((_, row) => (
          <Input name={`lines[${row}].qty`} />
        ))}
        <Submit event="save">Save</Submit>
        <Link to={OrderAction} params={{ id: 1 }} event="view" />
        <Link to="/help" params={{ anything: 1 }} />
        {/* @ts-expect-error a misspelt field */}
        <Input name="titel" />
        {/* @ts-expect-error a misspelt nested field */}
        <Input name="lines[0].qyt" />
        {/* @ts-expect-error a method is no field */}
        <Input name="save" />
        {/* @ts-expect-error a misspelt event */}
        <Submit event="sav" />
        {/* @ts-expect-error a misspelt parameter */}
        <Link to={OrderAction} params={{ idd: 1 }} />
        {/* @ts-expect-error a misspelt attribute */}
        <a hraf="/" />
      </Form>
    );
  }
}

@Wizard({ startEvents: ['view'] })
export class GoodWizard extends OrderAction {}

// @ts-expect-error a misspelt event
@Wizard({ startEvents: ['veiw'] })
export class BadWizard extends OrderAction {}

export class OptionsAction extends ActionBean {
  @Validate({ whenEmpty: null }) note: string | null = null;
  @Validate({ type: 'integer', whenEmpty: 1 }) page = 1;
  @Validate({ type: 'decimal', scale: 2 }) price?: string;
  @Validate({ type: 'percentage', scale: 4, fraction: true }) vat?: number;
  @Validate({ type: Line, list: true, key: 'sku' }) lines: Line[] = [];
  @Validate({ list: true, replace: true }) tags: string[] = [];
  // @ts-expect-error null does not fit the field
  @Validate({ whenEmpty: null }) title?: string;
  // @ts-expect-error text does not fit the field
  @Validate({ type: 'integer', whenEmpty: '1' }) size = 1;
  // @ts-expect-error no such member
  @Validate({ type: Line, list: true, key: 'skew' }) others: Line[] = [];
  // @ts-expect-error not a list
  @Validate({ replace: true }) name?: string;
}

export async function byPath(roundtrip: MockRoundtrip) {
  await (await roundtrip.execute('/orders')).submit({ event: 'save', params: { title: 'Any' } });
  // @ts-expect-error a misspelt event
  await (await roundtrip.execute(OrderAction)).submit({ event: 'sav' });
}

declare const anyOptions: ValidateOptions<string>;

export class Holder<T> {
  @Validate(anyOptions) text = '';
  @Validate({ ignore: true }) value?: T;
}

/** Options that are handed on. */
export const Text = (options: ValidateOptions<string>) => Validate<unknown, string>(options);
