import { lonLatToEcef } from '../../earth/wgs84';
import { InputError } from '../../math/errors';
import { sum } from '../../math/scalar';
import { distance } from '../../math/vec3';
import type { Scenario } from '../../scenario/scenario';
import { MAX_LINES, MAX_VERTICES } from '../../scenario/sections/target';
import type { Feature, Line } from './features';
import { JOIN_DISTANCE_M, joinPieces } from './join';
import { counted } from './limits';
import { HEIGHT_SLACK, significanceOf } from './simplify';

/** With more vertices than this, lines are simplified unasked. */
const DENSE = 2000;
const USUAL_TOLERANCE_M = 5;

export interface TargetLines {
  readonly lines: Line[];
  /** What they were simplified within, or 0. */
  readonly toleranceM: number;
  readonly notes: string[];
}

export const vertexCount = (lines: readonly Line[]): number => sum(lines.map((line) => line.length));

export function lengthOf(lines: readonly Line[]): number {
  const lengths = lines.flatMap((line) => {
    const points = line.map(([lon, lat]) => lonLatToEcef([lon, lat]));
    return points.slice(1).map((point, i) => distance(point, points[i]));
  });
  return sum(lengths);
}

/** A file's lines or, if it has none, its outlines. */
export function usualFeatures(features: readonly Feature[]): Feature[] {
  const lines = features.filter(({ isOutline }) => !isOutline);
  return lines.length > 0 ? lines : [...features];
}

/** Joins the features' pieces and simplifies them. The tolerance is doubled until a target can hold the result. */
export function targetLinesOf(features: readonly Feature[], askedToleranceM?: number): TargetLines {
  const pieces = features.flatMap((feature) => feature.lines);
  const joined = joinPieces(pieces);
  if (joined.length > MAX_LINES) {
    throw new InputError(
      `These features make ${counted(joined.length)} separate lines, and a target may have ${MAX_LINES}. Choose fewer of them.`,
    );
  }
  const notes = [];
  if (joined.length < pieces.length)
    notes.push(
      `Joined ${counted(pieces.length)} pieces into ${joined.length}, where ends meet within ${JOIN_DISTANCE_M} m.`,
    );
  const count = vertexCount(joined);
  const least = askedToleranceM ?? (count > DENSE ? USUAL_TOLERANCE_M : 0);
  if (least === 0 && count <= MAX_VERTICES) return { lines: joined, toleranceM: 0, notes };

  const significance = joined.map((line) => significanceOf(line, least));
  for (let toleranceM = Math.max(least, 0.01); ; toleranceM *= 2) {
    const lines = joined.map((line, i) => line.filter((_, vertex) => significance[i][vertex] > toleranceM));
    if (vertexCount(lines) > MAX_VERTICES) continue;
    const inHeight = lines.some((line) => line[0].length > 2) ? `, and ${HEIGHT_SLACK * toleranceM} m in height` : '';
    notes.push(
      `Simplified from ${counted(count)} to ${counted(vertexCount(lines))} vertices, within ${toleranceM} m${inHeight}.`,
    );
    return { lines, toleranceM, notes };
  }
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
