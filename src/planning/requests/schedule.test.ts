import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isDaylight, localTimeAt, sunDirection } from '../../earth/sun';
import { secondsToUtc, utcToSeconds } from '../../earth/time';
import { lonLatToEcef, upAt } from '../../earth/wgs84';
import { exporters } from '../../formats/export';
import { mixedDeck } from '../../bench/decks';
import { degrees, radians, sum, tabulate } from '../../math/scalar';
import { dot, subtract, unit } from '../../math/vec3';
import { exampleScenario } from '../../scenario/examples';
import { orbitOf } from '../../scenario/orbits';
import { cataloguePlatform } from '../../scenario/platforms/catalogue';
import { platformOf } from '../../scenario/platforms/fleet';
import { beamsOf } from '../../testing/audit';
import { asking, windowOf } from '../../testing/requests';
import { varied, walk } from '../../testing/scenarios';
import { fitsAmong } from '../campaign/slots';
import { lockPlan } from '../lock/lock';
import { planScenario, scheduleScenario } from '../planner';
import { choose } from './choose';
import { deliveryTimes } from './downlink';
import { loadSolver } from './solver';

const solver = await loadSolver();
const port = [-71.622, -33.036];

test('on small decks the choice equals brute force', () => {
  const agility = { ...cataloguePlatform('capella').agility, maxImagingPerOrbitS: 45 };
  const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
  const option = fc.record({
    request: whole(0, 3),
    samples: fc.subarray([0, 1, 2], { minLength: 1 }),
    satellite: fc.constantFrom('A', 'B'),
    start: fc.tuple(whole(0, 1), whole(0, 150)).map(([orbit, second]) => 6000 * orbit + second),
    duration: whole(3, 30),
    roll: whole(-40, 40),
    volume: whole(1, 6),
  });
  const store = { capacity: 10, rate: 0.05, contacts: [{ from: 3000, to: 3100 }] };
  let contested = 0;
  fc.assert(
    fc.property(
      fc.array(option, { minLength: 6, maxLength: 10 }),
      fc.array(whole(1, 5), { minLength: 4, maxLength: 4 }),
      (drawn, priorities) => {
        const options = drawn.map(({ satellite, start, duration, roll, ...rest }) => {
          const at = (time) => ({ time, angles: [radians(roll), 0, 0], rates: [0, 0, 0] });
          return {
            ...rest,
            cost: 0.01,
            slots: [{ satellite, agility, period: 5800, start: at(start), end: at(start + duration) }],
          };
        });
        const worths = priorities.map((priority) => [priority, priority, 2 * priority]);
        const worthOf = (taken) =>
          sum(
            worths.flatMap((samples, request) =>
              samples.filter((_, i) => taken.some((each) => each.request === request && each.samples.includes(i))),
            ),
          ) -
          0.01 * taken.length;
        const isFlyable = (taken) =>
          taken.every(({ slots: [slot] }, i) =>
            fitsAmong(
              taken.slice(0, i).flatMap(({ slots }) => slots),
              slot,
            ),
          ) &&
          ['A', 'B'].every((satellite) => {
            const volumeIn = (orbit) =>
              sum(
                taken
                  .filter(({ slots: [slot] }) => slot.satellite === satellite && slot.start.time > 3000 === orbit)
                  .map(({ volume }) => volume),
              );
            return volumeIn(false) <= 10 && Math.max(0, volumeIn(false) - 5) + volumeIn(true) <= 10;
          });
        const subsets = tabulate(2 ** options.length, (mask) => options.filter((_, i) => mask & (1 << i)));
        const best = Math.max(...subsets.filter(isFlyable).map(worthOf));
        const { chosen, bound } = choose(options, worths, () => store, solver);
        const taken = chosen.map((i) => options[i]);
        expect(isFlyable(taken)).toBe(true);
        expect([worthOf(taken), bound].map((worth) => worth.toFixed(3))).toEqual([best.toFixed(3), best.toFixed(3)]);
        if (best < worthOf(options) - 0.5) contested++;
      },
    ),
    { numRuns: 60 },
  );
  expect(contested).toBeGreaterThan(20);
});

/** From the tables: neighbours leave time to settle, and to turn at the greatest rate. Returns how many were near enough to matter. */
function expectTimeToSlew(scenario, plan) {
  let pairs = 0;
  for (const satellite of scenario.satellites) {
    const { agility } = platformOf(scenario, satellite);
    const own = plan.acquisitions
      .map(({ acquisition }) => acquisition)
      .filter((each) => each.satellite === satellite.name);
    own.slice(1).forEach((next, i) => {
      const gap = utcToSeconds(next.startUtc) - utcToSeconds(own[i].startUtc) - own[i].duration;
      if (gap > 300) return;
      const [from, to] = [beamsOf(own[i], own[i].design).at(-1), beamsOf(next, next.design)[0]];
      const turn = degrees(Math.acos(Math.min(1, dot(from.body[2], to.body[2])))) - 0.07 * gap;
      expect(gap).toBeGreaterThanOrEqual(agility.settleS + Math.max(0, turn) / agility.maxRollRateDegS);
      pairs++;
    });
  }
  return pairs;
}

describe('points that compete for one pass', () => {
  const [{ acquisition }] = planScenario(exampleScenario('port')).acquisitions;
  const onePass = windowOf(0.02, secondsToUtc(utcToSeconds(acquisition.startUtc) - 800));
  const points = tabulate(9, (i) => ({
    name: `P${i}`,
    priority: i + 1,
    points: [walk(port, [[40 * i, 3]])[1]],
    resolutionM: 0.3,
  }));

  test('go to the higher priorities, with time to slew, and the others are told to whom', async () => {
    const scenario = asking('port', points, onePass);
    const plan = await scheduleScenario(scenario);
    const served = plan.requests.filter(({ coverage }) => coverage === 1).map(({ priority }) => priority);
    expect(served.length).toBeGreaterThan(1);
    expect(served).toEqual(tabulate(served.length, (i) => 10 - served.length + i));
    expect(plan.requests[0].problems[0].cause).toMatch(/^The passes that see the scene go to P8 \(priority 9\)/);
    expect(plan.merit.value).toBe(sum(served));
    expect(plan.merit.bound).toBeCloseTo(plan.merit.value, 1);
    expect(expectTimeToSlew(scenario, plan)).toBe(served.length - 1);
  });

  test('leave a pass that is pinned for one of them to that one', async () => {
    const pinned = [{ satellite: acquisition.satellite, utc: acquisition.startUtc, request: 0 }];
    const { requests } = await scheduleScenario(asking('port', points, { ...onePass, planning: { pinned } }));
    expect([0, 1, 8].map((i) => requests[i].coverage)).toEqual([1, 0, 1]);
  });

  test('need the solver, which a plain call says', () =>
    expect(() => planScenario(asking('port', points))).toThrow(/Await scheduleScenario/));
});

describe('storage', () => {
  const points = tabulate(4, (i) => ({ points: [walk(port, [[90 * i, 200]])[1]], resolutionM: 0.5 }));
  const small = { budgets: { storageGb: 4 }, ...windowOf(4) };
  const volumeOf = ({ acquisitions }) => sum(acquisitions.map(({ evaluation }) => evaluation.dataVolume));

  test('fills without a ground station, and says so', async () => {
    const plan = await scheduleScenario(asking('port', points, small));
    expect(volumeOf(plan)).toBeLessThanOrEqual(4e9);
    expect(plan.problems[0].cause).toMatch(/have no storage left/);
    expect(plan.acquisitions.map(({ deliveredAt }) => deliveredAt)).toEqual(plan.acquisitions.map(() => undefined));
  });

  test('is named when it is what a single line lacks', () => {
    const { problems, satellites } = planScenario(varied({ budgets: { storageGb: 1 } }));
    expect([problems[0].cause, satellites[0].problem]).toEqual([
      expect.stringMatching(/One acquisition of the line needs about [\d.]+ GB, and the storage holds only 1 GB/),
      undefined,
    ]);
  });

  test('is emptied by one, while the satellite is in its view', async () => {
    const station = [150, -35];
    const scenario = asking('port', points, { ...small, stations: [{ name: 'Down', position: station }] });
    const plan = await scheduleScenario(scenario);
    expect([plan.coverage, volumeOf(plan) > 4e9]).toEqual([1, true]);
    const place = lonLatToEcef(station);
    for (const {
      deliveredAt,
      acquisition: { startUtc },
    } of plan.acquisitions) {
      const sight = unit(subtract(orbitOf(scenario.satellites[0].orbit)(deliveredAt, 0), place));
      expect(degrees(Math.asin(dot(sight, upAt(place))))).toBeGreaterThan(4.99);
      expect(deliveredAt).toBeGreaterThan(utcToSeconds(startUtc) + 600);
    }
  });

  test('sends the oldest first', () => {
    const loads = [
      { time: 0, volume: 30 },
      { time: 105, volume: 10 },
    ];
    const contacts = [
      { from: 100, to: 110 },
      { from: 200, to: 300 },
    ];
    expect(deliveryTimes(loads, contacts, 2)).toEqual([205, 210]);
  });
});

test('a mixed deck is served, a request that cannot be planned holds up no other, and each keeps its own dates', async () => {
  const deck = mixedDeck(8);
  const dates = { startUtc: '2026-06-22T00:00:00Z', days: 10 };
  const scenario = {
    ...deck,
    target: { ...deck.target, dates },
    requests: [...deck.requests, { ...deck.requests[1], lines: [[[0, 0]]] }],
  };
  const plan = await scheduleScenario(scenario);
  expect(plan.requests.map(({ coverage }) => Math.round(100 * coverage))).toEqual([...Array(8).fill(100), 0]);
  expect(plan.requests[8].problems[0].cause).toMatch(/only one point/);
  expect(plan.acquisitions[plan.requests[0].acquisitions[0]].acquisition.startUtc > dates.startUtc).toBe(true);
  expectTimeToSlew(scenario, plan);
});

test('a pass’s plan does not depend on when the window opens', () => {
  const laws = ['03:30:00', '03:41:07', '03:57:33'].map((time) => {
    const [{ acquisition }] = planScenario(
      varied({ target: { resolutionM: 1 }, ...windowOf(0.04, `2023-07-15T${time}Z`) }),
    ).acquisitions;
    return [acquisition.startUtc, acquisition.duration, acquisition.flown];
  });
  expect(laws.slice(1)).toEqual([laws[0], laws[0]]);
});

describe('repeats', () => {
  test('come a whole cycle apart, fly the same beam, and give the closed form’s baselines', () => {
    const scenario = exampleScenario('before-and-after');
    const [first, second] = planScenario(scenario).acquisitions.sort((a, b) => Number(!!a.repeat) - Number(!!b.repeat));
    expect(Math.abs(second.repeat.daysApart)).toBeCloseTo(11, 2);
    const [a, b] = [first, second].map(({ acquisition }) => beamsOf(acquisition, acquisition.design));
    expect(b).toHaveLength(a.length);
    const range = first.evaluation.motion[0].slantRange;
    const hit = ({ at, boresight }, length) => at.map((x, k) => x + length * boresight[k]);
    expect(Math.hypot(...subtract(hit(a[0], range), hit(b[0], second.evaluation.motion[0].slantRange)))).toBeLessThan(
      20,
    );

    const middle = second.repeat.places[second.repeat.places.length >> 1];
    const { incidence, time } = first.evaluation.budgets.find(({ point }) => point.along >= middle.point.along);
    const row = Math.round(1000 * time);
    const slantRange = Math.hypot(...subtract(middle.point.position, a[row].at));
    expect(middle.criticalBaseline / ((300e6 / 9.65e9) * slantRange * Math.tan(incidence))).toBeCloseTo(1, 1);
    expect(
      Math.abs(Math.abs(dot(subtract(b[row].at, a[row].at), a[row].other)) - middle.perpendicularBaseline),
    ).toBeLessThan(30);
    expect(middle.dopplerOverlap).toBeGreaterThan(0.9);
  });

  test('keep their figures when they are locked, and in the report', async () => {
    const scenario = exampleScenario('before-and-after');
    const plan = planScenario(scenario);
    const locked = lockPlan(scenario, plan);
    const [planned, judged] = [plan, planScenario(locked)].map(
      ({ acquisitions }) => acquisitions.find(({ repeat }) => repeat).repeat,
    );
    expect([judged.of, judged.daysApart]).toEqual([planned.of, planned.daysApart]);
    const [report] = await exporters.report({ scenario, plan, studio: '', created: 0 });
    expect(report.text()).toMatch(/Critical baseline/i);
  });

  test('lie on both sides of an event, though a pair before it would be done sooner', () => {
    const { startUtc } = exampleScenario('before-and-after').window;
    const event = utcToSeconds(startUtc) + 15 * 86_400;
    const around = (eventUtc) =>
      planScenario(varied({ target: { eventUtc }, planning: { objective: 'earliest' } }, 'before-and-after'));
    const sidesOf = ({ acquisitions }) =>
      acquisitions.map(({ acquisition, repeat }) => [utcToSeconds(acquisition.startUtc) > event, !!repeat]);
    const plan = around(secondsToUtc(event));
    expect(sidesOf(plan)).toEqual([
      [false, true],
      [true, false],
    ]);
    expect(plan.problems).toEqual([]);
    expect(around('2020-01-01T00:00:00Z').problems[0].cause).toBe('The window holds no time before the event.');
    expect(around('2040-01-01T00:00:00Z').problems).toMatchObject([
      { cause: 'The window holds no time after the event.' },
    ]);
  });

  test('beyond the critical baseline are warned of', () => {
    // At 1 MHz the critical baseline is 30 m, and an orbit 20 m higher misses its own track by over a kilometre.
    const [satellite] = exampleScenario('before-and-after').satellites;
    const orbit = { ...satellite.orbit, semiMajorAxisKm: satellite.orbit.semiMajorAxisKm + 0.02 };
    // The earliest pair is taken however weak it is, while a search for the fewest may find a way round it.
    const changes = {
      satellites: [{ ...satellite, orbit }],
      planning: { objective: 'earliest' },
      budgets: { maxGroundRangeResolutionM: 1000, maxNeszDb: 0 },
    };
    const planWith = (bandwidthHz) => planScenario(varied({ ...changes, radar: { bandwidthHz } }, 'before-and-after'));
    const { warnings, acquisitions } = planWith(1e6);
    expect(warnings[0].cause).toMatch(/^Acquisitions \d and \d look from too far apart to interfere, on 100 %/);
    // The critical baseline grows in step with the bandwidth.
    const places = acquisitions.flatMap(({ repeat }) => repeat?.places ?? []);
    const critical = 1e6 * Math.max(...places.map((place) => place.perpendicularBaseline / place.criticalBaseline));
    expect(planWith(critical / 0.75).warnings[0].cause).toMatch(/only weakly: their baseline is 7\d % of the critical/);
  });

  test('that the window cannot hold are said to be missing', () => {
    const plan = planScenario(varied(windowOf(9), 'before-and-after'));
    expect(plan.problems.at(-1).cause).toMatch(/^2 images of one geometry are asked for, and the line gets only 1/);
  });
});

test('the Sun is where the almanac has it at a solstice, and local time follows longitude', () => {
  const solstice = utcToSeconds('2026-06-21T08:24:00Z');
  expect(degrees(Math.asin(sunDirection(solstice)[2]))).toBeCloseTo(23.44, 1);
  expect(
    [
      [54, 0],
      [-126, 0],
      [-126, 80],
    ].map((place) => isDaylight(lonLatToEcef(place), solstice)),
  ).toEqual([true, false, true]);
  expect(localTimeAt(lonLatToEcef([-150, 10]), solstice)).toBeCloseTo(22.4, 6);
});
