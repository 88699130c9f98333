import { clamp, lastAtOrBefore } from '../math/scalar';
import { addScaled, type Vec3 } from '../math/vec3';
import type { Arc, Orbit } from './orbit';

/** Seconds from the table's epoch, then the Earth-fixed position. */
export type EphemerisRow = readonly [number, number, number, number];

/** The next `rows` rows of a table, usable between two of its times. Rows outside those only serve to interpolate. */
export interface EphemerisSegment {
  readonly rows: number;
  readonly fromS: number;
  readonly toS: number;
}

/** The rows that one position is interpolated from, and so the fewest that a segment may have. */
export const NEIGHBOURS = 8;

/** Lagrange interpolation. Beyond the rows' ends it is only good for a row or two. */
function arcThrough(tableEpoch: number, rows: readonly EphemerisRow[], { fromS, toS }: EphemerisSegment): Arc {
  const times = rows.map((row) => row[0]);
  const positionAt = (epoch: number, offset: number) => {
    const time = epoch - tableEpoch + offset;
    const first = clamp(lastAtOrBefore(times, time) + 1 - NEIGHBOURS / 2, 0, rows.length - NEIGHBOURS);
    let position: Vec3 = [0, 0, 0];
    for (let i = first; i < first + NEIGHBOURS; i++) {
      let weight = 1;
      for (let j = first; j < first + NEIGHBOURS; j++) {
        if (j !== i) weight *= (time - times[j]) / (times[i] - times[j]);
      }
      position = addScaled(position, [rows[i][1], rows[i][2], rows[i][3]], weight);
    }
    return position;
  };
  return Object.assign(positionAt, { from: tableEpoch + fromS, to: tableEpoch + toS });
}

/** A table without segments is one, usable from its first row to its last. */
export const segmentsOf = (
  rows: readonly EphemerisRow[],
  segments?: readonly EphemerisSegment[],
): readonly EphemerisSegment[] => segments ?? [{ rows: rows.length, fromS: rows[0][0], toS: rows[rows.length - 1][0] }];

/** A table of positions, never interpolated across segments. Between usable spans, the nearer segment answers. */
export function ephemerisOrbit(
  tableEpoch: number,
  rows: readonly EphemerisRow[],
  given?: readonly EphemerisSegment[],
): Orbit {
  const segments = segmentsOf(rows, given);
  let end = 0;
  const arcs = segments.map((segment) => {
    end += segment.rows;
    return arcThrough(tableEpoch, rows.slice(end - segment.rows, end), segment);
  });
  const handovers = segments.map(({ fromS }, i) => (i === 0 ? -Infinity : (segments[i - 1].toS + fromS) / 2));
  const positionAt = (epoch: number, offset: number) =>
    arcs[
      Math.max(
        0,
        handovers.findLastIndex((handover) => handover <= epoch - tableEpoch + offset),
      )
    ](epoch, offset);
  return Object.assign(positionAt, { arcs });
}
