import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { WasmBackend } from '../compute/wasm';
import { lonLatToEcef } from '../earth/wgs84';
import { bytesToBase64 } from '../math/base64';
import { decibels, linspace, mean, tabulate } from '../math/scalar';
import { distance } from '../math/vec3';
import { coverAround } from '../testing/ground';
import { edited } from '../testing/modes';
import { backscatterAt } from './backscatter';
import { Chart } from './chart';
import { Countryside } from './countryside';
import { Landscape, ruffleAt } from './landscape';
import { riversJoining } from './rivers';
import { buildWorld } from './scene';
import { nearest, segmentsOf } from './segments';

const backend = await WasmBackend.open();

async function backscatterOf(changes) {
  const scene = await buildWorld(edited('lj2-01', changes), []);
  return async (lon, lat, across = 600) => {
    const samples = await coverAround(backend, scene, [lon, lat], across / 32, 32);
    return decibels(mean(tabulate(1024, (k) => samples[2 * k] ** 2)));
  };
}

test('the chart returns to the same place, at the poles and at 180 degrees too', () => {
  const place = fc.tuple(fc.constantFrom(180, -179.99, 0, 117), fc.constantFrom(90, -90, 89.9, 0, 36));
  fc.assert(
    fc.property(place, fc.integer({ min: -400, max: 8000 }), (origin, height) => {
      const [chart, position, back] = [
        new Chart([lonLatToEcef(origin)]),
        lonLatToEcef([origin[0] - 3, origin[1] * 0.95, height]),
        new Float64Array(6),
      ];
      chart.toEcef(...chart.fromEcef(position, height), height, back);
      expect(distance(position, back)).toBeLessThan(0.001);
    }),
  );
});

test.each([
  { name: 'the Bohai Sea', water: [119.5, 38.6], land: [117.6, 37.9] },
  { name: 'Lake Michigan', water: [-87, 43.5], land: [-88.7, 43.2] },
  { name: 'the sea off Chukotka, across 180 degrees', water: [-179.5, 69.8], land: [179.5, 68.2] },
  { name: 'the Ross Sea', water: [178, -73], land: [167, -72.3] },
])('$name is water, and its shore is not', async ({ water, land }) => {
  const at = await backscatterOf({ target: { lines: [[land, water].map(([lon, lat]) => [lon + 0.2, lat - 0.1])] } });
  expect(await at(...water)).toBeLessThan(-20);
  expect(await at(...land, 3000)).toBeGreaterThan(-15);
});

test('a coast has its water on the side where the map has the sea, whichever way it is drawn', async () => {
  const line = [
    [-121.9, 36.3],
    [-121.5, 35.99],
  ];
  for (const drawn of [line, line.toReversed()]) {
    const at = await backscatterOf({ target: { lines: [drawn], kind: 'coast' } });
    expect(await at(-121.71, 36.135)).toBeLessThan(-20);
    expect(await at(-121.69, 36.155)).toBeGreaterThan(-15);
  }
});

test('a picture lies north up', async () => {
  const picture = {
    name: 'corner',
    centre: [117, 37],
    widthM: 2000,
    columns: 2,
    rows: 2,
    grey: bytesToBase64(Uint8Array.of(0, 255, 0, 0)),
  };
  const at = await backscatterOf({ scene: { picture } });
  const levels = await Promise.all([at(117.005, 37.004, 50), at(116.995, 37.004, 50), at(117.005, 36.996, 50)]);
  expect(levels.map(Math.round)).toEqual([0, -25, -25]);
});

describe('a river that follows the map’s', () => {
  const stretch = (from, to) => segmentsOf([from, to].map((u) => [u, 0]));
  const target = stretch(0, 10_000);

  test('takes the place of all that lies beside it, however long the map’s edges are', () => {
    const rivers = riversJoining(stretch(-30_000, 9000), target);
    expect(Math.abs(nearest(rivers, 5000, 0).offset)).toBeGreaterThan(4500);
    expect(Math.abs(nearest(rivers, -20_000, 0).offset)).toBeCloseTo(0);
  });

  test('runs on into it at both ends, with no bank across the water', () => {
    const dry = { outline: [], u: 0, v: 0, inside: false };
    const rivers = riversJoining(stretch(-20_000, 30_000), target);
    const sight = { awayU: 1, awayV: 0, tanIncidence: 1, spacing: 1, backscatter: backscatterAt(9.6e9, Math.PI / 4) };
    const features = { sea: dry, lakes: dry, rivers, target, kind: 'river', seaSide: 1 };
    const landscape = new Landscape(features, sight, new Countryside(1, sight));
    const isWater = (u, v) => landscape.sigmaZeroAt(u, v, 0.5) < 1.01 * sight.backscatter.calmWater * ruffleAt(u, v);
    for (const end of [0, 10_000]) expect(linspace(end - 130, end + 130, 66).filter((u) => !isWater(u, 0))).toEqual([]);
    const offsets = linspace(-300, 300, 13);
    expect(linspace(-6000, 16_000, 221).filter((u) => !offsets.some((v) => isWater(u, v)))).toEqual([]);
  });
});
