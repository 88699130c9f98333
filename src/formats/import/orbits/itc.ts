import { entryOf, type OrbitEntry } from '../satellites';
import { decimalOf, linesOf } from '../text';
import { ephemerisOf, vectorsOf } from './ephemeris-table';
import { clockReadingOf } from './time-systems';

/** A year, a day of it and a time, run together. The lines between states hold their covariance. */
const STATE = /^\s*(\d{4})(\d{3})(\d\d)(\d\d)(\d\d\.\d+)((?:\s+\S+){6})\s*$/m;

export const isItc = (head: string): boolean => STATE.test(head);

/** The modified ITC ephemeris, in which operators publish their predicted orbits. */
export function readItc(text: string, name: string): OrbitEntry[] {
  const entry = entryOf(name, [], 'its states', (notes) => {
    notes.add('It is a modified ITC ephemeris, which names no frame, and is taken to be in EME2000 and UTC.');
    const states = linesOf(text).flatMap((line, i) => {
      const [, year, day, hour, minute, second, numbers] = STATE.exec(line) ?? [];
      if (!numbers) return [];
      const reading = clockReadingOf(`${year}-${day}T${hour}:${minute}:${second}`);
      return { line: i + 1, reading, ...vectorsOf(numbers.trim().split(/\s+/).map(decimalOf), 1000) };
    });
    return ephemerisOf([{ frame: { name: 'EME2000' }, timeSystem: 'UTC', states }], 'kilometres', notes);
  });
  return [entry];
}
