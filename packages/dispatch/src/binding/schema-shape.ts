import type { StandardSchemaV1 } from '@standard-schema/spec';

/** Where a Standard Schema expects something other than text. A form cannot say: `tags=a` may be a list of one. */
export interface Shape {
  readonly type: unknown;
  readonly properties: ReadonlyMap<string, Shape | undefined>;
  /** An array's items, or a record's values. */
  readonly rest: Shape | undefined;
}

interface JsonSchema {
  type?: string | string[];
  anyOf?: JsonSchema[];
  properties?: Record<string, JsonSchema>;
  items?: JsonSchema;
  additionalProperties?: JsonSchema;
}

interface Describing {
  jsonSchema?: { input(options: object): JsonSchema };
}

/** Undefined for a schema that does not describe itself by Standard JSON Schema. It is given the texts as they are. */
export function shapeOf(schema: StandardSchemaV1): Shape | undefined {
  const options = { target: 'draft-2020-12', libraryOptions: { unrepresentable: 'any' } };
  try {
    return toShape((schema['~standard'] as Describing).jsonSchema?.input(options));
  } catch {
    // The standard has a library throw for a schema that JSON Schema cannot express.
    return undefined;
  }
}

function toShape(node: JsonSchema | undefined): Shape | undefined {
  if (!node) return undefined;
  const choices = node.anyOf?.filter(({ type }) => type !== 'null');
  if (choices) return choices.length === 1 ? toShape(choices[0]) : undefined;
  const types = [node.type].flat().filter((type) => type !== 'null');
  return {
    type: types.length === 1 ? types[0] : undefined,
    properties: new Map(Object.entries(node.properties ?? {}).map(([key, part]) => [key, toShape(part)])),
    rest: toShape(node.items ?? node.additionalProperties),
  };
}
