import { describe, expect, test } from 'vitest';
import { ecefToGeodetic, groundPoint, localFrame } from '../earth/wgs84';
import { decibels, linspace, mean, sum } from '../math/scalar';
import { addScaled, dot, norm, subtract } from '../math/vec3';
import { positionAt, velocityAt } from '../orbit/trajectory';
import { planScenario } from '../planning/planner';
import { varied } from '../testing/scenarios';
import { beamAt } from './beam';
import { prfAt } from '../planning/evaluation/motion';

describe('ambiguity ratios', () => {
  // A low antenna lets range ambiguities matter.
  const scenario = varied({ radar: { antennaHeightM: 0.25 }, planning: { timing: 'constant', constantPrfHz: 6500 } });
  const [{ acquisition, evaluation, points }] = planScenario(scenario).acquisitions;
  const { trajectory, design, radar } = acquisition;
  const wavelength = 299792458 / radar.carrierHz;
  const sinc = (x) => Math.sin(Math.PI * x + 1e-12) / (Math.PI * x + 1e-12);

  /** Finds each ghost on the ellipsoid by Newton's method, and integrates the true pattern on it over the dwell. */
  function bruteForce(target, dwell, rangeStep, dopplerStep) {
    const middle = (dwell.start + dwell.end) / 2;
    const [satellite, velocity] = [positionAt(trajectory, middle), velocityAt(trajectory, middle)];
    const coordinates = (point) => {
      const sight = subtract(point, satellite);
      return [norm(sight), (2 * dot(sight, velocity)) / norm(sight) / wavelength];
    };
    const powerOf = (order) => {
      const wanted = coordinates(target).map((value, k) => value + order * [rangeStep, dopplerStep][k]);
      let [point, area] = [target, 0];
      for (let round = 0; round < 30; round++) {
        const { east, north, up } = localFrame(ecefToGeodetic(point));
        const here = coordinates(point);
        const [[a, c], [b, d]] = [east, north].map((axis) =>
          coordinates(addScaled(point, axis, 1)).map((value, k) => value - here[k]),
        );
        const [dr, df] = wanted.map((value, k) => value - here[k]);
        area = 1 / Math.abs(a * d - b * c);
        const moved = addScaled(
          addScaled(point, east, (d * dr - b * df) / (a * d - b * c)),
          north,
          (a * df - c * dr) / (a * d - b * c),
        );
        point = groundPoint(
          addScaled(moved, up, 1e4),
          up.map((x) => -x),
        );
      }
      if (!(Math.abs(coordinates(point)[0] - wanted[0]) < 1)) return 0;
      const gainTo = (place, time) => {
        const { position, azimuthAxis, elevationAxis } = beamAt(trajectory, design, time);
        const sight = subtract(place, position);
        const along = (axis, size) => sinc((size * dot(sight, axis)) / norm(sight) / wavelength);
        return (
          (along(azimuthAxis, radar.antennaLengthM) * along(elevationAxis, radar.antennaHeightM)) ** 4 /
          norm(sight) ** 4
        );
      };
      // The processor divides each pulse by the pattern towards the point that it is focusing.
      return (
        mean(linspace(dwell.start, dwell.end, 201).map((time) => gainTo(point, time) / gainTo(target, time))) * area
      );
    };
    return decibels(sum([-6, -5, -4, -3, -2, -1, 1, 2, 3, 4, 5, 6].map(powerOf)) / powerOf(0));
  }

  test.each([0, 80, 159])('agree with a brute-force integration at place %i', (index) => {
    const { point, time, azimuthAmbiguity, rangeAmbiguity } = evaluation.budgets[index];
    const { dwell } = evaluation.design.dwells[points.indexOf(point)];
    const prf = prfAt(acquisition, time);
    expect(Math.abs(decibels(azimuthAmbiguity) - bruteForce(point.position, dwell, 0, prf))).toBeLessThan(0.3);
    expect(Math.abs(decibels(rangeAmbiguity) - bruteForce(point.position, dwell, 299792458 / 2 / prf, 0))).toBeLessThan(
      0.5,
    );
  });

  test('a tighter budget raises the PRFs that are chosen', () => {
    const [loose, tight] = [-15, -23].map(
      (maxAzimuthAmbiguityDb) => planScenario(varied({ budgets: { maxAzimuthAmbiguityDb } })).acquisitions[0],
    );
    const worst = ({ evaluation: { budgets } }) => Math.max(...budgets.map((at) => decibels(at.azimuthAmbiguity)));
    expect(worst(loose)).toBeGreaterThan(-24.5);
    expect(worst(tight)).toBeLessThan(-24.5);
  });
});
