import { GRAVITATIONAL_PARAMETER } from '../../../earth/wgs84';
import { InputError } from '../../../math/errors';
import { lerp, radians, tabulate } from '../../../math/scalar';
import { addScaled, distance, norm, scale, subtract, type Vec3 } from '../../../math/vec3';
import { NEIGHBOURS } from '../../../orbit/ephemeris';

/** In metres and seconds, in the file's own frame. */
export interface State {
  /** Where it is in the file. */
  readonly line: number;
  /** On a clock without leap seconds. */
  readonly time: number;
  readonly position: Vec3;
  readonly velocity?: Vec3;
}

/** With more of the orbit than this between states, interpolation is off by tens of metres or more. */
const WIDEST_STEP = radians(25);
/** A step this many times longer than those beside it is a hole, over which interpolation magnifies their rounding. */
const HOLE = 8;

export const refuseState = (line: number, why: string) => new InputError(`The state at line ${line} ${why}`);

/** At a circular orbit's rate. The angle between the two positions would not show a gap of whole turns. */
function isTooWide(before: State, after: State): boolean {
  const radius = (norm(before.position) + norm(after.position)) / 2;
  return (after.time - before.time) * Math.sqrt(GRAVITATIONAL_PARAMETER / radius ** 3) > WIDEST_STEP;
}

/** One time is written twice either by mistake, or to give the states before and after a manoeuvre. */
const isRepeat = (before: State, after: State) =>
  before.time === after.time &&
  distance(before.position, after.position) < 0.01 &&
  distance(before.velocity ?? [0, 0, 0], after.velocity ?? [0, 0, 0]) < 1e-4;

/** Cuts states into runs that can each be interpolated: at gaps, and at manoeuvres. */
export function smoothRuns(written: readonly State[], notes: Set<string>): State[][] {
  const states = written.filter((state, i) => i === 0 || !isRepeat(written[i - 1], state));
  const stepTo = (i: number) => (i > 0 && i < states.length ? states[i].time - states[i - 1].time : 0);
  const wide = [...states.keys()].filter((i) => i > 0 && isTooWide(states[i - 1], states[i]));
  if (wide.length >= states.length / 4 && wide.length > 0) {
    throw refuseState(
      states[wide[0]].line,
      `is ${Math.round(stepTo(wide[0]))} s after the one before it, too far to interpolate. Export a state every 60 s.`,
    );
  }
  const runs: State[][] = [];
  states.forEach((state, i) => {
    const step = stepTo(i);
    if (step < 0) throw refuseState(state.line, 'is earlier than the one before it. Put the states in order of time.');
    const isHole = stepTo(i - 1) > 0 && stepTo(i + 1) > 0 && step > HOLE * Math.max(stepTo(i - 1), stepTo(i + 1));
    const isGap = step > 0 && (isHole || isTooWide(states[i - 1], state));
    if (isGap) notes.add('Its states have gaps, in which nothing is planned.');
    if (step === 0 || isGap) runs.push([]);
    runs[runs.length - 1].push(state);
  });
  return runs;
}

/** Hermite's polynomial through positions and velocities, by Newton's divided differences with each time taken twice. */
function hermiteThrough(states: readonly State[], velocities: readonly Vec3[]): (time: number) => Vec3 {
  const times = states.flatMap(({ time }) => [time, time]);
  const terms = states.flatMap(({ position }) => [position, position]);
  for (let order = 1; order < times.length; order++) {
    for (let i = times.length - 1; i >= order; i--) {
      const span = times[i] - times[i - order];
      terms[i] = span === 0 ? velocities[i >> 1] : scale(subtract(terms[i], terms[i - 1]), 1 / span);
    }
  }
  return (time) => terms.reduceRight((sum, term, i) => addScaled(term, sum, time - times[i]));
}

/** A run with enough states to interpolate by positions alone. A short one is filled in by its velocities, if it can be. */
export function filledIn(run: readonly State[]): readonly State[] | undefined {
  if (run.length >= NEIGHBOURS) return run;
  const velocities = run.flatMap(({ velocity }) => (velocity && norm(velocity) > 0 ? [velocity] : []));
  // Times that nearly coincide add only their rounding.
  const isSpaced = (_: unknown, i: number) => i === 0 || run[i].time - run[i - 1].time > 0.5;
  const spaced = run.filter(isSpaced);
  if (spaced.length < 2 || velocities.length < run.length) return undefined;
  const positionAt = hermiteThrough(spaced, velocities.filter(isSpaced));
  return tabulate(NEIGHBOURS, (i) => {
    const time = lerp(run[0].time, run[run.length - 1].time, i / (NEIGHBOURS - 1));
    return { line: run[0].line, time, position: positionAt(time) };
  });
}
