// Checked by `tsc`: a line marked @ts-expect-error fails the check if it compiles.
import { ActionBean, formFor, type FieldName } from '@stripes/dispatch';

// Twenty models with ten relations each, in cycles, as an ORM generates them. Listing every path would take a minute.
type Next = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 0];
interface Model<N extends number> {
  id: N;
  a: Model<Next[N]>;
  b: Model<Next[Next[N]]>[];
  c: Model<3>;
  d: Model<5>[];
  e: Model<7>;
  f: Model<9>[];
  g: Model<11>;
  h: Model<13>[];
  i: Model<15>;
  j: Model<17>[];
}

class Generated extends ActionBean {
  order?: Model<0>;
}
const { Input, Label, Errors, Rows } = formFor<Generated>();

export const generated = (index: number) => [
  <Label for="order.a.id" />,
  <Input name={`order.b[${index}].c.id`} />,
  <Errors field="order.j[0]" />,
  <Rows name="order.a.d">{(row) => <Input name={`${row.name}.e.id`} value={row.value.id} />}</Rows>,
  // @ts-expect-error a misspelt last step
  <Input name="order.a.di" />,
  // @ts-expect-error a list needs an index
  <Label for="order.b.id" />,
];

class Plain extends ActionBean {
  title?: string;
  pet?: { barks: boolean } | { lives: number };
  attrs = new Map<string, { note: string }>();
  scores: Record<string, number> = {};
  extra: unknown;
  tree?: { label: string; children: NonNullable<Plain['tree']>[] };
  save() {}
}
const plain = formFor<Plain>();

export const ordinary = (key: string) => [
  <plain.Input name="pet.barks" />,
  <plain.Input name={`attrs['${key}'].note`} />,
  <plain.Input name={`scores.${key}`} />,
  <plain.Input name="extra.any[0].thing" />,
  // @ts-expect-error any text might be misspelt
  <plain.Input name={key} />,
  // @ts-expect-error a method
  <plain.Input name="save" />,
  // @ts-expect-error text has no members
  <plain.Input name="title.length" />,
];

// Components that pass a `FieldName` on: for one bean, for any bean, and with the props of `Input`.
export const OfOne = ({ name }: { name: FieldName<Plain> }) => <plain.Input name={name} />;

export function OfAny<Bean extends ActionBean>({ name }: { name: FieldName<Bean> }) {
  const { Input, Label, Errors } = formFor<Bean>();
  return [<Label for={name} />, <Input name={name} />, <Errors field={name} />];
}

export const Styled = (props: Parameters<typeof plain.Input>[0]) => <plain.Input class="wide" {...props} />;
// @ts-expect-error a misspelt name
export const styled = [<Styled name="title" />, <Styled name="titel" />];
