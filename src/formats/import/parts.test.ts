import fc from 'fast-check';
import geodesic from 'geographiclib-geodesic';
import { expect, test } from 'vitest';
import { sum } from '../../math/scalar';
import { boxOf, clipLine, stretchBetween } from './clip';
import { targetLinesOf } from './target';

const { WGS84 } = geodesic.Geodesic;
const lengthOf = (lines) =>
  sum(
    lines.flatMap((line) => line.slice(1).map(([lon, lat], i) => WGS84.Inverse(line[i][1], line[i][0], lat, lon).s12)),
  );
const lineOf = (text) => text.split(' ').map((vertex) => vertex.split(',').map(Number));
const linesOf = (...pieces) =>
  targetLinesOf(pieces.map(([name, text]) => ({ name, lines: [lineOf(text)], isOutline: false }))).lines;

test('a box and its four neighbours share out a line, and each part stays in its box', () => {
  const angle = fc.integer({ min: -500, max: 500 }).map((step) => step / 1000 + 1e-4);
  const line = fc.uniqueArray(fc.tuple(angle, angle), { minLength: 2, maxLength: 8, selector: String });
  const property = fc.property(line, fc.constantFrom(0, 60, -35), fc.constantFrom(10, 180), (offsets, lat, lon) => {
    const east = (offset) => ((lon + offset + 180) % 360) - 180;
    const whole = offsets.map(([x, y]) => [east(x), lat + y]);
    const boxes = ['-.2,-.1,.3,0', '-1,-1,-.2,1', '.3,-1,1,1', '-.2,0,.3,1', '-.2,-1,.3,-.1']
      .map(boxOf)
      .map(([w, s, e, n]) => [east(w), lat + s, east(e), lat + n]);
    const parts = boxes.map((box) => clipLine(whole, box));
    expect(Math.abs(lengthOf(parts.flat()) - lengthOf([whole]))).toBeLessThan(0.1);
    for (const [x, y] of parts[0].flat()) {
      expect(Math.abs(((x - lon - 0.05 + 540) % 360) - 180)).toBeLessThan(0.25 + 1e-6);
      expect(Math.abs(y - lat + 0.05)).toBeLessThan(0.05 + 1e-6);
    }
  });
  fc.assert(property, { seed: 11, numRuns: 200 });
});

test('a cut keeps its share of the height, also between vertices that both lie outside', () =>
  expect(clipLine(lineOf('-1,0,100 1,0,300'), [-0.5, -1, 0, 1])).toEqual([
    [
      [expect.closeTo(-0.5, 6), 0, 150],
      [0, 0, 200],
    ],
  ]));

test('two places take the stretch between them, of the nearer line and in its direction', () =>
  expect(stretchBetween([lineOf('0,5 3,5'), lineOf('0,0 1,0 2,0 3,0')], lineOf('2.5,0.01 0.5,-0.01'))).toEqual([
    [0.5, 1, 2, 2.5].map((lon) => [expect.closeTo(lon, 4), 0]),
  ]));

test('a second track goes, whichever way it runs and wherever it is cut, but one 40 m away stays', () => {
  const main = ['A', '0,0 0,0.1'];
  expect(linesOf(['B', '0.0001,0.1 0.0001,0.03'], main, ['B', '0.0001,0 0.0001,0.03'])).toHaveLength(1);
  expect(linesOf(main, ['B', '0.00036,0 0.00036,0.1'])).toHaveLength(2);
});

test('a branch keeps what leaves the main line, and a crossing keeps its bridge', () => {
  const main = ['A', '0,0 0,0.2'];
  expect(linesOf(main, ['B', '0.0001,0 0.0001,0.05'], ['B', '0.0001,0.05 0.05,0.1'])[1]).toEqual(
    lineOf('0.0001,0.05 0.05,0.1'),
  );
  const crossing = ['-0.02,0.1 -0.0001,0.1', '-0.0001,0.1 0.0001,0.1', '0.0001,0.1 0.02,0.1'].map((text) => [
    'C',
    text,
  ]);
  expect(linesOf(main, ...crossing).map((line) => line.length)).toEqual([2, 4]);
});

test('a named line runs on through a fork', () =>
  expect(linesOf(['A', '0,0 0,0.1'], ['Spur', '0,0.1 0.1,0.2'], ['A', '0,0.1 0,0.2'])).toEqual(
    ['0,0 0,0.1 0,0.2', '0,0.1 0.1,0.2'].map(lineOf),
  ));
