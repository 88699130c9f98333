import type { Backend, DeviceArray } from '../compute/backend';
import { blend } from '../compute/kernels/blend';
import { rangeCell, type EchoGate } from './gate';

/**
 * The lines of `source`, which is freed, filtered along range. `design` gives the taps, an odd number about their
 * middle, for a pulse whose resolution cell spans so many samples.
 */
export function filterRange(
  backend: Backend,
  { pulses, samples, spacing }: EchoGate,
  source: DeviceArray,
  design: (samplesPerCell: number) => readonly number[],
): DeviceArray {
  const alike = pulses.every((pulse) => pulse.bandwidth === pulses[0].bandwidth);
  const filters = (alike ? pulses.slice(0, 1) : pulses).map((pulse) => design(rangeCell(pulse.bandwidth) / spacing));
  const terms = filters.reduce((most, taps) => Math.max(most, taps.filter((tap) => tap !== 0).length), 0);
  const table = new Float64Array(3 * terms * filters.length);
  filters.forEach((taps, line) => {
    for (let k = 0, at = 3 * line * terms; k < taps.length; k++) {
      if (taps[k] === 0) continue;
      table[at++] = line;
      table[at++] = k - (taps.length - 1) / 2;
      table[at++] = taps[k];
    }
  });
  const target = backend.allocate(source.length, 'anything');
  const shape = {
    images: pulses.length / filters.length,
    sourceColumns: filters.length,
    targetColumns: filters.length,
  };
  backend.run(blend, { source, target, ...shape, rows: samples, table, terms });
  backend.free(source);
  return target;
}
