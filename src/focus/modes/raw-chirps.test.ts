import { afterAll, beforeAll, expect, test } from 'vitest';
import { withScratch } from '../../compute/backend';
import { openBackend } from '../../compute/open';
import { multipleOfFour } from '../../compute/spectral/matrix';
import { bandOf, gateFor } from '../../echo/block';
import { rawEcho, rawMargin } from '../../echo/exact';
import { radarFrame } from '../../echo/frame';
import { patternTowards } from '../../echo/scatterer';
import { tabulate } from '../../math/scalar';
import { addScaled } from '../../math/vec3';
import { exampleDesign } from '../../planning/modes/example-design';
import { clockedModel } from '../../planning/modes/streaming';
import { beamwidthsOf } from '../../radar/antenna';
import { dwellFinder } from '../../radar/dwell';
import { middleOf } from '../../radar/resolution';
import { measureResponse } from '../response';
import { focusPolarFormat } from './polar-format';
import { focusSubaperture, GrowingImage } from './streaming';
import { subapertureWorkload } from './subaperture-workload';
import { geocodeWindow } from './window';

// Here the processors get the radar's whole chirps, sample by sample from the exact simulator, and nothing from the fast one.

let backend;
beforeAll(async () => void (backend = await openBackend('wasm')));
afterAll(() => backend.dispose());

const SIZE = 64;
const chipPoints = (centre, axes, steps) =>
  Float64Array.from(
    tabulate(SIZE * SIZE, (i) =>
      addScaled(
        addScaled(centre, axes[0], (Math.floor(i / SIZE) - SIZE / 2) * steps[0]),
        axes[1],
        ((i % SIZE) - SIZE / 2) * steps[1],
      ),
    ).flat(),
  );

test('the polar format algorithm focuses 79 us chirps of 190 MHz sampled at 67 MHz, 1.5 km from its reference', async () => {
  const { acquisition, design } = exampleDesign('range-sweep');
  const { strip, rangeAxis, samplingRate } = design;
  const target = addScaled(strip.centre, rangeAxis, 1500);
  const [aperture] = dwellFinder(acquisition, acquisition.design)(target);
  const frameAt = (centre) => radarFrame(acquisition.trajectory, middleOf(aperture), centre);
  const patch = { frame: frameAt(strip.centre), halfWidth: 1000, halfDepth: 1200, shear: 0, aperture, bandShare: 1 };
  const slow = { ...gateFor(acquisition, patch, 16), spacing: 149896229 / samplingRate };
  const gate = { ...slow, samples: 8192 - 2 * rawMargin(slow) };
  const rows = multipleOfFour(gate.pulses.length);
  const raw = new Float32Array(2 * 8192 * rows);
  gate.pulses.forEach((pulse, line) => {
    const rcs = patternTowards(pulse.beam, beamwidthsOf(acquisition.radar), target) ** -2;
    raw.set(rawEcho(gate, pulse, [{ position: target, rcs }]), 2 * 8192 * line);
  });

  const chip = await withScratch(backend, (scratch) => {
    const matrix = { data: scratch.upload(raw), rows, columns: 8192 };
    const echoes = { matrix, pulses: gate.pulses, sampleTime: 1 / samplingRate, pulseWidth: 79e-6 };
    const points = chipPoints(target, [strip.along, rangeAxis], [0.6, 0.5]);
    const around = { ...patch, frame: frameAt(target), halfWidth: 40, halfDepth: 40 };
    const focused = focusPolarFormat(scratch, design, echoes);
    return geocodeWindow({ backend: scratch, patch: around, points }, focused, bandOf(gate.pulses).carrier, () => 1);
  });
  const [azimuth, range] = measureResponse(chip, SIZE);
  expect(0.6 * azimuth.width).toBeCloseTo(1.35, 1);
  expect(0.5 * range.width).toBeCloseTo(1, 1);
  expect(Math.max(azimuth.pslrDb, range.pslrDb)).toBeLessThan(-13);
  expect(Math.hypot(azimuth.peak, range.peak)).toBeLessThan(0.1);
  expect(Math.sqrt(range.power) / gate.pulses.length).toBeCloseTo(1, 1);
});

test('whole subapertures of 8192 x 512 raw samples add coherently at the scene’s edge', async () => {
  const { acquisition, design } = exampleDesign('streaming-spotlight');
  const { strip, resolutions, reflectors } = design;
  const model = clockedModel(design.model);
  const target = reflectors[5].position;
  const aperture = { start: 0, end: (3 * 512) / 3500 };
  const patch = {
    frame: radarFrame(acquisition.trajectory, middleOf(aperture), target),
    halfWidth: 80,
    halfDepth: 40,
    shear: 0,
    aperture,
    bandShare: 1,
  };
  const chip = await withScratch(backend, (scratch) => {
    let image;
    for (let subaperture = 0; subaperture < 3; subaperture++) {
      const { echoesOn, scene } = subapertureWorkload(acquisition, design, subaperture, reflectors);
      const echoes = echoesOn(scratch);
      image ??= new GrowingImage(scratch, model, scene, aperture, echoes);
      image.add(focusSubaperture(scratch, model, echoes, scene));
    }
    const points = chipPoints(target, [strip.along, strip.across], [1.2, 0.3]);
    return geocodeWindow(
      { backend: scratch, patch, points },
      image.focused(acquisition.trajectory),
      acquisition.radar.carrierHz,
      () => 1,
    );
  });
  const [azimuth, range] = measureResponse(chip, SIZE);
  expect((1.2 * azimuth.width) / resolutions[2]).toBeCloseTo(1, 1);
  expect(0.3 * range.width).toBeCloseTo(0.61, 1);
  expect(Math.max(azimuth.pslrDb, range.pslrDb)).toBeLessThan(-13);
  expect(Math.hypot(azimuth.peak, range.peak)).toBeLessThan(0.1);
});
