import places from 'virtual:places';
import { lonLatText, lonLatToEcef, type LonLat } from '../../earth/wgs84';
import { minOf } from '../../math/scalar';
import { distance } from '../../math/vec3';

export interface Place {
  readonly name: string;
  readonly lon: number;
  readonly lat: number;
}

const MOST_FOUND = 8;
const countryNames = new Intl.DisplayNames('en', { type: 'region' });
const withCountry = (town: string, code: string) => `${town}, ${countryNames.of(code)}`;
/** Letters whose marks do not come off by normalising. */
const plainLetters: Readonly<Record<string, string>> = {
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ı: 'i',
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ð: 'd',
  þ: 'th',
};
const folded = (text: string) =>
  text
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\p{M}’'.]/gu, '')
    .replace(/[^ -~]/g, (letter) => plainLetters[letter] ?? letter)
    .trim();

/** Two angles, each in degrees with optional minutes and seconds. Latitude comes first unless letters say otherwise. */
function coordinatesIn(query: string): Place | undefined {
  const angle = String.raw`([-+]?\d+(?:\.\d+)?)(?:\s*°(?:\s*(\d+(?:\.\d+)?)\s*['′])?(?:\s*(\d+(?:\.\d+)?)\s*["″])?)?\s*([NSEW])?`;
  const match = new RegExp(`^${angle}[\\s,;]+${angle}$`, 'i').exec(query.trim().replaceAll('−', '-'));
  if (!match) return undefined;
  const [first, second] = [match.slice(1, 5), match.slice(5, 9)].map(
    ([whole, minutes = '0', seconds = '0', letter = '']) => ({
      value:
        (whole.startsWith('-') || /[SW]/i.test(letter) ? -1 : 1) *
        (Math.abs(Number(whole)) + Number(minutes) / 60 + Number(seconds) / 3600),
      isLongitude: /[EW]/i.test(letter),
    }),
  );
  const [lat, lon] =
    first.isLongitude || Math.abs(first.value) > 90 ? [second.value, first.value] : [first.value, second.value];
  if (Math.abs(lat) > 90 || Math.abs(lon) > 360) return undefined;
  return { name: lonLatText(lon, lat, 4), lon, lat };
}

const wordsOf = (name: string) => ` ${folded(name).replace(/[-/(]/g, ' ')}`;

/** Towns with a word that starts as the query does: those that start with it first, and then the largest. A country may follow a comma. */
export function findPlaces(query: string): Place[] {
  const coordinates = coordinatesIn(query);
  const [town, country = ''] = query.split(',').map(folded);
  if (coordinates || town === '') return coordinates ? [coordinates] : [];
  const words = wordsOf(town);
  const matches = places.filter(([name]) => wordsOf(name).includes(words));
  return matches
    .sort(([a], [b]) => Number(folded(b).startsWith(town)) - Number(folded(a).startsWith(town)))
    .slice(0, 200)
    .map(([name, code, lon, lat]) => ({ name: withCountry(name, code), code, lon, lat }))
    .filter(({ name, code }) => folded(name).includes(`, ${country}`) || folded(code) === country)
    .slice(0, MOST_FOUND);
}

/** The town nearest to a place, and the metres to it in a straight line. */
export function nearestTown(place: LonLat): { name: string; metres: number } {
  const position = lonLatToEcef(place);
  const distances = places.map(([, , lon, lat]) => distance(position, lonLatToEcef([lon, lat])));
  const metres = minOf(distances);
  const [name, code] = places[distances.indexOf(metres)];
  return { name: withCountry(name, code), metres };
}
