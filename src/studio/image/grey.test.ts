import { expect, test } from 'vitest';
import { greyPainter } from './grey';

test('greys follow decibels, no echo is black, and ground that is not lit is clear', () => {
  const paint = greyPainter({ blackDb: -23, whiteDb: 3 });
  const levels = Array.from({ length: 261 }, (_, i) => i / 10 - 23);
  const pixels = paint(Float32Array.from(levels, (level) => 10 ** (level / 10)));
  levels.forEach((level, i) => expect(Math.abs(pixels[4 * i] - (255 * (level + 23)) / 26)).toBeLessThan(0.7));
  expect([...paint(Float32Array.of(0, 1e9, NaN))]).toEqual([0, 0, 0, 255, 255, 255, 255, 255, 128, 128, 128, 0]);
});
