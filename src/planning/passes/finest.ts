import { POLAR_RADIUS } from '../../earth/wgs84';
import { HALF_POWER_WIDTH, wavelengthOf } from '../../radar/radar';
import { asKepler } from '../../scenario/orbits';
import type { Scenario } from '../../scenario/scenario';
import { shapeOf } from '../../scenario/sections/target';
import { steeringLimits } from '../limits';
import { longestWatch } from './abeam';

/**
 * About the finest azimuth resolution at which a scenario's one satellite is planned for its request, erring on the fine
 * side. It is `0.886 wavelength / (2 turn)`. The line of sight turns farther than the scan does, as the orbit bends.
 */
export function finestResolutionOf(solo: Scenario): number {
  const limits = steeringLimits(solo);
  const { semiMajorAxisKm, eccentricity } = asKepler(solo.satellites[0].orbit);
  const bending = (1000 * semiMajorAxisKm * (1 + eccentricity)) / POLAR_RADIUS;
  // A beam that stares at a point uses all its reach.
  const staring = shapeOf(solo.target) === 'point' ? 2 * Math.tan(limits.scan) : 0;
  return (
    (HALF_POWER_WIDTH * wavelengthOf(solo.radar)) / (2 * bending * Math.max(staring, longestWatch(limits, limits.scan)))
  );
}
