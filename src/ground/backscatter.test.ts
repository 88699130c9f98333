import { expect, test } from 'vitest';
import { decibels, mean, radians } from '../math/scalar';
import { backscatterAt, roughSurface } from './backscatter';

const BANDS = { L: 1.27e9, C: 5.4e9, X: 9.6e9, Ka: 35.75e9 };
const at = (band, incidenceDeg = 35) => backscatterAt(BANDS[band], radians(incidenceDeg));

test('very rough ground, seen from above, returns 1.4 times its Fresnel reflectivity', () => {
  // A permittivity of 9 reflects a quarter of the power.
  expect(roughSurface(BANDS.X, 0, 1, 9)).toBeCloseTo(1.4 / 4, 6);
});

test.each(['L', 'C', 'X'])('forest at %s band has the gamma of the Amazon, by which radars are calibrated', (band) => {
  for (const incidence of [25, 45])
    expect(Math.abs(decibels(at(band, incidence).trees / Math.cos(radians(incidence))) + 6.5)).toBeLessThan(0.5);
});

test('smooth ground darkens as the waves lengthen, so forest stands out from fields most at L band', () => {
  const bands = Object.keys(BANDS).map((band) => at(band));
  for (const name of ['asphalt', 'calmWater', 'sea', 'sand']) {
    const values = bands.map((band) => band[name]);
    expect(values).toEqual(values.toSorted((a, b) => a - b));
  }
  const [long, , , short] = bands.map(({ trees, crops }) => decibels(trees / mean(crops)));
  expect(long - short).toBeGreaterThan(4);
});

test('bare ground and the sea darken with incidence faster than forest does', () => {
  const fall = (name) => decibels(at('X', 25)[name] / at('X', 55)[name]);
  expect(Math.min(fall('sand'), fall('sea'), fall('gravel'))).toBeGreaterThan(fall('trees') + 2);
});

test('smooth ground and the sea are brighter in VV than in HH, and very rough ground and forest are alike in both', () => {
  const gain = (name) => decibels(backscatterAt(BANDS.C, radians(45), 'VV')[name] / at('C', 45)[name]);
  expect(Math.min(gain('sea'), gain('calmWater'))).toBeGreaterThan(4);
  expect(Math.max(Math.abs(gain('gravel')), Math.abs(gain('trees')))).toBeLessThan(0.5);
});
