import { utcToSeconds } from '../../earth/time';
import { radians, sum } from '../../math/scalar';
import { addScaled, norm, scale, subtract, type Vec3 } from '../../math/vec3';
import type { Acquisition } from '../../radar/acquisition';
import { angleAt } from '../../radar/beam';
import type { Agility } from '../../scenario/sections/platform';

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

export function slotOf({ satellite, startUtc, duration, design }: Acquisition, agility: Agility, period: number): Slot {
  const motion = (time: number, derivative: number): Vec3 => [
    angleAt(design.roll, time, derivative),
    angleAt(design.pitch, time, derivative),
    angleAt(design.yaw, time, derivative),
  ];
  const at = (time: number) => ({
    time: utcToSeconds(startUtc) + time,
    angles: motion(time, 0),
    rates: motion(time, 1),
  });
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

/** Whether a slot leaves time for the slews to its neighbours, and keeps the imaging time within any one orbit. */
export function fitsAmong(taken: readonly Slot[], slot: Slot): boolean {
  const { agility } = slot;
  const near = taken.filter(
    (other) => other.satellite === slot.satellite && Math.abs(other.start.time - slot.start.time) < 2 * slot.period,
  );
  const follows = (earlier: Slot, later: Slot) =>
    later.start.time - earlier.end.time >= slewTime(agility, earlier.end, later.start);
  if (!near.every((other) => follows(other, slot) || follows(slot, other))) return false;
  const all = [...near, slot];
  const imagingFrom = (from: number) =>
    sum(all.map(({ start, end }) => Math.max(0, Math.min(end.time, from + slot.period) - Math.max(start.time, from))));
  return all.every(({ start }) => imagingFrom(start.time) <= agility.maxImagingPerOrbitS);
}
