import { clamp, lastAtOrBefore } from '../math/scalar';
import { addScaled, type Vec3 } from '../math/vec3';
import type { Orbit } from './orbit';

/** Seconds from the table's epoch, then the Earth-fixed position. */
export type EphemerisRow = readonly [number, number, number, number];

const NEIGHBOURS = 8;

/** Lagrange interpolation in a table of positions. Beyond the table's ends it is only good for a row or two. */
export function ephemerisOrbit(tableEpoch: number, rows: readonly EphemerisRow[]): Orbit {
  const times = rows.map((row) => row[0]);
  return (epoch, offset) => {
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
}
