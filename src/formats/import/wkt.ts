import { InputError } from '../../math/errors';
import { closed, type Findings, type Line } from './features';
import { refuseNesting, refuseVertices } from './limits';
import { projectionNamed, type Projection } from './projection';
import { decimalOf, lineAt, occurrences, quoted } from './text';

const KIND = '(?:MULTI)?(?:LINESTRING|POLYGON|POINT)|GEOMETRYCOLLECTION';
const START = new RegExp(`^["\\s]*(SRID=\\d+;\\s*)?(${KIND})\\s*(Z?M?\\s*)(\\(|EMPTY)`, 'i');
const KEYWORD = new RegExp(`^(?:SRID=(\\d+);\\s*)?(${KIND})\\s*(Z?M?)$`, 'i');

export const isWkt = (text: string): boolean => START.test(text.slice(0, 500));

/** Reads one geometry or several, with PostGIS's `SRID=` if it is there. `firstLine` is the text's place in its file. */
export function readWkt(text: string, found: Findings, given?: Projection, name = '', firstLine = 1): void {
  refuseVertices(occurrences(text, ','));
  let [kind, isMeasured, projection, depth, kindDepth, from, previous] = ['', false, given, 0, 0, 0, ''];
  let lines: Line[] = [];
  const where = () => `line ${firstLine - 1 + lineAt(text, from)}`;
  const broken = (how: string) => new InputError(`The WKT is broken at ${where()}: ${how}. Copy all of it again.`);

  for (const { 0: bracket, index } of text.matchAll(/[()]/g)) {
    const between = text.slice(from, index);
    if (bracket === '(') {
      const words =
        between
          .split(/EMPTY/i)
          .at(-1)
          ?.replace(/^[\s,;"]+/, '')
          .trim() ?? '';
      const keyword = KEYWORD.exec(words);
      if (keyword) {
        [kind, isMeasured, kindDepth] = [keyword[2].toUpperCase(), /^m$/i.test(keyword[3]), depth];
        if (keyword[1]) projection = projectionNamed(`EPSG:${keyword[1]}`);
      } else if (words) throw broken(`${quoted(words)} is not a line or a polygon`);
      refuseNesting(++depth);
    } else {
      if (--depth < 0) throw broken('a bracket closes that never opened');
      if (previous === '(' && kind.endsWith('POINT')) found.points += 1 + occurrences(between, ',');
      else if (previous === '(' && !/EMPTY/i.test(between)) {
        const positions = between.split(',').map((position) =>
          position
            .trim()
            .split(/\s+/, isMeasured ? 2 : 3)
            .map(decimalOf),
        );
        lines.push(found.line(positions, { placeOf: (vertex) => `vertex ${vertex + 1} on ${where()}`, projection }));
      }
      if (depth === kindDepth) {
        const isOutline = kind.endsWith('POLYGON');
        found.add(name, isOutline ? lines.map(closed) : lines, isOutline);
        lines = [];
      }
    }
    [from, previous] = [index + 1, bracket];
  }
  if (depth > 0) throw broken('a bracket is never closed');
}
