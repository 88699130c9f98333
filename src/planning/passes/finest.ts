import { POLAR_RADIUS } from '../../earth/wgs84';
import { HALF_POWER_WIDTH, wavelengthOf } from '../../radar/radar';
import { asKepler } from '../../scenario/orbits';
import type { Scenario } from '../../scenario/scenario';
import { steeringLimits } from '../limits';
import { longestWatch } from './abeam';

/**
 * About the finest azimuth resolution at which a scenario's one satellite is planned along a line, erring on the fine
 * side. It is `0.886 wavelength / (2 turn)`. The line of sight turns farther than the scan does, as the orbit bends.
 */
export function finestResolutionOf(solo: Scenario): number {
  const limits = steeringLimits(solo);
  const { semiMajorAxisKm, eccentricity } = asKepler(solo.satellites[0].orbit);
  const bending = (1000 * semiMajorAxisKm * (1 + eccentricity)) / POLAR_RADIUS;
  return (HALF_POWER_WIDTH * wavelengthOf(solo.radar)) / (2 * bending * longestWatch(limits, limits.scan));
}
