import { InputError } from '../../math/errors';
import { targetSchema, type Target } from '../../scenario/sections/target';
import { decimalOf, isRecord, quoted, scalarText } from './text';

/** What a feature asks for, if it is a request of its own. */
export type Wishes = Partial<Pick<Target, 'priority' | 'resolutionM'>>;

/** Keys are matched by their letters alone, up to any bracket. A dBASE table cuts them at ten. */
const WISHES = [
  { field: 'priority', key: /^prio(rity)?$/, unit: /^$/, wanted: 'a number from 0 to 1000, where higher comes first' },
  { field: 'resolutionM', key: /^(resolution(m|meters|metres)?|resm)$/, unit: /\s*m$/i, wanted: '0.01 to 1000 metres' },
] as const;

const OTHER_UNIT = /[([]\s*([kcm]m|ft|feet)\b/i;

const lettersOf = (key: string) => key.toLowerCase().replace(/[([].*|[^a-z]/g, '');

export const isWishKey = (text: string): boolean => WISHES.some(({ key }) => key.test(lettersOf(text)));

/** An empty value asks for nothing. `owner` names the feature in a refusal. */
export function wishesAmong(attributes: unknown, owner: string): Wishes {
  const entries = Object.entries(isRecord(attributes) ? attributes : {});
  const wishes: Wishes = {};
  for (const { field, key, unit, wanted } of WISHES) {
    const [name = '', given] = entries.find(([each]) => key.test(lettersOf(each))) ?? [];
    const text = scalarText(given);
    if (/^(nan|n\/?a|null|none|-|)$/i.test(text)) continue;
    if (field === 'resolutionM' && OTHER_UNIT.test(name))
      throw new InputError(`The column ${quoted(name)} is in another unit. Give resolutions in metres.`);
    const checked = targetSchema.shape[field].safeParse(decimalOf(text.replace(unit, '')));
    if (!checked.success)
      throw new InputError(`The ${name} of ${quoted(owner)} is ${quoted(text)}. Give ${wanted}, or leave it empty.`);
    wishes[field] = checked.data;
  }
  return wishes;
}
