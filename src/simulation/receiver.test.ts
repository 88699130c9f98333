import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openBackend } from '../compute/open';
import { ecefToGeodetic, ecefToLonLat } from '../earth/wgs84';
import { renderComplex } from '../imagery/complex-view';
import { bestView, measureReflector } from '../imagery/quality';
import { recordBox } from '../imagery/record-box';
import { errorDb } from '../math/error-db';
import { seededRandom } from '../math/random';
import { decibels, mean, tabulate } from '../math/scalar';
import { positionAt } from '../orbit/trajectory';
import { middleOf } from '../radar/resolution';
import { radarFrame } from '../recording/frame';
import { gateFor } from '../recording/gate';
import { CLEAN, LIGHT, planned, rangeOf } from '../testing/ghosts';
import { rasterAbout } from '../testing/modes';
import { degradationOf, digitise } from './quantiser';

const backends = await Promise.all(['wasm', 'webgpu', 'reference'].map(openBackend));
const [backend] = backends;

/** Bits, and the mean square error of the best quantiser for a normal variable, from table I of [Max-quantizing]. */
const LLOYD_MAX = [
  [1, 0.3634],
  [2, 0.1175],
  [3, 0.03454],
  [4, 0.009497],
  [5, 0.002499],
];

function gaussian(length, seed) {
  const random = seededRandom(seed);
  return Float32Array.from({ length }, () => Math.sqrt(-Math.log(1 - random())) * Math.cos(2 * Math.PI * random()));
}

test.each(LLOYD_MAX)('with %i bits the quantiser has the error that Max found', (bits, error) => {
  const { gain, distortion } = degradationOf(1, Infinity, bits);
  expect(((1 - gain) ** 2 + distortion) / error).toBeCloseTo(1, 2);
});

test('the model of the receiver is what clipping and quantising do to samples', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 10 }),
      fc.double({ min: 2, max: 6, noNaN: true }),
      fc.nat(),
      (bits, fullScale, seed) => {
        const before = gaussian(40_000, seed);
        const after = before.slice();
        digitise(after, fullScale, bits);
        const { gain, distortion } = degradationOf(1, fullScale, bits);
        fc.pre(fullScale > 3.5 || bits < 5);
        expect(Math.abs(errorDb(after, before) - decibels((1 - gain) ** 2 + distortion))).toBeLessThan(0.5);
      },
    ),
    { seed: 26, numRuns: 20 },
  );
  const before = gaussian(200_000, 1);
  const clipped = before.slice();
  digitise(clipped, 0.5, 12);
  const { gain, distortion } = degradationOf(1, 0.5, 12);
  expect(
    Math.abs(
      errorDb(
        clipped,
        before.map((part) => gain * part),
      ) - decibels(distortion / gain ** 2),
    ),
  ).toBeLessThan(0.1);
});

const stripWith = (bits) => planned('stripmap', { radar: { bitsPerSample: bits, pulseWidthS: 10e-6 } });
const middleOfTake = ({ points }) => points[points.length >> 1].position;

test.each(LLOYD_MAX.slice(1, 4))(
  'exported echoes of %i bits have Lloyd and Max’s noise, in both forms',
  async (bits, error) => {
    const { take, open } = stripWith(bits);
    const [lon, lat] = ecefToLonLat(middleOfTake(take));
    const request = { box: [lon - 5e-4, lat - 5e-4, lon + 5e-4, lat + 5e-4], mostBytes: 1e9 };
    const [quantised, perfect] = await Promise.all(
      [true, false].map(async (quantise) => {
        const imager = await open({ scene: { ground: 'uniform' }, imaging: { quantise } });
        return (await recordBox(imager, { backend }, request)).echoes;
      }),
    );
    for (const form of ['chirps', 'history']) {
      const [after, before] = [await quantised[form](backend, 1000, 40), await perfect[form](backend, 1000, 40)];
      expect(Math.abs(errorDb(after, before) - decibels(error))).toBeLessThan(0.5);
    }
  },
);

test.each(LLOYD_MAX.slice(0, 4))('an image of noise at %i bits has that noise too', async (bits, error) => {
  const { take, open } = stripWith(bits);
  const raster = rasterAbout(middleOfTake(take), 2, 100);
  const powerWith = async (imaging) =>
    mean(
      [...(await renderComplex(await open({ scene: { ground: 'empty' }, imaging }), { backend }, raster))].map(
        (part) => part ** 2,
      ),
    );
  const [quantised, perfect] = [await powerWith({}), await powerWith({ quantise: false })];
  const added = quantised - (1 - error) ** 2 * perfect;
  expect(Math.abs(decibels(added / perfect / (error * (1 - error))))).toBeLessThan(0.5);
});

test.each(LLOYD_MAX.slice(1, 4))(
  'at %i bits the ground raises the noise by its echo’s power, spread over all that is sampled',
  async (bits, error) => {
    const { take, open } = stripWith(bits);
    const raster = rasterAbout(middleOfTake(take), 2, 100);
    const imageWith = async (quantise) =>
      renderComplex(
        await open({ scene: { ground: 'uniform' }, imaging: { ...CLEAN, ambiguities: false, quantise } }),
        { backend },
        raster,
      );
    const [quantised, perfect] = [await imageWith(true), await imageWith(false)];
    // A line's spectrum has the pattern's shape in Doppler, whose power sums to 4 v / 3 L, and fills 1 / 1.2 of the sampled
    // band. Dividing out the pattern raises white noise by the mean of its inverse.
    const { radar, pulses, trajectory } = take.acquisition;
    const { speed } = radarFrame(trajectory, 1, middleOfTake(take));
    const filled = (((4 * speed) / 3 / radar.antennaLengthM) * (pulses.times[1] - pulses.times[0])) / 1.2;
    const raised = mean(tabulate(100, (i) => (((i + 0.5) * 0.013917) / Math.sin((i + 0.5) * 0.013917)) ** 4));
    const found = errorDb(
      quantised,
      perfect.map((part) => (1 - error) * part),
    );
    expect(Math.abs(found - decibels((filled * raised * error) / (1 - error)))).toBeLessThan(0.5);
  },
);

test('a very bright reflector saturates the receiver, unless its gain is turned down', async () => {
  const { take, open } = stripWith(4);
  const reflector = { name: 'Bright', position: middleOfTake(take), rcs: 1e9 };
  const peakWith = async (imaging) =>
    (await measureReflector(await open({ imaging }, { reflectors: [reflector] }), { backend }, reflector)).peakDb;
  expect(await peakWith({})).toBeLessThan(-3);
  expect(await peakWith({ headroomDb: 50 })).toBeCloseTo(0, 0);
});

test.each(backends)('the nadir return has a tail that falls as Hagfors’s law does, on $name', async (device) => {
  const { take, open } = stripWith(4);
  const place = middleOfTake(take);
  const { acquisition } = take;
  const time = middleOf(bestView(await open(), place).dwell);
  const altitude = ecefToGeodetic(positionAt(acquisition.trajectory, time)).height;
  // The PRF at which a later pulse's nadir return comes 60 m before the place's echo.
  const forcedPrfHz = (3 * LIGHT) / 2 / (rangeOf(acquisition, time, place) - 60 - altitude);
  const { shots } = await open({
    scene: { ground: 'empty', nadirSigmaZeroDb: 40 },
    imaging: { ...CLEAN, lostPulses: 'kept', forcedPrfHz },
  });
  const frame = radarFrame(acquisition.trajectory, time, place);
  const aperture = { start: time - 0.03, end: time + 0.03 };
  const gate = gateFor(shots[0].recording, { frame, aperture, bandShare: 1, shear: 0, halfWidth: 50, halfDepth: 300 });
  const lines = await device.read((await gate.recording.read(device, gate)).data);
  const powerAt = (metres) => {
    const first = Math.round(gate.samples / 2 + (metres - 70) / gate.spacing);
    return mean(
      tabulate(40 * gate.pulses.length, (k) => {
        const at = 2 * (Math.floor(k / 40) * gate.samples + first + (k % 40));
        return lines[at] ** 2 + lines[at + 1] ** 2;
      }),
    );
  };
  // Sigma zero is 0.3 C straight down, and the square of the incidence grows by 2 (1 + h / a) / h for each metre.
  const law = (metres) => (1 + (1e4 / 0.3) * ((2 * metres * (1 + altitude / 6378e3)) / altitude)) ** -1.5;
  expect(decibels(powerAt(300) / powerAt(80))).toBeCloseTo(decibels(law(300) / law(80)), 0);
  expect(powerAt(-80)).toBeLessThan(0.05 * powerAt(80));
});
