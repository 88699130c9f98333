import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { groundPoint } from '../../earth/wgs84';
import { maxOf, tabulate } from '../../math/scalar';
import { distance, dot, unit } from '../../math/vec3';
import { velocityAt } from '../../orbit/trajectory';
import { beamwidthsOf } from '../../radar/antenna';
import { beamAt } from '../../radar/beam';
import { footprintOutline } from '../../radar/footprint';
import { lineOfSight } from '../../radar/resolution';
import { exampleScenario } from '../../scenario/examples';
import { parseScenario } from '../../scenario/scenario';
import { edited } from '../../testing/modes';
import { passes } from '../evaluation/checks';
import { dwellJudge } from '../evaluation/dwells';
import { evaluateTake } from '../evaluation/evaluate';
import { planMode } from '.';
import { compareWithBaselines } from './comparison';
import { exampleDesign } from './example-design';
import { keptShare } from './range-sweep/design';
import { requestsFor } from './inverse-sliding/places';
import { placeModeOrbit, switchMode } from './switch';

const MODES = [
  'stripmap',
  'sliding-spotlight',
  'spotlight',
  'range-sweep',
  'inverse-sliding',
  'streaming-spotlight',
  'meo',
];

const causes = ({ problems, warnings }) => [...problems, ...warnings].map(({ cause }) => cause).join(' ');

describe.each(MODES)('%s', (type) => {
  test('its example covers its line, within every limit and budget', () => {
    const scenario = exampleScenario(type);
    const plan = planMode(scenario);
    expect(causes(plan)).toBe('');
    const { design, checks, dataLoss } = evaluateTake(scenario, plan.take);
    expect([design.coveredShare, dataLoss]).toEqual([1, 0]);
    expect(checks.filter((check) => !passes(check))).toEqual([]);
    expect(structuredClone(plan)).toEqual(plan);
  });

  test('switching to it gives a flyable plan for a line anywhere, in any direction', () => {
    const degreesOf = (most) => fc.integer({ min: -100 * most, max: 100 * most }).map((value) => value / 100);
    fc.assert(
      fc.property(degreesOf(179), degreesOf(80), degreesOf(180), (lon, lat, turn) => {
        const end = [lon + 0.5 * Math.sin((turn * Math.PI) / 180), lat + 0.5 * Math.cos((turn * Math.PI) / 180)];
        const scenario = parseScenario(switchMode(edited('lj2-01', { target: { lines: [[[lon, lat], end]] } }), type));
        const { take, problems } = planMode(scenario);
        expect(problems).toEqual([]);
        const { design, checks } = evaluateTake(scenario, take);
        expect(design.coveredShare).toBe(1);
        expect(checks.filter((check) => check.kind === 'limit' && !passes(check))).toEqual([]);
      }),
      { seed: 5, numRuns: type === 'meo' ? 2 : 6 },
    );
  });

  test('a line of one point, or one out of reach, is explained', () => {
    expect(causes(planMode(edited(type, { target: { lines: [[[10, 10]]] } })))).toMatch(/no line/);
    const line = exampleScenario(type).target.lines[0].map(([lon, lat]) => [lon > 0 ? lon - 150 : lon + 150, -lat]);
    const moved = edited(type, { target: { lines: [line] }, window: { days: 0.02 } });
    expect(planMode(moved).problems[0].reason).toBe('too-far');
    expect(planMode(placeModeOrbit(moved)).problems).toEqual([]);
  });

  test('any resolution gets a plan or a reason', () => {
    for (const resolutionM of [0.01, 0.4, 30, 1000]) {
      const { take, problems } = planMode(
        edited(type, { target: { resolutionM }, mode: type === 'inverse-sliding' ? { requests: [] } : {} }),
      );
      expect(take ? take.acquisition.pulses.times.length : problems.length).toBeGreaterThan(0);
    }
  });
});

describe('range sweep', () => {
  const { acquisition, design } = exampleDesign('range-sweep');
  const { trajectory, pulses, radar } = acquisition;

  test('no echo of the half-power ellipse meets a transmission, though a constant interval loses most', () => {
    for (let pulse = 0; pulse < pulses.times.length - 30; pulse += 97) {
      const beam = beamAt(trajectory, acquisition.flown, pulses.times[pulse]);
      const delays = footprintOutline(beam, beamwidthsOf(radar), 0).map(
        (at) => distance(at, beam.position) / 149896229,
      );
      const [opens, closes] = [0, 1].map((k) => pulses.times[pulse + design.timing.rank + k] - pulses.times[pulse]);
      expect(Math.min(...delays)).toBeGreaterThan(opens + radar.pulseWidthS);
      expect(Math.max(...delays) + radar.pulseWidthS).toBeLessThan(closes);
    }
    expect(design.timing.constant.loss).toBeGreaterThan(0.5);
  });

  test('parameter adjusting holds the range wavenumber still', () => {
    const wavenumbers = [0, 9000, 17_000].map(
      (i) => pulses.carriers[i] * dot(lineOfSight(trajectory, pulses.times[i], design.strip.centre), design.rangeAxis),
    );
    expect(wavenumbers[2] / wavenumbers[0]).toBeCloseTo(1, 9);
    expect(wavenumbers[1] / wavenumbers[0]).toBeCloseTo(1, 9);
    const fixed = planMode(edited('range-sweep', { mode: { adjustParameters: false } }));
    expect(keptShare(fixed.design)).toBeLessThan(0.25);
    expect(causes(fixed)).toMatch(/fixed carrier/);
  });

  test('a nadir crossing and a radar of fixed interval are reported', () => {
    expect(causes(planMode(edited('range-sweep', { radar: { antennaHeightM: 1.9 } })))).toMatch(/nadir return falls/);
    expect(causes(planMode(edited('range-sweep', { radar: { variableInterval: false } })))).toMatch(/constant one/);
  });
});

describe('inverse sliding spotlight', () => {
  const zigzag = [12, 6, 12, 6, 12].map((resolutionM, i) => ({ share: i / 4, resolutionM }));

  test.each([
    ['cubic', {}],
    ['spline', { requests: zigzag }],
  ])('a %s gives each place its resolution, by the common evaluator', (rateLaw, mode) => {
    const { take, design } = planMode(edited('inverse-sliding', { mode }));
    const judge = dwellJudge(take.acquisition, take.acquisition.design);
    const misses = design.places.map(({ position, requested }) => judge({ position }).resolution / requested - 1);
    expect(design.rateLaw).toBe(rateLaw);
    expect(maxOf(misses.map(Math.abs))).toBeLessThan(0.002);
  });

  test('a forced cubic and a linear deramp say what they cost', () => {
    expect(causes(planMode(edited('inverse-sliding', { mode: { requests: zigzag, rateLaw: 'cubic' } })))).toMatch(
      /P3 gets/,
    );
    expect(causes(planMode(edited('inverse-sliding', { mode: { deramp: 'linear' } })))).toMatch(/aliases/);
  });

  test('a new vertex takes a resolution between its neighbours’, which keep theirs', () => {
    const line = tabulate(3, (i) => [0, i / 10]);
    const stored = [
      { share: 0, resolutionM: 4 },
      { share: 1, resolutionM: 8 },
    ];
    expect(requestsFor(line, stored, 1).map(({ resolutionM }) => Number(resolutionM.toFixed(3)))).toEqual([4, 6, 8]);
  });

  test('it is quicker than either baseline', () => {
    const scenario = exampleScenario('inverse-sliding');
    const [own, ...baselines] = compareWithBaselines(scenario, planMode(scenario).take).map(({ figures }) => figures);
    for (const { duration } of baselines) expect(own.duration).toBeLessThan(duration);
  });
});

describe('curved orbits', () => {
  test('a staring beam stays on the centre, and the hyperbola is reported as too coarse', () => {
    const { acquisition, design } = exampleDesign('streaming-spotlight');
    expect(acquisition.pulses.times.length).toBe(31 * 512);
    const { position, boresight } = beamAt(acquisition.trajectory, acquisition.design, 0.1);
    expect(distance(groundPoint(position, boresight), design.strip.centre)).toBeLessThan(0.1);
    expect(causes(planMode(edited('streaming-spotlight', { mode: { rangeModel: 'hyperbolic' } })))).toMatch(/π\/4/);
    expect(causes(planMode(edited('streaming-spotlight', { mode: { subaperturePulses: 2048 } })))).toMatch(/alias/);
  });

  test('zero-Doppler steering holds through a medium-orbit pass, and too fine a design is warned of', () => {
    const { acquisition } = exampleDesign('meo');
    for (const time of [0, 50, acquisition.duration]) {
      const { boresight } = beamAt(acquisition.trajectory, acquisition.design, time);
      expect(Math.abs(dot(boresight, unit(velocityAt(acquisition.trajectory, time))))).toBeLessThan(1e-8);
    }
    expect(causes(planMode(edited('meo', { radar: { antennaLengthM: 2.5 } })))).toMatch(/π\/4/);
  });
});
