import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sinc } from '../math/scalar';
import { measureResponse } from './response';

test("a sinc measures as the textbook's, wherever its peak and its spectrum lie", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const axis = fc.record({ peak: between(-3, 3), cell: between(2, 4), frequency: between(-0.5, 0.5) });
  fc.assert(
    fc.property(fc.tuple(axis, axis), (axes) => {
      const chip = new Float64Array(2 * 128 * 128).map((_, k) => {
        const place = [(k >> 8) - 64, ((k >> 1) & 127) - 64];
        const [a, b] = axes.map(({ peak, cell }, i) => sinc((place[i] - peak) / cell));
        return (
          a *
          b *
          (k & 1 ? Math.sin : Math.cos)(2 * Math.PI * (axes[0].frequency * place[0] + axes[1].frequency * place[1]))
        );
      });
      measureResponse(chip, 128).forEach((cut, i) => {
        expect(cut.width / axes[i].cell).toBeCloseTo(0.886, 2);
        expect(cut.pslrDb).toBeCloseTo(-13.26, 1);
        expect(cut.islrDb).toBeCloseTo(-10.16, 1);
        expect(cut.peak).toBeCloseTo(axes[i].peak, 2);
        expect(cut.power).toBeCloseTo(1, 2);
      });
    }),
    { numRuns: 15 },
  );
});
