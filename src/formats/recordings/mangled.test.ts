import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { focusAt, openRecording } from '../../library/imaging';
import { isInputError } from '../../math/errors';
import { lonLatOf, syntheticCphd, syntheticRaw } from '../../testing/synthetic-echoes';

const SMALL = { pulses: 32, seconds: 0.12 };
const cphds = ['FX', 'TOA'].map((domain) => syntheticCphd({ ...SMALL, samples: 64, half: 40, domain, scaled: true }));
const raw = syntheticRaw(SMALL);
const RUNS = { seed: 14, numRuns: 250 };

const share = fc.nat(1e6).map((n) => n / 1e6);
/** Mostly near the start, where a file keeps what describes the rest. */
const placeIn = (bytes, at) => Math.floor(at ** 4 * (bytes.length - 8));
const ODD_TEXTS = ['', '0', '-1', '1e300', '1e-300', 'NaN', '99999999999', '7', '0.5', 'x'];
const ODD_NUMBERS = [0, -1, NaN, Infinity, 1e300, 1e-300, 1e9, 3];

const changed = (change) => (bytes) => {
  const copy = Buffer.from(bytes);
  change(copy);
  return copy;
};
const manglings = fc.oneof(
  share.map((at) => (bytes) => bytes.subarray(0, Math.floor(at * bytes.length))),
  fc.tuple(share, fc.nat(7)).map(([at, bit]) => changed((bytes) => (bytes[placeIn(bytes, at)] ^= 1 << bit))),
  fc
    .tuple(share, fc.nat(3000))
    .map(([at, length]) => changed((bytes) => bytes.subarray(placeIn(bytes, at)).subarray(0, length).fill(0))),
  fc.tuple(share, fc.constantFrom(...ODD_NUMBERS)).map(([at, value]) =>
    // Counted from the end, so that it lands squarely on a number.
    changed((bytes) => bytes.writeDoubleBE(value, (bytes.length % 8) + 8 * Math.floor(placeIn(bytes, at) / 8))),
  ),
  fc.tuple(share, fc.constantFrom(...ODD_TEXTS)).map(([at, text]) =>
    changed((bytes) => {
      const numbers = [...bytes.toString('latin1', 0, 3000).matchAll(/-?\d[\d.e+-]*/g)];
      const { index, 0: old } = numbers[Math.floor(at * (numbers.length - 1))];
      bytes.write(text.padEnd(old.length).slice(0, old.length), index, 'latin1');
    }),
  ),
);

async function expectImageOrMessage(bytes) {
  try {
    const quality = await focusAt(await openRecording(new Blob([bytes])), lonLatOf([20, -30]), { backend: 'wasm' });
    if (quality) expect(quality.chip.every(Number.isFinite)).toBe(true);
  } catch (error) {
    if (!isInputError(error)) throw error;
    expect(error.message).toMatch(/\.$/);
    expect(error.message).not.toMatch(/undefined|\[object/);
  }
}

test('a mangled CPHD gives a finite image or a clear message', () =>
  fc.assert(
    fc.asyncProperty(fc.nat(1), manglings, (which, mangle) => expectImageOrMessage(mangle(cphds[which]))),
    RUNS,
  ));

test('so does a raw recording with a mangled part', () =>
  fc.assert(
    fc.asyncProperty(fc.constantFrom(...Object.keys(raw)), manglings, (name, mangle) =>
      expectImageOrMessage(zipSync({ ...raw, [name]: mangle(raw[name]) }, { level: 0 })),
    ),
    RUNS,
  ));

test('and a mangled zip', () => {
  const zips = [0, 6].map((level) => Buffer.from(zipSync(raw, { level, mtime: '2026-01-01' })));
  const flips = fc.tuple(fc.nat(1), fc.integer({ min: -260, max: 400 }), fc.nat(7));
  return fc.assert(
    fc.asyncProperty(flips, ([which, at, bit]) =>
      expectImageOrMessage(changed((bytes) => (bytes[(at + bytes.length) % bytes.length] ^= 1 << bit))(zips[which])),
    ),
    { ...RUNS, numRuns: RUNS.numRuns / 2 },
  );
});
