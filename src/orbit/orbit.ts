import type { Vec3 } from '../math/vec3';

/**
 * The Earth-fixed position `offset` seconds after the instant `epoch`.
 * Throws an `InputError` at times for which the orbit has no answer.
 */
export interface Orbit {
  (epoch: number, offset: number): Vec3;
  /** In order of time, if the orbit is known only in parts. Read it with `arcsOf`. */
  readonly arcs?: readonly Arc[];
}

/**
 * A smooth part of an orbit, usable between two instants. The next arc may begin after a gap, a manoeuvre or a leap
 * second, so an acquisition must lie within one.
 */
export interface Arc extends Orbit {
  readonly from: number;
  readonly to: number;
}

/** An orbit from elements is one endless arc. */
export const arcsOf = (orbit: Orbit): readonly Arc[] =>
  orbit.arcs ?? [
    Object.assign((epoch: number, offset: number) => orbit(epoch, offset), { from: -Infinity, to: Infinity }),
  ];

export const isArc = (orbit: Orbit): orbit is Arc => 'from' in orbit;

/** Whether an arc is usable all through two offsets from `epoch`. */
export const isUsable = (arc: Pick<Arc, 'from' | 'to'>, epoch: number, from: number, to: number): boolean =>
  epoch + from >= arc.from && epoch + to <= arc.to;
