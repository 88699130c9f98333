import { utcToSeconds } from '../../earth/time';
import { radians } from '../../math/scalar';
import { addScaled, norm, scale, subtract, type Vec3 } from '../../math/vec3';
import type { Acquisition } from '../../radar/acquisition';
import { headingFromRest } from '../../radar/attitude';
import { angleAt } from '../../radar/beam';
import type { Agility } from '../../scenario/sections/platform';
import type { Pass } from '../passes/search';

/** The body's roll, pitch and yaw from rest, and their rates. An array's scan takes no time, so it is no part of this. */
export interface Attitude {
  /** Seconds since 1970. */
  readonly time: number;
  readonly angles: Vec3;
  readonly rates: Vec3;
}

/** The time that an acquisition takes up on its satellite. */
export interface Slot {
  readonly satellite: string;
  readonly agility: Agility;
  readonly period: number;
  readonly start: Attitude;
  readonly end: Attitude;
}

export function slotOf(
  { satellite, startUtc, duration, design, trajectory }: Acquisition,
  agility: Agility,
  period: number,
): Slot {
  const at = (time: number): Attitude => {
    const { yaw, pitch } = headingFromRest(trajectory, design, time, agility.zeroDoppler);
    return {
      time: utcToSeconds(startUtc) + time,
      angles: [angleAt(design.roll, time), pitch + angleAt(design.pitch, time), yaw],
      rates: [angleAt(design.roll, time, 1), angleAt(design.pitch, time, 1), angleAt(design.yaw, time, 1)],
    };
  };
  return { satellite, agility, period, start: at(0), end: at(duration) };
}

/** Seconds to brake, turn from rest to rest by the shortest way, settle, and take up the next rate. */
export function slewTime(agility: Agility, from: Attitude, to: Attitude): number {
  const rate = radians(agility.maxRollRateDegS);
  const acceleration = radians(agility.maxRollAccelerationDegS2);
  const runUp = ({ rates }: Attitude) => scale(rates, norm(rates) / (2 * acceleration));
  const turn = norm(subtract(addScaled(to.angles, runUp(to), -1), addScaled(from.angles, runUp(from), 1)));
  const turning =
    turn > rate ** 2 / acceleration ? turn / rate + rate / acceleration : 2 * Math.sqrt(turn / acceleration);
  return (norm(from.rates) + norm(to.rates)) / acceleration + turning + agility.settleS;
}

const follows = (earlier: Slot, later: Slot): boolean =>
  later.start.time - earlier.end.time >= slewTime(later.agility, earlier.end, later.start);

/** Whether one satellite would have to fly both, with too little time between them. */
export const clash = (a: Slot, b: Slot): boolean => a.satellite === b.satellite && !follows(a, b) && !follows(b, a);

/** A slot's seconds within the orbit that starts at a time. */
export const imagingWithinOrbit = ({ start, end, period }: Slot, from: number): number =>
  Math.max(0, Math.min(end.time, from + period) - Math.max(start.time, from));

export const areNear = (a: Slot, b: Slot): boolean =>
  Math.abs(a.start.time - b.start.time) < 2 * b.period && a.satellite === b.satellite;

/** Whether a slot could bear on an acquisition in a pass. */
export const bearsOn = (slot: Slot, pass: Pick<Pass, 'satellite' | 'epoch' | 'period'>): boolean =>
  Math.abs(slot.start.time - pass.epoch) < 1.5 * pass.period && slot.satellite === pass.satellite;

/** Whether a slot leaves time for the slews to its neighbours, and keeps the imaging time within any one orbit. */
export function fitsAmong(taken: readonly Slot[], slot: Slot): boolean {
  const near = taken.filter((other) => areNear(other, slot));
  if (near.some((other) => clash(other, slot))) return false;
  const all = [...near, slot];
  const imagingFrom = (time: number) => all.reduce((total, each) => total + imagingWithinOrbit(each, time), 0);
  // Only the orbits that hold some of this slot get fuller.
  return all.every(
    ({ start }) =>
      imagingWithinOrbit(slot, start.time) === 0 || imagingFrom(start.time) <= slot.agility.maxImagingPerOrbitS,
  );
}

export function shifted(slot: Slot, satellite: string, seconds: number): Slot {
  const later = (attitude: Attitude) => ({ ...attitude, time: attitude.time + seconds });
  return { ...slot, satellite, start: later(slot.start), end: later(slot.end) };
}
