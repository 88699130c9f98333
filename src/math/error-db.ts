import { decibels } from './scalar';

/** The energy of the difference against the energy of the reference. It stops at -300 dB, which JSON can hold. */
export function errorDb(values: ArrayLike<number>, reference: ArrayLike<number>): number {
  let difference = 0;
  let energy = 0;
  for (let i = 0; i < reference.length; i++) {
    difference += (values[i] - reference[i]) ** 2;
    energy += reference[i] ** 2;
  }
  return Math.max(-300, decibels(difference / energy));
}
