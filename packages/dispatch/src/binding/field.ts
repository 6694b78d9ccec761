import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { BoundedCache } from '../bounded-cache.js';
import type { Eventually } from '../eventually.js';
import type { Codec, ScalarType } from './converters/index.js';
import type { EventFilter } from './event-filter.js';
import type { Shape } from './schema-shape.js';

export type ValueLimit = number | bigint | string | Date;

/** The options of `@Validate`, without the types that tie them to a field. */
export interface Rules {
  type?: ScalarType | 'file' | (new () => object);
  fields?: Record<string, Rules>;
  oneOf?: readonly (string | number)[];
  converter?: (text: string, context: unknown, bean: object) => unknown;
  format?: (value: unknown, locale: string) => string;
  schema?: StandardSchemaV1;
  list?: boolean | 2;
  split?: boolean;
  map?: boolean;
  required?: boolean;
  on?: readonly string[];
  minlength?: number;
  maxlength?: number;
  minvalue?: ValueLimit;
  maxvalue?: ValueLimit;
  mask?: RegExp | string;
  check?: (value: unknown, bean: object) => Eventually<boolean | string>;
  trim?: boolean;
  label?: string;
  ignore?: boolean;
  encrypted?: boolean;
  whenEmpty?: unknown;
  replace?: boolean;
  key?: string;
  scale?: number;
  fraction?: boolean;
  keep?: boolean;
}

/**
 * One level of a compiled declaration. `lines: Line[]` is a list, whose item is an object, whose members are values.
 * An open field is a value whose parts are declared by its Standard Schema alone; it is its own item.
 */
export interface Field {
  readonly kind: 'value' | 'file' | 'open' | 'object' | 'list' | 'map';
  readonly key: string;
  /** The property's name without indexes: `lines.qty`. A list and its item share it. */
  readonly path: string;
  /** Whether it lies in a list or map, so that its name differs from its path. */
  readonly repeated: boolean;
  /** Every rule is an own property, set or not, so that all fields' rules have one shape for V8. */
  readonly rules: Rules;
  /** False when `ignore` or `@StrictBinding` forbids it: a form can show it, and no request can set it. */
  bindable: boolean;
  /** `required` and `check` concern the whole property, so only its outermost level has them. */
  required: EventFilter | undefined;
  check: Rules['check'];
  readonly codec: Codec;
  readonly mask: RegExp | undefined;
  readonly members: readonly Field[];
  item: Field | undefined;
  /** What the schema of an open field expects. */
  shape: Shape | undefined;
}

/** The declared fields of one bean. */
export interface Schema {
  readonly root: Field;
  /** The properties without an index in their names, such as `address.city`. These are looked up without parsing. */
  readonly plainNames: ReadonlyMap<string, Location>;
  /** Names with indexes, such as `lines[0].qty`, that have been parsed before. */
  readonly rowNames: BoundedCache<Location>;
  readonly permits: (path: string) => boolean;
  /** Whether a field needs to know which of a JSON body's values were numbers. */
  readonly readsJsonTypes: boolean;
  readonly hasKeyedList: boolean;
  readonly keepsFiles: boolean;
}

/** Where a submitted name leads. */
export interface Location {
  readonly field: Field;
  /** From the root: a member's position, a list's index, or a map's key. */
  readonly steps: readonly (number | string)[];
  /** The one canonical spelling. */
  readonly name: string;
}

/** The level beneath any lists and maps. */
export function innermost(field: Field): Field {
  return field.kind === 'list' || field.kind === 'map' ? innermost(field.item!) : field;
}

/** The items in one text of a field with `split`. */
export function splitItems(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

export function* allFields(field: Field): Generator<Field> {
  yield field;
  if (field.item && field.item !== field) yield* allFields(field.item);
  for (const member of field.members) yield* allFields(member);
}
