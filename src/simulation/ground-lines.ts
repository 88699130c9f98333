import { withScratch, type Backend, type Runner } from '../compute/backend';
import { fft } from '../compute/spectral/fft';
import { multipleOfFour, powerOfTwoAbove } from '../compute/spectral/matrix';
import { reframed } from '../compute/spectral/mix-rows';
import { resampled } from '../compute/spectral/resample';
import { clamp, tabulate } from '../math/scalar';
import { SPEED_OF_LIGHT, twoWayWavenumber } from '../radar/radar';
import { uploadLines } from '../recording/compression';
import { gateFor, type GatedPulse } from '../recording/gate';
import type { Patch } from '../recording/patch';
import type { Recording } from '../recording/recording';
import { NO_EXCESS } from './atmosphere';
import type { LatticeSquare } from './clutter';
import { echoesOfGround } from './ground-echoes';
import { addNoise } from './kernels/noise';
import { tailNoise, type NadirReturn } from './nadir';
import { heardShare } from './receiver';
import type { Simulation } from './simulation';
import { leadOf } from './sources';

/** A square of the ground's lattice, and the patch and the pulses that hold all of its echo. */
export interface GroundPiece {
  readonly square: LatticeSquare;
  readonly lattice: number;
  readonly isGhost: boolean;
  readonly patch: Patch;
  /** How many pulses later than its own the one is in whose window that echo falls. */
  readonly intervals: number;
}

/**
 * The echoes of a wide piece of ground, gathered square by square, for the pulses from `first`. No band is cut out of them
 * yet: a scatterer is a spike at its range beyond its pulse's reference, with the carrier's phase for that distance.
 */
export class GroundLines {
  private readonly lines: Float32Array[];
  private readonly samples: number;

  constructor(
    private readonly first: number,
    private readonly references: Float64Array,
    depth: number,
    private readonly spacing: number,
  ) {
    this.samples = multipleOfFour(depth / spacing);
    this.lines = tabulate(references.length, () => new Float32Array(2 * this.samples));
  }

  /** Adds a nadir return's tail to a line. */
  addTail(line: number, nadir: NadirReturn, key: number): void {
    const record = tailNoise(nadir, { samples: this.samples, spacing: this.spacing, presum: 1 }, key);
    if (record) addNoise(this.lines[line], ...record);
  }

  /** `recording` must have the orbit and the beam that are really flown. */
  add(
    { backend: device }: Runner,
    simulation: Simulation,
    recording: Recording,
    { square, lattice, isGhost, patch, intervals }: GroundPiece,
  ): Promise<void> {
    const { first, references, spacing, samples } = this;
    const own = gateFor(recording, patch, 1, spacing);
    const { position, centre } = patch.frame;
    const { delay } = simulation.errors.atmosphere?.(position, centre, recording.carrier) ?? NO_EXCESS;
    // Each line is moved by less than a sample, so that it can be added in whole samples.
    const shifts: number[] = [];
    const pulses = own.pulses.flatMap((pulse) => {
      const heard = pulse.index + intervals;
      if (heard < first || heard >= first + references.length) return [];
      const reference = references[heard - first] + leadOf(simulation, heard, intervals);
      const shift = Math.round((pulse.range + delay - reference) / spacing);
      shifts.push(shift);
      return { ...pulse, recorded: recording.recorded[heard] === 1, range: reference + shift * spacing };
    });
    const gate = { ...own, pulses };
    return withScratch(device, async (backend) => {
      if (pulses.length < 2 || shifts.every((shift) => 2 * Math.abs(shift) > samples + gate.samples)) return;
      const lit = { gate, intervals, patch, spacing: lattice, only: square, isGhost };
      const shareOf = (pulse: GatedPulse) => heardShare(simulation, pulse);
      const echoes = await backend.read(await echoesOfGround(backend, simulation, { ...lit, shareOf }));
      pulses.forEach(({ index, carrier }, i) => {
        const line = this.lines[index + intervals - first];
        const start = (samples - gate.samples) / 2 + shifts[i];
        const phase = -twoWayWavenumber(carrier) * shifts[i] * spacing;
        const cos = Math.cos(phase);
        const sin = Math.sin(phase);
        for (let n = Math.max(0, -start), end = clamp(samples - start, 0, gate.samples); n < end; n++) {
          const re = echoes[2 * (i * gate.samples + n)];
          const im = echoes[2 * (i * gate.samples + n) + 1];
          line[2 * (start + n)] += re * cos - im * sin;
          line[2 * (start + n) + 1] += re * sin + im * cos;
        }
      });
    });
  }

  /**
   * The spectra of `count` lines from `firstLine`, at `columns` frequencies about each carrier. A scatterer's is as large
   * as its amplitude, once it is multiplied by `gainOf`.
   */
  spectra(backend: Backend, firstLine: number, count: number, columns: number, stepOf: (row: number) => number) {
    const { samples, spacing } = this;
    const joined = new Float32Array(2 * samples * count);
    for (let row = 0; row < count; row++) joined.set(this.lines[firstLine + row], 2 * samples * row);
    const periodOf = (row: number) => SPEED_OF_LIGHT / (2 * stepOf(row));
    const length = powerOfTwoAbove(Math.max(periodOf(0), periodOf(count - 1)) / spacing);
    const gainOf = (row: number) => periodOf(row) / length / spacing;
    const lines = uploadLines(backend, joined, samples, samples, () => 0);
    const even = resampled(
      backend,
      lines,
      'rows',
      length,
      (row) => (column) => samples / 2 + (column - length / 2) * gainOf(row),
    );
    fft(backend, even, 'rows');
    const matrix = reframed(backend, even, even.rows, columns);
    return { matrix, gainOf };
  }
}
