import countrysideCode from '../../shaders/ground/countryside.wgsl?raw';
import coverCode from '../../shaders/ground/cover.wgsl?raw';
import hashCode from '../../shaders/ground/hash.wgsl?raw';
import landscapeCode from '../../shaders/ground/landscape.wgsl?raw';
import mappedCode from '../../shaders/ground/mapped.wgsl?raw';
import type { DeviceArray, Kernel } from '../compute/backend';
import { shader, workgroupsFor } from '../compute/shader';
import { hash, hashToUnit } from '../math/hash';
import { lerp } from '../math/scalar';
import { placeInGrid } from './chart';
import { Countryside } from './countryside';
import type { Cover, GridValues, Layer } from './cover';
import { coverTables } from './cover-tables';
import { Landscape } from './landscape';
import { MappedLayer } from './mapped/mapped-layer';
import { isShaded, shading } from './slopes';
import { SQUARE, type Squares } from './squares';

const code = shader(hashCode, coverCode, countrysideCode, landscapeCode, mappedCode);

export interface CoverJob {
  readonly cover: Cover;
  /** At least one. */
  readonly squares: Squares;
  /** From `clearancesOver`. */
  readonly clearances?: GridValues;
  /**
   * Whether the samples are scatterers. Each of those reads the cover at a random spot in its cell, so that the mean is
   * the same at every resolution, and has a height. Other samples' heights are left at zero.
   */
  readonly isScattered: boolean;
  /** Two numbers a sample, square after square: the root of its sigma zero, and its height above its square's base. */
  readonly samples: DeviceArray;
}

function pictureAt(picture: GridValues, u: number, v: number): number | undefined {
  const [column, row] = placeInGrid(picture, u, v).map(Math.floor);
  return column >= 0 && column < picture.columns && row >= 0
    ? picture.values.at(row * picture.columns + column)
    : undefined;
}

/** The ground's height at a sample of a square, and its slopes along `u` and `v`. */
function reliefAt({ side, spans }: Squares, record: readonly number[], a: number, b: number): [number, number, number] {
  const s = ((a + 0.5) * spans) / side;
  const t = ((b + 0.5) * spans) / side;
  const post = SQUARE.rises + Math.floor(t) * (spans + 1) + Math.floor(s);
  const [first, second, third, fourth] = [0, 1, spans + 1, spans + 2].map((k) => record[post + k]);
  const near = lerp(first, second, s % 1);
  const far = lerp(third, fourth, s % 1);
  const riseAlong = lerp(second - first, fourth - third, t % 1);
  const [alongU, alongV, acrossU, acrossV] = record.slice(SQUARE.along);
  const scale = spans / side / (alongU * acrossV - alongV * acrossU);
  return [
    lerp(near, far, t % 1),
    scale * (riseAlong * acrossV - (far - near) * alongV),
    scale * ((far - near) * alongU - riseAlong * acrossU),
  ];
}

/** Reads a cover at the samples of some squares, and shades it by the relief. */
export const sampleCover: Kernel<CoverJob> = {
  reference(backend, { cover, squares, clearances, isScattered, samples }) {
    const { sight, seed, map, picture } = cover;
    const { side, spans, recordSize } = squares;
    const values = backend.values(samples);
    const countryside = new Countryside(seed, sight);
    const layers = squares.features.map((features): Layer => {
      const landscape = new Landscape(features, sight, countryside);
      return map ? new MappedLayer(map, backend.values(map.cells), sight, countryside, landscape) : landscape;
    });
    const uniform: Layer = { height: 0, sigmaZeroAt: () => cover.uniform };
    for (let square = 0, at = 0; square < squares.count; square++) {
      const record = squares.records.slice(square * recordSize, (square + 1) * recordSize);
      const [i, j, originU, originV, alongU, alongV, acrossU, acrossV, features] = record;
      const layer = layers[features] ?? uniform;
      for (let k = 0; k < side * side; k++, at += 2) {
        const a = k % side;
        const b = Math.floor(k / side);
        const bits = hash(i + a, j + b, seed);
        const s = a + (isScattered ? ((bits & 63) + 0.5) / 64 : 0.5);
        const t = b + (isScattered ? (((bits >>> 6) & 63) + 0.5) / 64 : 0.5);
        const u = originU + s * alongU + t * acrossU;
        const v = originV + s * alongV + t * acrossV;
        const shown = picture && pictureAt(picture, u, v);
        let sigmaZero = shown ?? layer.sigmaZeroAt(u, v, hashToUnit(bits, 0, 15));
        let height = shown === undefined ? layer.height : 0;
        if (spans > 0) {
          const [rise, slopeU, slopeV] = reliefAt(squares, record, a, b);
          sigmaZero *= clearances && isShaded(clearances, u, v) ? 0 : shading(sight, slopeU, slopeV);
          height += rise;
        }
        values[at] = Math.sqrt(Math.max(0, sigmaZero));
        values[at + 1] = isScattered ? height : 0;
      }
    }
  },

  wasm(backend, job) {
    const { integers, tables } = coverTables(job);
    backend.call('sampleCover', ...tables, job.samples, ...integers);
  },

  webgpu(backend, job) {
    const { integers, tables } = coverTables(job);
    const count = job.samples.length / 2;
    backend.dispatch({
      code,
      integers,
      arrays: [...tables, job.samples],
      workgroups: workgroupsFor(count),
      work: 100 * count,
    });
  },
};
