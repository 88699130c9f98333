import { EQUATORIAL_RADIUS, POLAR_RADIUS } from '../../earth/wgs84';
import { clamp, degrees } from '../../math/scalar';
import { asKepler } from '../../scenario/orbits';
import { soloOf } from '../../scenario/platforms/fleet';
import type { Scenario } from '../../scenario/scenario';
import { steeringLimits } from '../limits';
import type { Problem } from '../take';

/** Metres by which mountains, the Earth's flattening and an orbit's wobble can change a satellite's height over the ground. */
const RADIUS_SLACK = 15_000;

/** The least and the greatest incidence that the beam can have from a satellite's orbit, in degrees, erring on the wide side. */
function incidenceReach(solo: Scenario): [number, number] {
  const { leastRoll, mostRoll, mostLook, scan, halfElevation } = steeringLimits(solo);
  const { semiMajorAxisKm, eccentricity } = asKepler(solo.satellites[0].orbit);
  const [lowest, highest] = [-1, 1].map(
    (way) => 1000 * semiMajorAxisKm * (1 + way * eccentricity) + way * RADIUS_SLACK,
  );
  const squinted = Math.max(mostRoll, Math.min(mostLook, Math.acos(Math.cos(mostRoll) * Math.cos(scan))));
  const incidenceAt = (look: number, ratio: number) => degrees(Math.asin(clamp(ratio * Math.sin(look), 0, 1)));
  return [
    incidenceAt(leastRoll - halfElevation, lowest / EQUATORIAL_RADIUS),
    incidenceAt(squinted + halfElevation, highest / POLAR_RADIUS),
  ];
}

const contradiction = (cause: string, fix: string): Problem => ({ cause, fix });

/**
 * Two limits of a satellite, or one of them and a constraint of the request, that nothing can keep together. No search
 * would help, so none is made. Each fix removes its cause by its very terms.
 */
export function contradictionOf(solo: Scenario): Problem | undefined {
  const { agility, radar, target, satellites } = solo;
  const { maxRollDeg, maxElevationScanDeg, minElevationScanDeg, minLookDeg, maxLookDeg, holdsRoll, sides } = agility;
  const { name } = satellites[0];
  const farthest = maxRollDeg + maxElevationScanDeg;
  if (farthest <= minLookDeg) {
    const scan = maxElevationScanDeg > 0 ? ` with its ${maxElevationScanDeg}° of elevation scan` : '';
    return contradiction(
      `Two limits contradict each other: ${name} may roll only ${maxRollDeg}°${scan}, and its least look angle is ${minLookDeg}°.`,
      `Allow a roll of more than ${minLookDeg - maxElevationScanDeg}°, or a least look angle under ${farthest}°.`,
    );
  }
  const nearest = Math.max(minLookDeg, holdsRoll ? maxRollDeg + minElevationScanDeg : 0);
  if (nearest > maxLookDeg) {
    return contradiction(
      `Two limits contradict each other: ${name} looks at least ${nearest}° from the nadir, and its greatest look angle is ${maxLookDeg}°.`,
      `Allow a greatest look angle of more than ${nearest}°.`,
    );
  }
  if (radar.minPrfHz > radar.maxPrfHz) {
    return contradiction(
      `Two limits contradict each other: the lowest PRF of ${name} is ${radar.minPrfHz} Hz, and its highest is ${radar.maxPrfHz} Hz.`,
      'Give the lowest PRF the lower value.',
    );
  }
  const { side, incidenceDeg } = target.constraints;
  if (side && sides !== 'both' && sides !== side) {
    return contradiction(
      `The request asks for a look to the ${side}, and ${name} looks only to the ${sides}.`,
      `Allow a look to the ${sides}.`,
    );
  }
  if (!incidenceDeg) return undefined;
  const [least, most] = incidenceReach(solo);
  if (incidenceDeg[1] < least || incidenceDeg[0] > most) {
    const reach = `${Math.floor(least)} to ${Math.ceil(most)}°`;
    return contradiction(
      `The request asks for an incidence of ${incidenceDeg[0]} to ${incidenceDeg[1]}°, and ${name} can give only ${reach}.`,
      `Allow an incidence of ${reach}.`,
    );
  }
  return undefined;
}

/** The first satellite's contradiction, if every satellite has one. */
export function sharedContradictionOf(scenario: Scenario): Problem | undefined {
  const all = scenario.satellites.map((satellite) => contradictionOf(soloOf(scenario, satellite)));
  return all.every(Boolean) ? all[0] : undefined;
}
