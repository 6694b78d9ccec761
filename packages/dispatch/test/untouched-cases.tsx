// Every field type, with values that are absent, ordinary, extreme or as a driver gives them, in every control.
import { formFor } from '@stripes/dispatch';

const { Input, TextArea, Checkbox, Radio, Select, Hidden } = formFor();

/** Like Prisma's Decimal, an object whose text is the number. */
const decimal = (text) => Object.create({ toString: () => text });
/** A value that is saved as another of the same meaning. */
const saved = (value, as) => ({ value, as });
/** A value that the field's own rules refuse, so that the visitor must be told. */
const invalid = (value) => ({ value, invalid: true });

const valuesByType = () => ({
  string: ['plain', '1.125', 'R&D "x" <y> 報告 😀', 'two\r\nlines', '#ABCDEF', 'half \ud83d', invalid('a\0b')],
  integer: [0, 7, -1200, Number.MAX_SAFE_INTEGER, saved('42', 42), saved(42n, 42), invalid(1.5)],
  number: [0, 1.125, -1e-7, 1e21, 0.1 + 0.2, saved('1.125', 1.125), saved(decimal('2.5'), 2.5), invalid(NaN)],
  bigint: [9007199254740993n, -(10n ** 400n), saved('12', 12n)],
  decimal: ['1.125', '1234.50', '-0.000000000000000000001', saved(decimal('1e-7'), '0.0000001'), saved(2.5, '2.5')],
  percentage: [0.19, 0.007, 12, saved('0.19', 0.19), saved('1.2500', 1.25), saved(decimal('0.075'), 0.075)],
  boolean: [true, false, saved(1, true), saved(0, false), saved(1n, true), saved(Buffer.of(1), true), saved('t', true)],
  date: [
    ...['2021-09-14', '2021-01-03', '0001-01-01', '9999-12-31'],
    saved(new Date(1991, 2, 9), '1991-03-09'),
    saved(new Date(2018, 10, 4), '2018-11-04'), // São Paulo skipped this midnight.
    saved(new Date('1991-03-09T00:00Z'), '1991-03-09'),
    invalid('0000-00-00'),
  ],
  datetime: [
    new Date('2021-09-14T10:30Z'),
    new Date('2021-09-14T08:15:42.500Z'),
    new Date('2021-10-31T01:30:00.120Z'), // Warsaw's clocks showed this time twice.
    new Date('1880-01-01T00:00Z'),
    new Date('+012345-01-01T00:00Z'),
    saved('2021-09-14T10:30:00.000Z', new Date('2021-09-14T10:30Z')),
    saved('2021-09-14 10:30:00+02', new Date('2021-09-14T08:30Z')),
  ],
  email: ['ann@example.org', 'ann@münchen.example', 'zoë@example.org'],
  creditCard: ['4111111111111111'],
});

/** A second valid value of each type, for the choices that are not the stored one. */
const OTHER = {
  ...{ string: 'other', integer: 3, number: 3.5, bigint: 3n, decimal: '3.5', percentage: 0.03, boolean: false },
  ...{ date: '2000-02-02', datetime: new Date(0), email: 'bo@example.org', creditCard: '5555555555554444' },
};

const INPUT_TYPES = 'text search tel url email number range color date datetime-local month week time'.split(' ');

/** Each gets the name, the stored value in the field's type, and another value. */
const FOR_ONE = {
  ...Object.fromEntries(INPUT_TYPES.map((type) => [type, (name) => <Input name={name} type={type} />])),
  'narrow range': (name) => <Input name={name} type="range" min={0.1} max={0.8} step={0.2} />,
  textarea: (name) => <TextArea name={name} />,
  hidden: (name) => <Hidden name={name} />,
  select: (name, own, other) => <Select name={name} options={[other, own]} placeholder="" />,
  'select without it': (name, _own, other) => <Select name={name} options={[other]} placeholder="" />,
  radios: (name, own, other) => [other, own].map((value) => <Radio name={name} value={value} />),
  'radios without it': (name, _own, other) => <Radio name={name} value={other} />,
  'disabled radio': (name, own, other) => [
    <Radio name={name} value={other} />,
    <Radio name={name} value={own} disabled />,
  ],
  'disabled option': (name, own, other) => (
    <Select name={name} options={[other]} placeholder="">
      <optgroup disabled>{own != null && <option value={own} />}</optgroup>
    </Select>
  ),
  box: (name, own) => <Checkbox name={name} value={typeof own === 'boolean' ? true : own} />,
  'box for another value': (name, _own, other) => <Checkbox name={name} value={other} />,
};

const boxes = (name, values, disabled) =>
  values.map((value) => <Checkbox name={name} value={value} disabled={value === disabled} />);

/** For the list `[own, other]`. */
const FOR_LIST = {
  boxes: (name, own, other) => boxes(name, [own, other]),
  'boxes in another order': (name, own, other) => boxes(name, [other, own]),
  'boxes, one disabled': (name, own, other) => boxes(name, [own, other], own),
  'boxes, one missing': (name, _own, other) => boxes(name, [other]),
  'multiple select, one missing': (name, _own, other) => <Select name={name} options={[other]} />,
  inputs: (name) => [<Input name={name} />, <Input name={name} />, <Input name={name} />],
  'inputs, one disabled': (name) => [<Input name={name} disabled />, <Input name={name} />],
  'too few inputs': (name) => <Input name={name} />,
  'month inputs': (name) => [<Input name={name} type="month" />, <Input name={name} type="month" />],
  hidden: (name) => <Hidden name={name} />,
};

/** Call it once the process's time zone is set. */
export function untouchedCases() {
  const cases = [];
  for (const [type, values] of Object.entries(valuesByType())) {
    for (const [position, given] of [...values, null, undefined].entries()) {
      const {
        value,
        as: expected = value ?? undefined,
        invalid,
      } = Object.hasOwn(Object(given), 'value') ? given : { value: given };
      const other = expected === false ? true : OTHER[type];
      const add = (controls, rules, value, expected, own) => {
        for (const [control, draw] of Object.entries(controls)) {
          const title = `${JSON.stringify(rules)}, value ${position}, in ${control}`;
          // As the manual says, an unticked box makes a boolean false unless it is null.
          const isUnticked = type === 'boolean' && value === undefined && control.startsWith('box');
          cases.push({
            title,
            control,
            rules,
            value,
            invalid,
            expected: isUnticked ? false : expected,
            draw: (name) => draw(name, own, other),
          });
        }
      };
      add(FOR_ONE, { type }, value, expected, expected);
      if (position < 2) add(FOR_ONE, { type, encrypted: true }, value, expected, expected);
      if (value != null) add(FOR_LIST, { type, list: true }, [value, other], [expected, other], expected);
      if (position === 0)
        add(FOR_LIST, { type, list: true, encrypted: true }, [value, other], [expected, other], expected);
    }
  }
  const rounded = { type: 'number', format: (value) => value.toFixed(2) };
  for (const control of ['text', 'number', 'textarea', 'hidden']) {
    cases.push({
      title: `a format that rounds, in ${control}`,
      rules: rounded,
      value: 1.0051,
      expected: 1.0051,
      draw: FOR_ONE[control],
    });
  }
  return cases;
}
