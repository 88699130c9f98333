import { describe, expect, test } from 'vitest';
import { modePaperFigures } from './paper-figures';

describe('the examples reproduce their papers', () => {
  const figures = modePaperFigures();
  const share = (label) => {
    const { computed, published } = figures.find((figure) => figure.label === label);
    return Math.abs(computed / published - 1);
  };

  test.each([
    ['Bandwidth', 0.02],
    ['Sliding factor', 0.02],
    ['Sampling rate', 0.02],
    ['Operations of the polar format algorithm', 0.001],
    ['Resolution at P1', 0.005],
    ['Resolution at P5', 0.005],
    ['Steering rate at P1', 0.05],
    ['Pulses in a subaperture', 0],
    ['Subapertures', 0],
    ['Doppler band', 0.1],
    ['Aperture time for 2 m', 0.01],
    ['Largest scene within π/4 at 2 m', 0.4],
  ])('%s', (label, tolerance) => expect(share(label)).toBeLessThanOrEqual(tolerance));

  test('every figure is a number', () => expect(figures.filter(({ computed }) => !(computed > 0))).toEqual([]));
});
