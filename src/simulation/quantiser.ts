import { normalArea, normalDensity } from '../math/gaussian';
import { clamp, lastAtOrBefore, sum, tabulate } from '../math/scalar';

/** What a stage does to a Gaussian signal: it keeps `gain` times it, and adds noise of `distortion` times its power. */
export interface Degradation {
  readonly gain: number;
  readonly distortion: number;
}

/** The positive half of a quantiser for a normal variable of unit variance. Each level serves from its threshold on. */
interface Quantiser {
  readonly thresholds: readonly number[];
  readonly levels: readonly number[];
  readonly meanSquareError: number;
}

/** More bits than this change nothing that float32 holds. */
const MOST_BITS = 12;
const ROUNDS = 60;
const quantisers = new Map<number, Quantiser>();

/** The place below which a normal variable's size lies with some chance. */
function sizeWithChance(chance: number): number {
  let size = 0;
  for (let round = 0; round < 40; round++) size += (chance / 2 - normalArea(size)) / normalDensity(size);
  return size;
}

/**
 * The quantiser of least squared error [Max-quantizing]: each level is the mean of its span, and each threshold is half-way
 * between two levels. The search starts from the spacing that is best for many levels.
 */
function design(bits: number): Quantiser {
  const count = 2 ** (bits - 1);
  let thresholds = tabulate(count, (i) => Math.sqrt(3) * sizeWithChance(i / count));
  for (let round = 0; ; round++) {
    const edges = [...thresholds, Infinity];
    const chances = thresholds.map((from, i) => normalArea(edges[i + 1]) - normalArea(from));
    const levels = thresholds.map((from, i) => (normalDensity(from) - normalDensity(edges[i + 1])) / chances[i]);
    if (round === ROUNDS)
      return { thresholds, levels, meanSquareError: 1 - 2 * sum(levels.map((level, i) => chances[i] * level * level)) };
    thresholds = levels.map((level, i) => (i === 0 ? 0 : (level + levels[i - 1]) / 2));
  }
}

function quantiserOf(bits: number): Quantiser {
  const quantiser = quantisers.get(bits) ?? design(Math.min(bits, MOST_BITS));
  quantisers.set(bits, quantiser);
  return quantiser;
}

/**
 * What `digitise` does to complex Gaussian samples of some power: they are clipped at `fullScale`, and then quantised.
 * Each stage passes a share of its input and adds noise that is unrelated to it.
 */
export function degradationOf(power: number, fullScale: number, bits: number): Degradation {
  const limit = Math.min(9, fullScale / Math.sqrt(power / 2));
  const unclipped = 2 * normalArea(limit);
  const passed = unclipped - 2 * limit * normalDensity(limit) + limit * limit * (1 - unclipped);
  const kept = 1 - quantiserOf(bits).meanSquareError;
  const gain = kept * unclipped;
  return { gain, distortion: Math.max(0, kept * passed - gain * gain) };
}

/** Complex samples that share one scale. */
const BLOCK = 128;

/** Clips each part of a line's samples, and quantises them block by block, on a scale that each block's own power sets. */
export function digitise(line: Float32Array, fullScale: number, bits: number): void {
  const { thresholds, levels } = quantiserOf(bits);
  for (let first = 0; first < line.length; first += 2 * BLOCK) {
    const end = Math.min(line.length, first + 2 * BLOCK);
    let energy = 0;
    for (let k = first; k < end; k++) {
      line[k] = clamp(line[k], -fullScale, fullScale);
      energy += line[k] * line[k];
    }
    const spread = Math.sqrt(energy / (end - first));
    for (let k = first; k < end && spread > 0; k++)
      line[k] = (line[k] < 0 ? -spread : spread) * levels[lastAtOrBefore(thresholds, Math.abs(line[k]) / spread)];
  }
}
