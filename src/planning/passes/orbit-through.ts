import { ecefToInertial } from '../../earth/frames';
import { secondsToUtc } from '../../earth/time';
import { clamp, degrees, radians, wrapAngle } from '../../math/scalar';
import { cross, dot, norm, unit, type Vec3 } from '../../math/vec3';
import type { KeplerSource } from '../../scenario/sections/satellite';
import { groundAngle } from './search';

export interface Encounter {
  readonly position: Vec3;
  readonly time: number;
  /** Positive to the right of the track. */
  readonly roll: number;
  readonly ascending: boolean;
}

/** Radians of ground. By a pole or an equatorial orbit the node changes nothing, so only a near miss is possible. */
const NEAR_ENOUGH = 0.002;

const rounded = (angle: number) => Number(((degrees(wrapAngle(angle)) + 360) % 360).toFixed(4));

/** The orbit's node and phase changed so that a point lies abeam as asked, if its inclination can reach that far. */
export function orbitThrough(
  shape: KeplerSource,
  { position, time, roll, ascending }: Encounter,
): KeplerSource | undefined {
  const { eccentricity } = shape;
  const inclination = radians(shape.inclinationDeg);
  const sinI = Math.sin(inclination);
  const cosI = Math.cos(inclination);
  const towards = unit(ecefToInertial(position, time));
  let node = 0;
  let anomaly = 0;
  let radius = shape.semiMajorAxisKm * 1000;
  // The radius depends on the phase, and the phase a little on the radius.
  for (let round = 0; round < 5; round++) {
    const leftward = -Math.sign(roll) * Math.sin(groundAngle(radius, norm(position), Math.abs(roll)));
    const needed = leftward - cosI * towards[2];
    const possible = sinI * Math.hypot(towards[0], towards[1]);
    if (!(Math.abs(needed) <= possible + NEAR_ENOUGH)) return undefined;
    const sinFromNode = clamp(needed / possible || 0, -1, 1);
    node = Math.atan2(towards[1], towards[0]) + (ascending ? Math.asin(sinFromNode) : Math.PI - Math.asin(sinFromNode));
    const nodeLine: Vec3 = [Math.cos(node), Math.sin(node), 0];
    const apex = cross([sinI * nodeLine[1], -sinI * nodeLine[0], cosI], nodeLine);
    const trueAnomaly = Math.atan2(dot(towards, apex), dot(towards, nodeLine)) - radians(shape.argumentOfPerigeeDeg);
    anomaly = Math.atan2(
      Math.sqrt(1 - eccentricity ** 2) * Math.sin(trueAnomaly),
      eccentricity + Math.cos(trueAnomaly),
    );
    radius = shape.semiMajorAxisKm * 1000 * (1 - eccentricity * Math.cos(anomaly));
  }
  const meanAnomalyDeg = rounded(anomaly - eccentricity * Math.sin(anomaly));
  return { ...shape, epochUtc: secondsToUtc(time), raanDeg: rounded(node), meanAnomalyDeg };
}
