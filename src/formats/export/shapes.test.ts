import { expect, test } from 'vitest';
import { ecefToLonLat } from '../../earth/wgs84';
import { placeOrbit } from '../../planning/passes/place-orbit';
import { planScenario } from '../../planning/planner';
import { deliveryAudit } from '../../testing/delivery-audit';
import { isInRing, placesIn } from '../../testing/requests';
import { platformChanges, varied, walk } from '../../testing/scenarios';
import { beamPathOf } from './beam-path';
import { areaToLonLat, swathArea } from './shapes';

const bend = walk(
  [10, 45],
  [
    [20, 12],
    [-25, 12],
  ],
);

test.each([
  ['a stare', { points: [[10, 45]], lines: [] }],
  ['a bend', { lines: [bend], smooth: false }],
])('where the receiver hears only part of a tall beam, the swath of %s is that part', (_, ground) => {
  const scenario = placeOrbit(varied({ ...platformChanges('iceye'), target: { ...ground, resolutionM: 1 } }));
  const [planned] = planScenario(scenario).acquisitions;
  const { acquisition, evaluation, points } = planned;
  expect(acquisition.pulses.isWindowed).toBe(true);
  const outlineOf = (path) => areaToLonLat(swathArea(path))[0][0];
  const swath = outlineOf(beamPathOf(planned));
  const isInSwath = ({ position }) => isInRing(ecefToLonLat(position), swath);
  expect(points.filter((_, i) => evaluation.flown.dwells[i]?.covered).every(isInSwath)).toBe(true);

  // The exported tables say which of the lit places give an image, however coarse.
  const lit = placesIn([outlineOf({ acquisition, instants: evaluation.motion })], 100);
  const audit = deliveryAudit(acquisition, true);
  const imaged = lit.filter(({ position }) => audit(position, 100));
  expect(imaged.length).toBeGreaterThan(5);
  expect(imaged.every(isInSwath)).toBe(true);
  expect(lit.filter(isInSwath).length).toBeLessThan(0.4 * lit.length);
});
