import { describe, expect, test } from 'vitest';
import { utcToSeconds } from '../earth/time';
import { ecefToLonLat } from '../earth/wgs84';
import { lastAtOrBefore, linspace } from '../math/scalar';
import { distance } from '../math/vec3';
import { isFlyable } from '../planning/plan';
import { planScenario } from '../planning/planner';
import { dataLossOf } from '../planning/timing/pulse-train';
import { pulsesInFlight } from '../radar/acquisition';
import { orbitOf } from '../scenario/orbits';
import { parseScenario } from '../scenario/scenario';
import { brokenLimits } from '../testing/audit';
import { hasReferenceData, referenceText } from '../testing/reference-data';
import { collects } from './collects';
import { heardAtPrf, scenarioOfCollect } from './replanned-collects';

const [capella13] = collects;

test('at 50° of incidence Capella’s footprint does not fit between its pulses, but its scene does', () => {
  const [{ acquisition }] = planScenario(scenarioOfCollect(capella13)).acquisitions;
  expect(acquisition.pulses.isWindowed).toBe(true);
  expect(dataLossOf(acquisition.pulses, acquisition.duration)).toBe(0);
  // The range changes by more than a pulse interval's worth, so its middle PRF alone would lose echoes.
  expect(
    dataLossOf(
      heardAtPrf(acquisition, () => capella13.prfsHz[1]),
      acquisition.duration,
    ),
  ).toBeGreaterThan(0.1);
});

describe.skipIf(!hasReferenceData)('against the whole metadata', () => {
  test.each(collects.slice(0, 3))('$title', (collect) => {
    const file = JSON.parse(referenceText(`collects/${collect.title.toLowerCase().replace(' ', '-')}.json`));
    const scenario = scenarioOfCollect(collect);
    const plan = planScenario(scenario);
    const [{ acquisition }] = plan.acquisitions;
    expect([isFlyable(plan), plan.coverage]).toEqual([true, 1]);
    expect(brokenLimits(scenario, acquisition, scenario.target.lines[0][0][2])).toEqual([]);

    const start = utcToSeconds(file.startUtc.slice(0, 23) + 'Z');
    const orbit = orbitOf(scenario.satellites[0].orbit);
    for (const [time, x, y, z] of file.states.rows.filter(([time]) => time >= 0 && time <= file.durationS))
      expect(distance(orbit(start, time), [x, y, z])).toBeLessThan(15);

    const times = file.prfs.rows.map(([time]) => time);
    const middle = utcToSeconds(acquisition.startUtc) + acquisition.duration / 2 - start;
    expect(Math.abs(middle - file.durationS / 2)).toBeLessThan(0.5);
    const pulses = heardAtPrf(
      acquisition,
      (time) => file.prfs.rows[Math.max(0, lastAtOrBefore(times, middle + time))][1],
    );
    expect(dataLossOf(pulses, acquisition.duration)).toBe(0);
    for (const time of linspace(0, acquisition.duration, 9))
      expect(pulsesInFlight({ pulses }, time)).toBe(file.pulsesInFlight);
  });
});

test('a spotlight with no squint asked for is centred on zero Doppler, as Capella-13’s real ones are within 0.03 s', () => {
  const { target, mode: _, ...collect } = scenarioOfCollect(capella13);
  const centre = ecefToLonLat(capella13.centre);
  const asPoint = { points: [centre], sceneM: 4000, resolutionM: target.resolutionM };
  const [{ acquisition }] = planScenario(parseScenario({ ...collect, target: asPoint })).acquisitions;
  const orbit = orbitOf(collect.satellites[0].orbit);
  const rangeAt = (time) =>
    distance(orbit(utcToSeconds(acquisition.startUtc), acquisition.duration / 2 + time), capella13.centre);
  // The vertex of the parabola through three ranges.
  const nearest = (rangeAt(-1) - rangeAt(1)) / (2 * (rangeAt(-1) - 2 * rangeAt(0) + rangeAt(1)));
  expect(Math.abs(nearest)).toBeLessThan(0.03);
});
