import { multiplyPhase } from '../compute/spectral/phase';
import type { Recording } from './recording';

/** A recording in which each pulse's echo is turned by some radians, however it is read. They must change slowly from pulse to pulse. */
export function turnedRecording(source: Recording, phaseOf: (pulse: number) => number): Recording {
  const { history, chirps, times } = source;
  const turning = (pulseOf: (row: number) => number) => (row: number) => {
    const phase = phaseOf(Math.min(pulseOf(row), times.length - 1));
    return () => phase;
  };
  return {
    ...source,
    async read(backend, gate) {
      const block = await source.read(backend, gate);
      const { data, pulses, samples } = block;
      multiplyPhase(
        backend,
        { data, rows: pulses.length, columns: samples },
        turning((row) => pulses[row].index),
      );
      return block;
    },
    history: history && {
      ...history,
      async read(backend, first, count, bandShare) {
        const matrix = await history.read(backend, first, count, bandShare);
        multiplyPhase(
          backend,
          matrix,
          turning((row) => first + row),
        );
        return matrix;
      },
    },
    chirps: chirps && {
      ...chirps,
      async read(first, count) {
        const lines = (await chirps.read(first, count)).slice();
        for (let row = 0; row < count; row++) {
          const phase = phaseOf(first + row);
          const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
          for (let at = 2 * row * chirps.samples, end = at + 2 * chirps.samples; at < end; at += 2) {
            const re = lines[at];
            lines[at] = re * cos - lines[at + 1] * sin;
            lines[at + 1] = re * sin + lines[at + 1] * cos;
          }
        }
        return lines;
      },
    },
  };
}
