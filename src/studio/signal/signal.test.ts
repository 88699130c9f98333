import { expect, test } from 'vitest';
import { maxOf, minOf } from '../../math/scalar';
import { roundTripTime } from '../../radar/radar';
import { twoEchoesChart } from './charts';
import { angleToGround, drawnEdges } from './footprint-edges';

test('the two echoes are drawn clear of each other and of their sum, and the far one starts later', () => {
  const [near, far, sum] = twoEchoesChart({ bandwidthHz: 3e6, pulseWidthS: 1e-5 }).series;
  expect(minOf(near.y)).toBeGreaterThan(maxOf(far.y));
  expect(minOf(far.y)).toBeGreaterThan(maxOf(sum.y));
  const startOf = ({ x, y }) => x[y.findIndex((value) => value !== y[0])];
  expect(startOf(far) - startOf(near)).toBeCloseTo(0.2, 1);
});

test('a beam half as wide is drawn half as wide, and a very wide one stops short of the nadir', () => {
  const trafficOf = (depth) => ({
    altitude: 500e3,
    range: 600e3,
    followed: {
      transmission: { from: 0, to: 1e-5 },
      footprintEcho: { from: roundTripTime(600e3 - depth), to: roundTripTime(600e3 + depth) + 1e-5 },
    },
  });
  const [narrow, wide, widest] = [4e3, 8e3, 60e3].map((depth) => drawnEdges(trafficOf(depth)));
  expect((wide[1] - wide[0]) / (narrow[1] - narrow[0])).toBeCloseTo(2, 2);
  expect(narrow[0]).toBeLessThan(angleToGround(trafficOf(4e3), 590e3));
  expect(widest[0]).toBeGreaterThan(0);
});
