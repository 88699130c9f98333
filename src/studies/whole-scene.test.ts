import { describe, expect, test } from 'vitest';
import { openBackend } from '../compute/open';
import { simulationJobOf } from '../imagery/job';
import { planMode } from '../planning/modes';
import { placeModeOrbit } from '../planning/modes/switch';
import { edited } from '../testing/modes';
import { studyWholeScene } from './whole-scene';

const backend = await openBackend('wasm');

function inLowOrbit(example, changes) {
  const scenario = edited(example, changes);
  scenario.satellites[0].orbit.semiMajorAxisKm = 6800;
  return placeModeOrbit(scenario);
}

/** The names of those that are not well focused, among the centre and the four corners. */
async function blurred(scenario, mostBytes, without, algorithm) {
  const { take, design } = planMode(scenario);
  const job = simulationJobOf(scenario, {
    acquisitions: [take],
    design: algorithm ? { ...design, algorithm } : design,
  });
  const { points } = await studyWholeScene(job, { backend }, { without, mostBytes });
  expect(points).toHaveLength(5);
  return points.filter(({ quality }) => !quality?.wellFocused).map(({ name }) => name);
}

// Long waves from a low orbit give a small recording the migration and the curved wavefronts of a large one.
const longWaveSpotlight = (corridorWidthM) =>
  inLowOrbit('streaming-spotlight', {
    mode: { prfHz: 0 },
    radar: {
      carrierHz: 1.27e9,
      bandwidthHz: 30e6,
      pulseWidthS: 6e-6,
      antennaLengthM: 20,
      antennaHeightM: 8,
      minPrfHz: 500,
    },
    target: { resolutionM: 1.5, corridorWidthM },
  });

describe.each([
  {
    name: 'polar format, on a range sweep',
    scenario: () => edited('range-sweep'),
    mostBytes: 0.9e8,
    steps: ['range-interpolation', 'azimuth-interpolation', 'wavefront-correction'],
  },
  {
    name: 'polar format, on a wide spotlight',
    scenario: () => longWaveSpotlight(14_000),
    algorithm: 'polar-format',
    steps: ['wavefront-correction'],
  },
  {
    name: 'inverse sliding',
    scenario: () => edited('inverse-sliding', { radar: { pulseWidthS: 2e-6 }, target: { corridorWidthM: 4500 } }),
    steps: ['varying-centroid', 'upsampling', 'chirp-scaling'],
  },
  {
    name: 'streaming',
    scenario: () => longWaveSpotlight(10_000),
    steps: ['curved-orbit', 'chirp-scaling', 'coherent-sum'],
  },
  {
    name: 'two-step resampling, in a medium orbit',
    scenario: () => edited('meo'),
    mostBytes: 2.4e8,
    steps: ['time-resampling', 'doppler-resampling'],
  },
  {
    name: 'two-step resampling, on a wide swath',
    scenario: () =>
      inLowOrbit('meo', {
        radar: {
          carrierHz: 435e6,
          bandwidthHz: 6e6,
          pulseWidthS: 25e-6,
          antennaLengthM: 7,
          antennaHeightM: 4,
          maxPrfHz: 4000,
        },
        agility: { maxRollDeg: 35, minLookDeg: 15 },
        target: {
          lines: [
            [
              [10, 45],
              [10, 45.05],
            ],
          ],
          resolutionM: 3.3,
          corridorWidthM: 40_000,
        },
      }),
    steps: ['chirp-scaling'],
  },
])('$name', ({ scenario, mostBytes = 1e9, steps, algorithm }) => {
  test('focuses the centre and the corners', async () => {
    expect(await blurred(scenario(), mostBytes, [], algorithm)).toEqual([]);
  });

  test.each(steps)('fails without %s', async (step) => {
    expect((await blurred(scenario(), mostBytes, [step], algorithm)).length).toBeGreaterThan(1);
  });
});
