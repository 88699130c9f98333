import { utcToSeconds } from '../../earth/time';
import { piecewiseAt } from '../../math/polynomial';
import { radians, sum } from '../../math/scalar';
import type { Acquisition } from '../../radar/acquisition';
import type { Agility } from '../../scenario/sections/platform';

interface Attitude {
  /** Seconds since 1970. */
  readonly time: number;
  readonly roll: number;
  readonly rollRate: number;
}

/** The time that an acquisition takes up on its satellite. */
export interface Slot {
  readonly satellite: string;
  readonly period: number;
  readonly start: Attitude;
  readonly end: Attitude;
}

export function slotOf({ satellite, startUtc, duration, design }: Acquisition, period: number): Slot {
  const at = (time: number) => ({
    time: utcToSeconds(startUtc) + time,
    roll: piecewiseAt(design.roll, time),
    rollRate: piecewiseAt(design.roll, time, 1),
  });
  return { satellite, period, start: at(0), end: at(duration) };
}

/** Seconds to brake, roll from rest to rest, settle, and take up the next roll rate. */
export function slewTime(agility: Agility, from: Attitude, to: Attitude): number {
  const [rate, acceleration] = [radians(agility.maxRollRateDegS), radians(agility.maxRollAccelerationDegS2)];
  const runUp = ({ rollRate }: Attitude) => (rollRate * Math.abs(rollRate)) / (2 * acceleration);
  const turn = Math.abs(to.roll - runUp(to) - from.roll - runUp(from));
  const turning =
    turn > rate ** 2 / acceleration ? turn / rate + rate / acceleration : 2 * Math.sqrt(turn / acceleration);
  return (Math.abs(from.rollRate) + Math.abs(to.rollRate)) / acceleration + turning + agility.settleS;
}

/** Whether a slot leaves time for the slews to its neighbours, and keeps the imaging time within any one orbit. */
export function fitsAmong(agility: Agility, taken: readonly Slot[], slot: Slot): boolean {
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
