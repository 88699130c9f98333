import { secondsToUtc } from '../earth/time';
import { piecewiseLinear, singlePiece, type Piecewise } from '../math/polynomial';
import { retimeTrajectory } from '../orbit/trajectory';
import type { Acquisition, RequestedGround } from '../radar/acquisition';
import type { Scenario } from '../scenario/scenario';
import { marginsOf } from './margins';
import type { Pass } from './passes/search';
import type { Flight } from './timing/delays';

export interface Stint {
  /** The pass's time at which the acquisition's own clock starts. */
  readonly origin: number;
  readonly flight: Flight & Pick<Acquisition, 'satellite' | 'platform' | 'startUtc'>;
}

function heightProfile(ground: readonly { time: number; height: number }[], duration: number): Piecewise {
  if (ground.every(({ height }) => height === ground[0].height)) return singlePiece([ground[0].height]);
  const sorted = ground.toSorted((a, b) => a.time - b.time);
  const distinct = sorted.filter(({ time }, i) => time > (i > 0 ? sorted[i - 1].time : 0) + 1e-6 && time < duration);
  const heights = [sorted[0], ...distinct, sorted[sorted.length - 1]].map(({ height }) => height);
  return piecewiseLinear([0, ...distinct.map(({ time }) => time), duration], heights);
}

/** The part of a pass between two of its times, widened to whole milliseconds, over ground of the given heights. */
export function stintOf(
  pass: Pick<Pass, 'satellite' | 'epoch' | 'trajectory'>,
  scenario: Scenario,
  [from, to]: readonly [number, number],
  ground: readonly { time: number; height: number }[],
  requested: Pick<RequestedGround, 'positions' | 'spacing'>,
): Stint {
  const origin = Math.floor(from * 1000) / 1000;
  const duration = Math.ceil((to - origin) * 1000) / 1000;
  return {
    origin,
    flight: {
      satellite: pass.satellite,
      platform: scenario.platformName,
      startUtc: secondsToUtc(pass.epoch + origin),
      duration,
      radar: scenario.radar,
      requested: { ...requested, ...marginsOf(scenario), leastWidth: scenario.budgets.minSwathWidthM },
      trajectory: retimeTrajectory(pass.trajectory, origin),
      groundHeight: heightProfile(
        ground.map(({ time, height }) => ({ time: time - origin, height })),
        duration,
      ),
    },
  };
}

/** The same curve on a clock whose zero is the old clock's `origin`. */
export const retimeCurve = ({ starts, pieces }: Piecewise, origin: number): Piecewise => ({
  starts: starts.map((start) => start - origin),
  pieces,
});
