import { MOST_COMPENSATION } from '../focus/weighting';
import { lerp } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import { patternTowards } from '../radar/pattern';
import type { Dwell } from '../radar/resolution';
import type { EchoGate } from '../recording/gate';
import { pulseBefore } from '../recording/recording';
import type { Simulation } from './simulation';

const STEPS = 24;
/** An aperture that is less than this share of its centre's dwell is a coarse image's. */
const WHOLE_DWELL = 0.8;

/** A pattern's amplitude, as far as a focuser divides it out. */
export const asCompensated = (pattern: number): number => Math.max(pattern, 1 / MOST_COMPENSATION);

/**
 * The power with which the true beam meets a source, over that which the focuser expects at the place where it appears,
 * averaged over a dwell. With the pattern divided out, that is the level of its ghost.
 */
export function ghostRatio(
  { errors: { trueBeam } }: Simulation,
  { recording }: EchoGate,
  dwell: Dwell,
  place: Vec3,
  sourceAt: (time: number) => Vec3,
  steps = STEPS,
): number {
  const { beam } = recording;
  if (!beam) return 1;
  let total = 0;
  for (let step = 0; step < steps; step++) {
    const time = lerp(dwell.start, dwell.end, (step + 0.5) / steps);
    const planned = beam.ofPulse(pulseBefore(recording, time));
    const met = patternTowards(trueBeam?.(planned, time) ?? planned, beam.widths, sourceAt(time));
    total += (met / asCompensated(patternTowards(planned, beam.widths, place))) ** 2;
  }
  return total / steps;
}

/** The dwell from which a place in a gate's patch is meant to be focused. */
export const dwellMeantFor = ({ patch }: EchoGate, place: Vec3): Dwell =>
  patch.standsFor?.dwellOf(place) ?? patch.aperture;

/** Whether a gate holds only part of that dwell. A ghost may then lie in a null, though the whole dwell would show it. */
export function isPartOfDwell(gate: EchoGate): boolean {
  const { aperture, frame } = gate.patch;
  const dwell = dwellMeantFor(gate, frame.centre);
  return aperture.end - aperture.start < WHOLE_DWELL * (dwell.end - dwell.start);
}
