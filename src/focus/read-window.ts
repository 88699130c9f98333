import phasors from '../../shaders/phasors.wgsl?raw';
import readAtPlaces from '../../shaders/spectral/read-window.wgsl?raw';
import type { DeviceArray, Kernel } from '../compute/backend';
import { shader, workgroupsFor } from '../compute/shader';
import type { Matrix } from '../compute/spectral/matrix';
import { interpolateLine } from '../compute/spectral/resample';
import { firstTap, SINC_TAPS, sincTable, weightsAt } from '../compute/spectral/sinc-table';
import { clamp, lerp } from '../math/scalar';
import type { Patch } from '../recording/patch';
import type { FocusOutput } from './focuser';

const code = shader(phasors, readAtPlaces);

/** The geometry is exact at these places on each axis of a patch, and cubic between them. The kernels repeat all three. */
const INNER = 0.4;
export const NODES = [-1, -INNER, INNER, 1];
export const GAIN_STEPS = 20;

/** A place is `a` half-widths and `b` half-depths from the patch's centre; in both tables, `b` runs faster. */
export interface ReadWindowJob {
  readonly image: Matrix;
  readonly patch: Pick<Patch, 'halfWidth' | 'halfDepth' | 'shear'>;
  /** A row and a column, whole, from which the nodes are counted so that they stay small. */
  readonly origin: readonly [number, number];
  /** Four numbers a node: the row, the column, the cycles by which to turn a sample, and one unused. */
  readonly nodes: readonly number[];
  readonly gains: Float64Array;
  readonly places: DeviceArray;
  readonly output: FocusOutput;
}

/** Lagrange's weights. */
function nodeWeights(at: number): number[] {
  const outer = (at * at - INNER * INNER) / (2 * (1 - INNER * INNER));
  const inner = 0.5 - outer;
  return [outer * (1 - at), inner * (1 - at / INNER), inner * (1 + at / INNER), outer * (1 + at)];
}

function gainAt(gains: Float64Array, a: number, b: number): number {
  const x = clamp(((a + 1) * GAIN_STEPS) / 2, 0, GAIN_STEPS - 1e-4);
  const y = clamp(((b + 1) * GAIN_STEPS) / 2, 0, GAIN_STEPS - 1e-4);
  const at = Math.floor(x) * (GAIN_STEPS + 1) + Math.floor(y);
  const next = at + GAIN_STEPS + 1;
  return lerp(lerp(gains[at], gains[at + 1], y % 1), lerp(gains[next], gains[next + 1], y % 1), x % 1);
}

const integersOf = ({ image, origin, places, output }: ReadWindowJob) => [
  places.length / 2,
  output.first,
  image.rows,
  image.columns,
  ...origin,
];
const floatsOf = ({ patch, output }: ReadWindowJob) => [
  1 / patch.halfWidth,
  1 / patch.halfDepth,
  patch.shear,
  output.gain,
];

/** Interpolates a processor's image where each place appears in it, and corrects its gain and phase. */
export const readWindow: Kernel<ReadWindowJob> = {
  reference(backend, job) {
    const { patch, origin, nodes, gains, output } = job;
    const { rows, columns } = job.image;
    const image = backend.values(job.image.data);
    const places = backend.values(job.places);
    const samples = backend.values(output.samples).subarray(2 * output.first);
    const table = sincTable();
    for (let at = 0; at < places.length; at += 2) {
      const a = places[at] / patch.halfWidth;
      const b = (places[at + 1] - patch.shear * places[at]) / patch.halfDepth;
      const across = nodeWeights(a);
      const down = nodeWeights(b);
      const found = [...origin, 0];
      for (let node = 0; node < 16; node++)
        for (let k = 0; k < 3; k++) found[k] += across[node >> 2] * down[node & 3] * nodes[4 * node + k];
      const [place, column, cycles] = found;
      const first = firstTap(place);
      let re = 0;
      let im = 0;
      for (let row = Math.max(0, first); row < Math.min(rows, first + SINC_TAPS); row++) {
        const weight = table[weightsAt(place) + row - first];
        re += weight * interpolateLine(image, 2 * row * columns, 2, columns, column);
        im += weight * interpolateLine(image, 2 * row * columns + 1, 2, columns, column);
      }
      const gain = output.gain * gainAt(gains, a, b);
      const cos = gain * Math.cos(2 * Math.PI * cycles);
      const sin = gain * Math.sin(2 * Math.PI * cycles);
      samples[at] = re * cos - im * sin;
      samples[at + 1] = re * sin + im * cos;
    }
  },

  wasm(backend, job) {
    const { image, places, output, nodes, gains } = job;
    backend.call(
      'readWindow',
      image.data,
      places,
      output.samples,
      sincTable(),
      nodes,
      gains,
      ...integersOf(job),
      ...floatsOf(job),
    );
  },

  webgpu(backend, job) {
    const { image, places, output, nodes, gains } = job;
    backend.dispatch({
      code,
      integers: integersOf(job),
      floats: floatsOf(job),
      arrays: [image.data, places, output.samples, sincTable(), nodes, gains],
      workgroups: workgroupsFor(places.length / 2),
      work: (SINC_TAPS ** 2 * places.length) / 2,
    });
  },
};
