import { entryOf, type OrbitEntry } from '../satellites';
import { decimalOf } from '../text';
import { childText, findAll, findText, type XmlElement } from '../xml';
import { ephemerisOf, vectorsOf, type WrittenState } from './ephemeris-table';
import { clockReadingOf } from './time-systems';

/** ESA's names, as CCSDS has them. */
const FRAMES = new Map([
  ['EARTH_FIXED', 'ITRF'],
  ['GEO_MEAN_2000', 'EME2000'],
  ['MEAN_DATE', 'MOD'],
  ['TRUE_DATE', 'TOD'],
]);

/** A time is written after its system, as in `UTC=2026-06-19T00:00:00`. */
const readingOf = (text: string) => clockReadingOf(text.replace(/^\w+=/, ''));

function stateOf(vector: XmlElement, timeSystem: string): WrittenState {
  const numbers = ['X', 'Y', 'Z', 'VX', 'VY', 'VZ'].map((name) => decimalOf(childText(vector, name)));
  const isKilometres = findAll(vector, ['X'])[0]?.attributes.unit === 'km';
  const reading = readingOf(childText(vector, timeSystem));
  return { line: vector.line, reading, ...vectorsOf(numbers, isKilometres ? 1000 : 1) };
}

/** An orbit file of ESA's Earth Explorer format, such as the `.EOF` of a Sentinel. */
export function readEarthExplorer(root: XmlElement): OrbitEntry[] {
  const vectors = findAll(root, ['OSV']);
  if (vectors.length === 0) return [];
  const entry = entryOf(findText(root, 'Mission'), [], `line ${vectors[0].line}`, (notes) => {
    const stated = findText(root, 'Ref_Frame').toUpperCase();
    if (!stated) notes.add('It names no frame, and is taken to be Earth-fixed.');
    const frame = { name: FRAMES.get(stated || 'EARTH_FIXED') ?? stated };
    const timeSystem = childText(vectors[0], 'UTC') ? 'UTC' : 'TAI';
    const degraded = vectors.filter((vector) => /DEGRADED/i.test(childText(vector, 'Quality')));
    if (degraded.length > 0)
      notes.add(
        `Its producer marks ${degraded.length} states as degraded, from ${childText(degraded[0], timeSystem).slice(4, 23)}.`,
      );
    // A file that is valid for the whole mission has 0000-00-00 and 9999-99-99 here.
    const [usableFrom, usableTo] = ['Validity_Start', 'Validity_Stop']
      .map((name) => findText(root, name))
      .map((time) => (new RegExp(`^${timeSystem}=(19|20)`).test(time) ? readingOf(time) : undefined));
    const states = vectors.map((vector) => stateOf(vector, timeSystem));
    return ephemerisOf([{ frame, timeSystem, states, usableFrom, usableTo }], 'metres', notes);
  });
  return [entry];
}
