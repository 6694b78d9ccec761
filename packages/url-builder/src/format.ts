/** Writes a value of one type as text, for the builder's locale. */
export type UrlFormatter<Value = never> = (value: Value, locale: string | undefined) => string;

/** Formatters by the prototype of their class. */
export type FormatterTable = ReadonlyMap<unknown, UrlFormatter>;

/** The formatter of a value's own class, else of its nearest ancestor. */
export function findFormatter(table: FormatterTable, value: unknown): UrlFormatter<unknown> | undefined {
  for (let prototype = Object.getPrototypeOf(value); prototype; prototype = Object.getPrototypeOf(prototype)) {
    const formatter = table.get(prototype);
    if (formatter) return formatter as UrlFormatter<unknown>;
  }
  return undefined;
}

/** The machine form of a value, or undefined if its only text is the likes of `[object Object]`. */
export function machineForm(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return inFull(value);
  if (typeof value === 'function' || typeof value === 'symbol') return undefined;
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? undefined : value.toISOString();
  const { toString } = value as { toString?: unknown };
  return typeof toString !== 'function' || toString === Object.prototype.toString ? undefined : String(value);
}

function inFull(value: number): string {
  const text = String(value);
  if (!text.includes('e')) return text;
  const [mantissa = '', power] = text.split('e');
  const sign = value < 0 ? '-' : '';
  const digits = mantissa.replace(/\D/g, '');
  const exponent = Number(power);
  return sign + (exponent < 0 ? `0.${'0'.repeat(-exponent - 1)}${digits}` : digits.padEnd(exponent + 1, '0'));
}
