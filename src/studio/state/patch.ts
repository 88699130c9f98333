import { z } from 'zod';

/** How to make one JSON value from another. It holds only what the other lacks, so its size is what would be lost. */
export type Patch =
  | { readonly value: unknown }
  /** An object's changed fields; `null` removes one. */
  | { readonly fields: Readonly<Record<string, Patch | null>> }
  | { readonly at: number; readonly item: Patch }
  | { readonly at: number; readonly remove: number; readonly insert: readonly unknown[] };

export const patchSchema: z.ZodType<Patch> = z.lazy(() =>
  z.union([
    z.object({ fields: z.record(z.string(), patchSchema.nullable()) }),
    z.object({ at: z.int(), item: patchSchema }),
    z.object({ at: z.int(), remove: z.int(), insert: z.array(z.unknown()) }),
    z.strictObject({ value: z.unknown() }),
  ]),
);

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isSame = (a: unknown, b: unknown): boolean => patchBetween(a, b) === undefined;

function patchOfLists(from: readonly unknown[], to: readonly unknown[]): Patch | undefined {
  const shorter = Math.min(from.length, to.length);
  let head = 0;
  while (head < shorter && isSame(from[head], to[head])) head++;
  let tail = 0;
  while (head + tail < shorter && isSame(from.at(-1 - tail), to.at(-1 - tail))) tail++;
  const remove = from.length - head - tail;
  const insert = to.slice(head, to.length - tail);
  if (remove === 0 && insert.length === 0) return undefined;
  const item = remove === 1 && insert.length === 1 && patchBetween(from[head], to[head]);
  return item ? { at: head, item } : { at: head, remove, insert };
}

function patchOfObjects(from: Record<string, unknown>, to: Record<string, unknown>): Patch | undefined {
  const changed = Object.keys({ ...from, ...to }).flatMap((key) => {
    const patch = patchBetween(from[key], to[key]);
    return patch ? [[key, to[key] === undefined ? null : patch] as const] : [];
  });
  return changed.length > 0 ? { fields: Object.fromEntries(changed) } : undefined;
}

/** Nothing if they are the same. A field that is `undefined` counts as missing, as in JSON. */
export function patchBetween(from: unknown, to: unknown): Patch | undefined {
  if (from === to) return undefined;
  if (Array.isArray(from) && Array.isArray(to)) return patchOfLists(from, to);
  if (isObject(from) && isObject(to)) return patchOfObjects(from, to);
  return { value: to };
}

/** Leaves `from` as it is, and shares its unchanged parts with the result. */
export function patched(from: unknown, patch: Patch): unknown {
  if ('fields' in patch) {
    const fields = new Map(Object.entries(isObject(from) ? from : {}));
    for (const [key, change] of Object.entries(patch.fields)) {
      if (change) fields.set(key, patched(fields.get(key), change));
      else fields.delete(key);
    }
    return Object.fromEntries(fields);
  }
  if (!('at' in patch)) return patch.value;
  const list: readonly unknown[] = Array.isArray(from) ? from : [];
  const before = list.slice(0, patch.at);
  if ('item' in patch) return [...before, patched(list[patch.at], patch.item), ...list.slice(patch.at + 1)];
  return [...before, ...patch.insert, ...list.slice(patch.at + patch.remove)];
}
