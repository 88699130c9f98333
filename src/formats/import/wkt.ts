import { wktToGeoJSON } from 'betterknown';
import { InputError, messageOf } from '../../math/errors';
import type { Findings } from './features';
import { addGeometry, type Context } from './geojson';
import { refuseNesting, refuseVertices } from './limits';
import { occurrences, quoted } from './text';

const KIND = '(?:MULTI)?(?:LINESTRING|POLYGON|POINT)|GEOMETRYCOLLECTION';
const START = new RegExp(`^["\\s]*(SRID=\\d+;\\s*)?(${KIND})\\s*(Z?M?\\s*)(\\(|EMPTY)`, 'i');
/** PostGIS writes three or four numbers to a vertex without saying `Z` or `ZM`. */
const UNDECLARED = /(LINESTRING|POLYGON|POINT) ?(?=\(+[^ ,()]+ [^ ,()]+ [^ ,()]+( [^ ,()]+)?[,)])/g;
const WORD = new RegExp(`^(${KIND}|)(Z?M?)$|^EMPTY$|^[-+]?(\\d+\\.?\\d*|\\.\\d+)(E[-+]?\\d+)?$`);

export const isWkt = (text: string): boolean => START.test(text.slice(0, 500));

/** The texts between outermost brackets, with what stands before them. */
function* geometriesIn(text: string): Generator<{ text: string; isClosed: boolean }> {
  let depth = 0;
  let from = 0;
  for (const { 0: bracket, index } of text.matchAll(/[()]/g)) {
    depth += bracket === '(' ? 1 : -1;
    refuseNesting(depth);
    if (depth > 0) continue;
    yield { text: text.slice(from, index + 1), isClosed: depth === 0 };
    from = index + 1;
  }
  if (depth > 0) yield { text: text.slice(from), isClosed: false };
}

/** The one spelling that the parser takes: single spaces, declared dimensions, and no empty members. */
const tidied = (text: string) =>
  text
    .replace(/\s+/g, ' ')
    .replace(/ ?([(),]) ?/g, '$1')
    .replace(/,EMPTY|(?<=\()EMPTY,/g, '')
    .replace(UNDECLARED, (_, kind: string, fourth?: string) => `${kind} ${fourth ? 'ZM' : 'Z'}`);

/** Reads one geometry or several, with PostGIS's `SRID=` if it is there. `firstLine` is the text's place in its file. */
export function readWkt(
  whole: string,
  found: Findings,
  given?: string,
  owner: Pick<Context, 'name' | 'attributes'> = { name: '' },
  firstLine = 1,
): void {
  refuseVertices(occurrences(whole, ','));
  let crs = given;
  let line = firstLine;
  for (const { text, isClosed } of geometriesIn(whole.toUpperCase())) {
    const bracket = Math.max(0, text.indexOf('('));
    const where = `line ${line + occurrences(text, '\n', bracket)}`;
    const broken = (how: string) => new InputError(`The WKT is broken at ${where}: ${how}. Copy all of it again.`);
    if (!isClosed) throw broken('its brackets do not pair up');
    // Empty geometries before this one, quotes and separators are passed over.
    const opening =
      text
        .slice(0, bracket)
        .split('EMPTY')
        .at(-1)
        ?.replace(/^[\s,;"]+/, '') ?? '';
    const srid = /^SRID=(\d+);/.exec(opening);
    if (srid && srid[1] !== '0') crs = `EPSG:${srid[1]}`;
    const geometry = tidied(opening.slice(srid?.[0].length) + text.slice(bracket)).trim();
    // The parser would read `4x` as 4.
    const stray = geometry.split(/[ (),]+/).find((word) => !WORD.test(word));
    if (stray) throw broken(`${quoted(stray)} is not a number, a line or a polygon`);
    let parsed: unknown;
    try {
      parsed = wktToGeoJSON(geometry);
    } catch (error) {
      throw broken(messageOf(error).toLowerCase());
    }
    addGeometry(parsed, found, { ...owner, where, crs });
    line += occurrences(text, '\n');
  }
}
