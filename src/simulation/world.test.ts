import { expect, test } from 'vitest';
import { openBackend } from '../compute/open';
import { ecefToGeodetic, localFrame } from '../earth/wgs84';
import { inFrame, pointTargets } from '../imagery/patches';
import { locateIn } from '../imagery/box-area';
import { bestView } from '../imagery/quality';
import { turnSample } from '../math/complex';
import { tabulate } from '../math/scalar';
import { addScaled, cross, distance, dot, scale, unit } from '../math/vec3';
import { positionAt, velocityAt } from '../orbit/trajectory';
import { beamAt } from '../radar/beam';
import { incidenceAngle, lineOfSight, middleOf } from '../radar/resolution';
import { CLEAN, LIGHT, planned } from '../testing/ghosts';
import { grainFor } from './lattice';
import fc from 'fast-check';

const backend = await openBackend('wasm');
const UNIFORM = { scene: { ground: 'uniform' }, imaging: { ...CLEAN, ambiguities: false } };
const SIDE = 120;

/** A pass's complex image of a square of ground, with the carrier's phase. */
async function imageOf(imager, index, centre, step, resolution = 0) {
  const shot = imager.shots[index];
  const { east, north } = localFrame(ecefToGeodetic(centre));
  const places = tabulate(SIDE * SIDE, (k) =>
    addScaled(addScaled(centre, east, ((k % SIDE) - SIDE / 2) * step), north, (Math.floor(k / SIDE) - SIDE / 2) * step),
  );
  const points = Float64Array.from(places.flat());
  const targets = pointTargets(points, new Float32Array(places.length).fill(locateIn(shot.swath, centre).step));
  const { samples, parts } = await imager.focusTargets({ backend }, shot, targets, resolution);
  const values = await backend.read(samples);
  const image = new Float64Array(values.length);
  let next = 0;
  for (const { patch, members } of parts) {
    const radar = inFrame(patch.frame, points, members);
    members.forEach((member, i) => {
      image.set(values.subarray(2 * next, 2 * ++next), 2 * member);
      turnSample(image, member, (4 * Math.PI * shot.recording.carrier * radar[2 * i + 1]) / LIGHT);
    });
  }
  return image;
}

/** Complex, so that a wrong phase shows as well. */
function coherenceOf(a, b) {
  let [re, im, first, second] = [0, 0, 0, 0];
  for (let k = 0; k < a.length; k += 2) {
    re += b[k] * a[k] + b[k + 1] * a[k + 1];
    im += b[k + 1] * a[k] - b[k] * a[k + 1];
    first += a[k] ** 2 + a[k + 1] ** 2;
    second += b[k] ** 2 + b[k + 1] ** 2;
  }
  return [re, im].map((part) => part / Math.sqrt(first * second));
}

const middleOfTake = ({ points }) => points[points.length >> 1].position;

/** An imager of a plan's pass and of a second one, which is a share of the critical baseline from it and has a share of its band. */
async function pairOf(id, baselineShare, bandShare, changes = UNIFORM) {
  const { take, open, jobWith } = planned(id);
  const { acquisition } = take;
  const { trajectory, radar, design } = acquisition;
  const centre = middleOfTake(take);
  const time = middleOf(bestView(await open(UNIFORM), centre).dwell);
  const satellite = positionAt(trajectory, time);
  const range = distance(satellite, centre);
  const critical = (range * radar.bandwidthHz * Math.tan(incidenceAngle(satellite, centre))) / radar.carrierHz;
  const across = unit(cross(lineOfSight(trajectory, time, centre), velocityAt(trajectory, time)));
  const baseline = scale(across, baselineShare * critical);
  const moved = { ...trajectory, axes: trajectory.axes.map((terms, axis) => terms.with(0, terms[0] + baseline[axis])) };
  const missed = beamAt(moved, design, time);
  const error = {
    lead: 0,
    azimuth: 0,
    elevation:
      dot(lineOfSight(moved, time, centre), missed.elevationAxis) -
      dot(lineOfSight(trajectory, time, centre), beamAt(trajectory, design, time).elevationAxis),
  };
  const second = {
    ...acquisition,
    startUtc: '2030-01-01T00:00:00Z',
    trajectory: moved,
    design: { ...design, error },
    radar: { ...radar, bandwidthHz: bandShare * radar.bandwidthHz },
    pulses: { ...acquisition.pulses, isWindowed: false },
  };
  const [asked] = jobWith().resolutions;
  const imager = await open(changes, { acquisitions: [acquisition, second], resolutions: [asked, asked] });
  const step = 1.7 * imager.shots[0].swath.resolution;
  return (resolution = 0) =>
    imageOf(imager, 0, centre, Math.max(step, resolution), resolution).then(async (first) =>
      coherenceOf(first, await imageOf(imager, 1, centre, Math.max(step, resolution), resolution)),
    );
}

test.each(
  ['stripmap', 'lj2-01'].flatMap((id) =>
    [
      [-0.9, 1],
      [-0.5, 1],
      [0.1, 1],
      [0.5, 1],
      [0.9, 1],
      [0, 0.85],
      [0, 2],
      [0.4, 0.5],
    ].map((pair) => [id, ...pair]),
  ),
)(
  'two passes of %s keep the coherence of theory, at %f of the critical baseline and %f of the band',
  async (id, baseline, band) => {
    const shared = Math.min(1, band, (1 + band) / 2 - Math.abs(baseline));
    const [re, im] = await (await pairOf(id, baseline, band))();
    expect(Math.hypot(re - shared / Math.sqrt(band), im)).toBeLessThan(0.05);
  },
);

test.each([
  ['lj2-01', 0.85],
  ['lj2-01', 1 / 0.85],
  ['stripmap', 0.85],
])('two scenarios of %s, planned apart with bands in the ratio %f, see the same landscape', async (id, ratio) => {
  const first = planned(id);
  const second = planned(id, { radar: { bandwidthHz: ratio * first.take.acquisition.radar.bandwidthHz } });
  const images = [];
  for (const { open } of [first, second])
    images.push(await imageOf(await open({ imaging: UNIFORM.imaging }), 0, middleOfTake(first.take), 1.5));
  expect(Math.abs(Math.hypot(...coherenceOf(images[0], images[1])) - Math.sqrt(0.85))).toBeLessThan(0.05);
});

test('coarse images of two bands share their scatterers too', async () => {
  const [re] = await (await pairOf('stripmap', 0, 0.85))(12);
  expect(re).toBeGreaterThan(0.95);
});

test('each pass has its own noise', async () => {
  const [re, im] = await (await pairOf('stripmap', 0, 1, { scene: { ground: 'empty' } }))();
  expect(Math.hypot(re, im)).toBeLessThan(0.05);
});

test('the scatterers’ spacing suits the finest pass, and is the asked one but for whole octaves', () => {
  const metres = fc.double({ min: 0.05, max: 100, noNaN: true });
  fc.assert(
    fc.property(metres, metres, (asked, finest) => {
      const grain = grainFor(asked, finest);
      const octaves = Math.log2(grain / grainFor(asked, asked));
      expect(octaves).toBeCloseTo(Math.round(octaves), 6);
      expect(grain / finest).toBeGreaterThan(0.6);
      expect(grain / finest).toBeLessThan(1.25);
    }),
    { seed: 26 },
  );
  expect(() => grainFor(10, 10, 0.05)).toThrow(/scattererSpacingM at least/);
});

test('a stated spacing keeps the same scatterers where a wider band would halve it', async () => {
  const [first, second] = [planned('stripmap'), planned('stripmap', { radar: { bandwidthHz: 225e6 } })];
  const coherenceWith = async (scene) => {
    const images = [];
    for (const { open } of [first, second])
      images.push(
        await imageOf(
          await open({ ...UNIFORM, scene: { ...UNIFORM.scene, ...scene } }),
          0,
          middleOfTake(first.take),
          2.5,
        ),
      );
    return Math.hypot(...coherenceOf(images[0], images[1]));
  };
  const ratio = first.take.acquisition.radar.bandwidthHz / second.take.acquisition.radar.bandwidthHz;
  expect(Math.abs((await coherenceWith({ scattererSpacingM: 1 })) - Math.sqrt(ratio))).toBeLessThan(0.05);
});
