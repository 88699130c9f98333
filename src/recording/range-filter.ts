import type { Backend, DeviceArray } from '../compute/backend';
import { blend } from '../compute/kernels/blend';
import { maxOf } from '../math/scalar';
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
  // Pulses whose bands differ by under a thousandth share a design.
  const designs = new Map<number, readonly number[]>();
  const filters = (alike ? pulses.slice(0, 1) : pulses).map((pulse) => {
    const samplesPerCell = rangeCell(pulse.bandwidth) / spacing;
    const key = Math.round(1000 * Math.log(samplesPerCell));
    const taps = designs.get(key) ?? design(samplesPerCell);
    designs.set(key, taps);
    return taps;
  });
  const terms = maxOf([...designs.values()].map((taps) => taps.filter((tap) => tap !== 0).length));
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
