import multiply from '../../../shaders/spectral/multiply-phase.wgsl?raw';
import type { Backend, Kernel } from '../backend';
import { shader, workgroupsFor } from '../shader';
import { cubicsAt, cubicsOf, type Cubics, type Field } from './cubics';
import { type Matrix } from './matrix';

const code = shader(multiply);

interface PhaseScreen {
  readonly matrix: Matrix;
  readonly turns: Cubics;
  /** One for each column, then one for each row. */
  readonly gains: Float64Array;
}

/** Radians. */
const PHASE_TOLERANCE = 1e-4;

const phaseKernel: Kernel<PhaseScreen> = {
  reference(backend, { matrix: { data, rows, columns }, turns, gains }) {
    const values = backend.values(data);
    for (let row = 0, at = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++, at += 2) {
        const angle = 2 * Math.PI * cubicsAt(turns, row, column);
        const gain = gains[column] * gains[columns + row];
        const cos = gain * Math.cos(angle);
        const sin = gain * Math.sin(angle);
        const real = values[at];
        values[at] = real * cos - values[at + 1] * sin;
        values[at + 1] = real * sin + values[at + 1] * cos;
      }
    }
  },

  wasm(backend, { matrix: { data, rows, columns }, turns, gains }) {
    backend.call('multiplyPhase', data, rows, columns, turns.shift, turns.coefficients, gains);
  },

  webgpu(backend, { matrix: { data, rows, columns }, turns, gains }) {
    backend.dispatch({
      code,
      integers: [rows, columns, turns.shift, turns.piecesPerRow],
      arrays: [turns.coefficients, gains, data],
      workgroups: workgroupsFor(rows * columns),
      work: 4 * rows * columns,
    });
  },
};

export interface Gains {
  readonly row?: (row: number) => number;
  readonly column?: (column: number) => number;
}

/**
 * Multiplies each sample by `exp(j phase)` and by real gains. The phase, in radians, may be as large as float64 holds:
 * whole turns are taken out before the device sees it.
 */
export function multiplyPhase(backend: Backend, matrix: Matrix, phase: Field, gain: Gains = {}): void {
  const { rows, columns } = matrix;
  const turns = cubicsOf(phase, rows, columns, PHASE_TOLERANCE);
  const { coefficients } = turns;
  for (let i = 0; i < coefficients.length; i++) {
    const inTurns = coefficients[i] / (2 * Math.PI);
    coefficients[i] = inTurns - Math.round(inTurns);
  }
  const gains = new Float64Array(columns + rows).fill(1);
  for (let column = 0; gain.column && column < columns; column++) gains[column] = gain.column(column);
  for (let row = 0; gain.row && row < rows; row++) gains[columns + row] = gain.row(row);
  backend.run(phaseKernel, { matrix, turns, gains });
}
