import { InputError } from '../../math/errors';
import { maxOf, minOf, thinned } from '../../math/scalar';
import { MAX_LINES, MAX_VERTICES } from '../../scenario/sections/target';
import { ALONGSIDE_M, withoutAlongside } from './alongside';
import type { Box } from './box';
import { clipLine, stretchBetween } from './clip';
import type { Feature, Line } from './features';
import { JOIN_DISTANCE_M, joinPieces } from './join';
import { lengthOf, vertexCount } from './lengths';
import { counted } from './limits';
import { HEIGHT_SLACK, significanceOf } from './simplify';

/** With more vertices than this, lines are simplified unasked. */
const DENSE = 2000;
const USUAL_TOLERANCE_M = 5;

export interface TargetLines {
  readonly lines: Line[];
  /** What they were simplified within, or 0. */
  readonly toleranceM: number;
  /** How many pieces were left out for running beside a longer line. */
  readonly alongside: number;
  readonly notes: string[];
}

/** What to keep of a long route: all that lies in a box, or the stretch between two places. */
export type Part = { readonly box: Box } | { readonly between: readonly [Line[number], Line[number]] };

/** How a file's features become requests. */
export interface Taking {
  /** Each feature is a request of its own. */
  readonly each?: boolean;
  /** Polygons are areas, and not outlines. */
  readonly fill?: boolean;
  readonly toleranceM?: number;
  readonly part?: Part;
}

/** A file's lines or, if it has none, the rest. To be filled, polygons come first, and as separate requests all are taken. */
export function usualFeatures<Kind extends Pick<Feature, 'isOutline' | 'isSpare'>>(
  features: readonly Kind[],
  { each, fill }: Taking = {},
): Kind[] {
  if (each) return features.filter(({ isSpare }) => !isSpare);
  const usual = features.filter(({ isSpare }) => !isSpare);
  const preferred = usual.filter(({ isOutline }) => isOutline === Boolean(fill));
  return [preferred, usual].find(({ length }) => length > 0) ?? [...features];
}

/** A feature that its file does not name is called by its kind and number. */
export const hasOwnName = ({ name }: Pick<Feature, 'name'>): boolean => !/^(Line|Outline|Point) \d+$/.test(name);

const kilometres = (lines: readonly Line[]) => `${(lengthOf(lines) / 1000).toFixed(1)} km`;

export class NothingInBox extends InputError {}

export function nothingInBox(lines: readonly Line[], noun = 'line'): NothingInBox {
  const [lons, lats] = [0, 1].map((axis) => lines.flat().map((vertex) => vertex[axis] ?? 0));
  const extent = [minOf(lons), minOf(lats), maxOf(lons), maxOf(lats)].map((angle) => Number(angle.toFixed(3)));
  return new NothingInBox(
    `No ${noun} lies in that box. The ${noun}s lie within ${extent.join()}, as west, south, east and north.`,
  );
}

/** The features' pieces within the part, joined, and each stretch of ground only once unless `keepsAll`. */
function joinedLinesOf(
  features: readonly Feature[],
  part: Part | undefined,
  keepsAll: boolean,
  notes: string[],
): { joined: Line[]; alongside: number } {
  const whole = features.flatMap(({ lines }) => lines);
  const inBox = (line: Line) => (part && 'box' in part ? clipLine(line, part.box) : [line]);
  const pieces = features.flatMap(({ name, lines }) => lines.flatMap(inBox).map((line) => ({ name, line })));
  if (pieces.length === 0 && whole.length > 0) throw nothingInBox(whole);
  const distinct = keepsAll || features.some(({ isOutline }) => isOutline) ? pieces : withoutAlongside(pieces);
  const alongside = pieces.length - distinct.length;
  if (alongside > 0)
    notes.push(
      `Left out ${counted(alongside)} of ${counted(pieces.length)} pieces, which run within ${ALONGSIDE_M} m of a longer line.`,
    );
  const joined = joinPieces(distinct);
  if (joined.length < distinct.length)
    notes.push(
      `Joined ${counted(distinct.length)} pieces into ${joined.length}, where ends meet within ${JOIN_DISTANCE_M} m.`,
    );
  const kept = part && 'between' in part ? stretchBetween(joined, part.between) : joined;
  if (kept.length < Math.min(1, joined.length))
    throw new InputError(
      'Those two places are nearest to the same point of the line. Choose two that lie apart along it.',
    );
  if (part) notes.push(`Kept ${kilometres(kept)} of ${kilometres(whole)}.`);
  return { joined: kept, alongside };
}

/** Joins the features' pieces and simplifies them. */
export function targetLinesOf(features: readonly Feature[], askedToleranceM?: number, part?: Part): TargetLines {
  const notes: string[] = [];
  const { joined, alongside } = joinedLinesOf(features, part, askedToleranceM === 0, notes);
  if (joined.length > MAX_LINES) {
    throw new InputError(
      `These features make ${counted(joined.length)} separate lines, and a target may have ${MAX_LINES}. Choose fewer of them, or a part.`,
    );
  }
  return { ...simplified(joined, askedToleranceM, notes), alongside, notes };
}

/** Lines with few enough vertices for a request. The tolerance is doubled until they are. */
export function simplified(
  whole: Line[],
  askedToleranceM: number | undefined,
  notes: string[],
): Pick<TargetLines, 'lines' | 'toleranceM'> {
  const count = vertexCount(whole);
  const least = askedToleranceM ?? (count > DENSE ? USUAL_TOLERANCE_M : 0);
  if (least === 0 && count <= MAX_VERTICES) return { lines: whole, toleranceM: 0 };

  const significance = whole.map((line) => significanceOf(line, least));
  for (let toleranceM = Math.max(least, 0.01); ; toleranceM *= 2) {
    const lines = whole.map((line, i) => line.filter((_, vertex) => significance[i][vertex] > toleranceM));
    if (vertexCount(lines) > MAX_VERTICES) continue;
    const inHeight = lines.some((line) => line[0].length > 2) ? `, and ${HEIGHT_SLACK * toleranceM} m in height` : '';
    notes.push(
      `Simplified from ${counted(count)} to ${counted(vertexCount(lines))} vertices, within ${toleranceM} m${inHeight}.`,
    );
    return { lines, toleranceM };
  }
}

/** The features' lines with few enough vertices to sketch, however many lines they make. */
export function outlineOf(features: readonly Feature[]): Line[] {
  const lines = features.flatMap(({ lines, points = [] }) => [...lines, ...points.map((point) => [point])]);
  const share = Math.min(1, DENSE / vertexCount(lines));
  return lines.map((line) => [...thinned(line, Math.max(2, Math.ceil(share * line.length)))]);
}
