import { expect, test } from 'vitest';
import { openBackend } from '../compute/open';
import { ecefToGeodetic, localFrame } from '../earth/wgs84';
import { placeInGrid } from '../ground/chart';
import { laidPicture } from '../ground/picture';
import { bestView } from '../imagery/quality';
import { errorDb } from '../math/error-db';
import { hash } from '../math/hash';
import { addScaled, dot, scale, subtract, unit } from '../math/vec3';
import { positionAt } from '../orbit/trajectory';
import { orbitFrame } from '../radar/beam';
import { middleOf } from '../radar/resolution';
import { radarFrame } from '../recording/frame';
import { gateFor } from '../recording/gate';
import { exactEchoes, standing } from '../testing/exact-echoes';
import { brightSquare, CLEAN, groundWith, LIGHT, planned, rangeOf, rangeRateOf } from '../testing/ghosts';

const backend = await openBackend('wasm');
const PRF = 2900;
const { take, open } = planned('stripmap', { radar: { pulseWidthS: 10e-6 } });
const place = take.points[take.points.length >> 1].position;
const imagerWith = (imaging, scene, reflectors = []) =>
  open(
    { imaging: { ...CLEAN, beam: 'flown', forcedPrfHz: PRF, ...imaging }, scene: { ground: 'empty', ...scene } },
    { reflectors },
  );
const plain = await imagerWith();
const [{ acquisition }] = plain.simulations;
const { dwell } = bestView(plain, place);
const time = middleOf(dwell);
const frame = radarFrame(acquisition.trajectory, time, place);
const patch = { frame, aperture: dwell, bandShare: 1, shear: 0, halfWidth: 60, halfDepth: 30 };

const sourceOf = (azimuth, range) =>
  groundWith(
    acquisition,
    time,
    place,
    rangeOf(acquisition, time, place) + (range * LIGHT) / (2 * PRF),
    rangeRateOf(acquisition, time, place) - (azimuth * LIGHT * PRF) / (2 * acquisition.radar.carrierHz),
  );

/** How far an imager's lines are from the exact ones, in some pulses, wherever the echo is strong. */
async function errorOf(imager, scatterers, truth) {
  const { recording } = imager.shots[0];
  const gate = gateFor(recording, patch);
  const isSampled = (line) => line % 180 === 90;
  const pulses = gate.pulses.filter((_, line) => isSampled(line));
  const exact = exactEchoes(acquisition, { ...gate, pulses }, scatterers, truth);
  const { data } = await recording.read(backend, gate);
  const fast = (await backend.read(data)).filter((_, k) => isSampled(Math.floor(k / 2 / gate.samples)));
  backend.free(data);
  const peak = exact.reduce((most, part) => Math.max(most, part));
  const strong = (lines) => lines.filter((_, k) => Math.hypot(exact[k & ~1], exact[k | 1]) > 0.15 * peak);
  return errorDb(strong(fast), strong(exact));
}

const ORDERS = [
  [0, 0],
  [1, 0],
  [-2, 0],
  [0, 1],
  [0, -1],
  [1, 2],
];

test.each(ORDERS)('a reflector’s echoes of orders %i and %i', async (azimuth, range) => {
  const reflector = { name: 'Source', position: sourceOf(azimuth, range), rcs: 1e8 };
  expect(await errorOf(await imagerWith({}, {}, [reflector]), [standing(reflector)])).toBeLessThan(-30);
});

/** The world's scatterers under a picture, as `scatter` defines them. */
function scatterersUnder(picture, { world: { chart, seed }, grain }) {
  const [spacing, laid, point] = [grain(), laidPicture(picture, chart), new Float64Array(6)];
  const scatterers = [];
  const reach = Math.ceil(picture.widthM / spacing);
  for (let k = 0; k < 4 * reach * reach; k++) {
    const i = Math.round(laid.u / spacing) - reach + (k % (2 * reach));
    const j = Math.round(laid.v / spacing) - reach + Math.floor(k / (2 * reach));
    const bits = hash(i, j, seed);
    const spot = placeInGrid(
      laid,
      (i + ((bits & 63) + 0.5) / 64) * spacing,
      (j + (((bits >>> 6) & 63) + 0.5) / 64) * spacing,
    );
    if (!spot.every((part) => part >= 0 && part < 1)) continue;
    chart.toEcef((i + 0.5) * spacing, (j + 0.5) * spacing, ecefToGeodetic(place).height, point);
    const position = [point[0], point[1], point[2]];
    const size =
      (Math.sqrt(-Math.log((((bits >>> 12) & 1023) + 0.5) / 1024)) * spacing) / chart.scaleAt(laid.u, laid.v);
    scatterers.push({ placeAt: () => position, size, phase: (2 * Math.PI * (bits >>> 22)) / 1024 });
  }
  return scatterers;
}

const tropospheric = (metres) => (satellite, at) => {
  const { height, ...angles } = ecefToGeodetic(at);
  const slant = (metres * Math.exp(-height / 7500)) / dot(unit(subtract(satellite, at)), localFrame(angles).up);
  return [slant, slant];
};
const shift = scale(orbitFrame(acquisition.trajectory, acquisition.duration / 2).right, 15);
const ERRORS = {
  'no error': [{}, {}],
  'an orbit error': [{ orbitError: { acrossM: 15 } }, { shift }],
  'a troposphere': [{ troposphere: { zenithDelayM: 2.4 } }, { delayOf: tropospheric(2.4) }],
};

test.each([
  ...ORDERS.slice(0, 5).map((order) => [...order, 'no error']),
  [0, 0, 'an orbit error'],
  [0, 1, 'a troposphere'],
  [0, 0, 'a troposphere'],
])('the ground’s echoes of orders %i and %i, with %s', async (azimuth, range, error) => {
  const [imaging, truth] = ERRORS[error];
  const picture = brightSquare(sourceOf(azimuth, range), 14);
  const imager = await imagerWith(imaging, { picture });
  expect(await errorOf(imager, scatterersUnder(picture, imager.simulations[0]), truth)).toBeLessThan(-25);
});

test.each(Object.keys(ERRORS))('a moving reflector’s echoes, with %s', async (error) => {
  const [imaging, truth] = ERRORS[error];
  const velocity = scale(unit(subtract(place, positionAt(acquisition.trajectory, 0))), 9);
  const epoch = Date.parse(acquisition.startUtc) / 1000 + 1;
  const reflector = { name: 'Mover', position: place, rcs: 1e4, motion: { velocity, epoch, anchor: place } };
  const imager = await imagerWith(imaging, {}, [reflector]);
  const moving = { placeAt: (when) => addScaled(place, velocity, when - 1), size: 100 };
  expect(await errorOf(imager, [moving], truth)).toBeLessThan(-30);
  expect(await errorOf(imager, [standing(reflector)], truth)).toBeGreaterThan(-3);
});
