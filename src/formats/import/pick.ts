import { InputError } from '../../math/errors';
import { groupBy } from './group-by';

/** Each name once, with how many bear it. */
export function listOf(items: readonly { name: string }[]): string {
  const names = [...groupBy(items, ({ name }) => name)].map(([name, { length }]) =>
    length > 1 ? `${name} (${length} of them)` : name,
  );
  return names.slice(0, 20).join(', ') + (names.length > 20 ? ` and ${names.length - 20} more` : '');
}

/** The items of this name or identifier or, failing that, those of the only name that holds it. */
export function pick<Item extends { name: string; ids?: readonly string[] }>(
  items: readonly Item[],
  wanted: string,
  noun: string,
): Item[] {
  const plain = (text: string) =>
    text
      .normalize()
      .trim()
      .toLowerCase()
      .replace(/^0+(?=\d)/, '');
  const named = items.filter(({ name }) => plain(name) === plain(wanted));
  const exact = named.length > 0 ? named : items.filter(({ ids = [] }) => ids.map(plain).includes(plain(wanted)));
  if (exact.length > 0) return exact;
  const partial = items.filter(({ name }) => plain(name).includes(plain(wanted)));
  if (new Set(partial.map(({ name }) => name)).size === 1) return partial;
  const cause = partial.length > 0 ? `"${wanted}" could be more than one ${noun}` : `There is no ${noun} "${wanted}"`;
  throw new InputError(`${cause}. Choose one of ${listOf(partial.length > 0 ? partial : items)}.`);
}
