import { distance } from 'fastest-levenshtein';
import { z } from 'zod';

type Path = readonly (string | number)[];

const isFields = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** The schema that reads a value, without its defaults and transforms. Of a union, the member that the value names. */
function readerOf(schema: z.core.$ZodType, value: unknown): z.core.$ZodType | undefined {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if ('innerType' in def) return readerOf(def.innerType, value);
  if (def.type === 'pipe') return readerOf(def.in, value);
  if (!(schema instanceof z.ZodDiscriminatedUnion)) return schema;
  const { discriminator, options } = schema.def;
  const tag = isFields(value) ? value[discriminator] : undefined;
  const member = options.find((option) => option._zod.propValues?.[discriminator]?.has(String(tag)));
  return member && readerOf(member, value);
}

/** Case counts for nothing, and so does a unit that was left off the end. */
function nearestOf(key: string, known: readonly string[]): string {
  const typed = key.toLowerCase();
  const farness = (name: string) =>
    name.toLowerCase().startsWith(typed) ? name.length / 100 : distance(typed, name.toLowerCase());
  return known.reduce((a, b) => (farness(b) < farness(a) ? b : a));
}

/** A sentence for each key of a document that its schema does not have, with the nearest key that it does. */
export function* unknownKeys(schema: z.core.$ZodType, document: unknown, path: Path = []): Generator<string> {
  if (!isFields(document)) return;
  const reader = readerOf(schema, document);
  if (reader instanceof z.ZodArray && Array.isArray(document)) {
    for (const [i, item] of document.entries()) yield* unknownKeys(reader.element, item, [...path, i]);
  } else if (reader instanceof z.ZodObject && !Array.isArray(document)) {
    const shape: Record<string, z.core.$ZodType> = reader.shape;
    for (const [key, value] of Object.entries(document)) {
      if (Object.hasOwn(shape, key)) yield* unknownKeys(shape[key], value, [...path, key]);
      else if (value !== undefined) {
        const typed = key.slice(0, 80);
        yield `${z.core.toDotPath([...path, typed])} is not a field, and the nearest is ${nearestOf(typed, Object.keys(shape))}`;
      }
    }
  }
}
