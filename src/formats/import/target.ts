import { InputError } from '../../math/errors';
import { maxOf, minOf, thinned } from '../../math/scalar';
import type { Scenario } from '../../scenario/scenario';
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

/** A file's lines or, if it has none, its outlines. */
export function usualFeatures(features: readonly Feature[]): Feature[] {
  const lines = features.filter(({ isOutline, isSpare }) => !isOutline && !isSpare);
  return lines.length > 0 ? lines : [...features];
}

/** A feature that its file does not name is called by its kind and number. */
export const hasOwnName = ({ name }: Pick<Feature, 'name'>): boolean => !/^(Line|Outline) \d+$/.test(name);

const kilometres = (lines: readonly Line[]) => `${(lengthOf(lines) / 1000).toFixed(1)} km`;

function nothingInBox(lines: readonly Line[]): InputError {
  const [lons, lats] = [0, 1].map((axis) => lines.flat().map((vertex) => vertex[axis] ?? 0));
  const extent = [minOf(lons), minOf(lats), maxOf(lons), maxOf(lats)].map((angle) => Number(angle.toFixed(3)));
  return new InputError(
    `No line lies in that box. The lines lie within ${extent.join()}, as west, south, east and north.`,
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

/** Joins the features' pieces and simplifies them. The tolerance is doubled until a target can hold the result. */
export function targetLinesOf(features: readonly Feature[], askedToleranceM?: number, part?: Part): TargetLines {
  const notes: string[] = [];
  const { joined, alongside } = joinedLinesOf(features, part, askedToleranceM === 0, notes);
  if (joined.length > MAX_LINES) {
    throw new InputError(
      `These features make ${counted(joined.length)} separate lines, and a target may have ${MAX_LINES}. Choose fewer of them, or a part.`,
    );
  }
  const count = vertexCount(joined);
  const least = askedToleranceM ?? (count > DENSE ? USUAL_TOLERANCE_M : 0);
  if (least === 0 && count <= MAX_VERTICES) return { lines: joined, toleranceM: 0, alongside, notes };

  const significance = joined.map((line) => significanceOf(line, least));
  for (let toleranceM = Math.max(least, 0.01); ; toleranceM *= 2) {
    const lines = joined.map((line, i) => line.filter((_, vertex) => significance[i][vertex] > toleranceM));
    if (vertexCount(lines) > MAX_VERTICES) continue;
    const inHeight = lines.some((line) => line[0].length > 2) ? `, and ${HEIGHT_SLACK * toleranceM} m in height` : '';
    notes.push(
      `Simplified from ${counted(count)} to ${counted(vertexCount(lines))} vertices, within ${toleranceM} m${inHeight}.`,
    );
    return { lines, toleranceM, alongside, notes };
  }
}

/** The features' lines with few enough vertices to sketch, however many lines they make. */
export function outlineOf(features: readonly Feature[]): Line[] {
  const lines = features.flatMap((feature) => feature.lines);
  const share = Math.min(1, DENSE / vertexCount(lines));
  return lines.map((line) => [...thinned(line, Math.max(2, Math.ceil(share * line.length)))]);
}

/** Whether an elevation model, if there is one, lies under any of the lines. */
function reliefSuits({ relief }: Scenario['scene'], lines: readonly Line[]): boolean {
  if (relief.type !== 'model') return true;
  return lines.flat().some(([lon, lat]) => {
    const [column, row] = [
      ((lon - relief.westDeg + 720) % 360) / relief.lonStepDeg,
      (relief.northDeg - lat) / relief.latStepDeg,
    ];
    return column < relief.columns && row >= 0 && row < relief.rows;
  });
}

/** The scenario with these lines, as they are, and without what belonged to the old ones. */
export const withLines = (scenario: Scenario, lines: Line[]): Scenario => ({
  ...scenario,
  target: { ...scenario.target, lines, smooth: false, stretches: [] },
  planning: { ...scenario.planning, pinned: [], dropped: [] },
  scene: reliefSuits(scenario.scene, lines) ? scenario.scene : { ...scenario.scene, relief: { type: 'none' } },
});

/** Whether the user has marked anything that belongs to the whole target. */
export const hasMarks = ({ target, planning }: Scenario): boolean =>
  target.stretches.length + planning.pinned.length + planning.dropped.length > 0;
export const MARKS_NOTE = 'The stretches, pins and drops of the whole target do not apply to its part.';

/** The scenario with a part of its own target, which is smoothed if the whole was. */
export function withPart(scenario: Scenario, lines: Line[]): Scenario {
  const cut = withLines(scenario, lines);
  return { ...cut, target: { ...cut.target, smooth: scenario.target.smooth } };
}
