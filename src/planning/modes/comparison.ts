import { maxOf, minOf } from '../../math/scalar';
import { soloOf } from '../../scenario/platforms/fleet';
import type { Scenario } from '../../scenario/scenario';
import type { Mode } from '../../scenario/sections/mode';
import { dwellJudge } from '../evaluation/dwells';
import type { Take } from '../take';
import { planMode } from '.';

export interface ComparedMode {
  readonly type: Mode['type'];
  /** Missing where the mode cannot be flown on this line at all. */
  readonly figures?: {
    readonly duration: number;
    readonly finest: number;
    readonly coarsest: number;
    /** The share of the line that gets the resolution that this mode's own plan asks for. */
    readonly covered: number;
  };
}

function figuresOf({ acquisition }: Take, points: Take['points']): ComparedMode['figures'] {
  const dwells = points.map(dwellJudge(acquisition, acquisition.design, true)).filter((dwell) => dwell !== undefined);
  const resolutions = dwells.map(({ resolution }) => resolution);
  const covered = dwells.filter((dwell) => dwell.covered).length / points.length;
  if (dwells.length === 0) return undefined;
  return { duration: acquisition.duration, finest: minOf(resolutions), coarsest: maxOf(resolutions), covered };
}

/** A mode's take beside plain stripmap and sliding spotlight on the same line, with the same satellite and radar. */
export function compareWithBaselines(whole: Scenario, take: Take): ComparedMode[] {
  const scenario = soloOf(
    whole,
    whole.satellites.find(({ name }) => name === take.acquisition.satellite) ?? whole.satellites[0],
  );
  const resolutionM = minOf(take.points.map(({ resolution }) => resolution));
  const baselines = (['stripmap', 'sliding-spotlight'] as const)
    .filter((type) => type !== scenario.mode.type)
    .map((type) => {
      const plan = planMode({ ...scenario, mode: { type, prfHz: 0 }, target: { ...scenario.target, resolutionM } });
      return { type, figures: plan.take && figuresOf(plan.take, take.points) };
    });
  return [{ type: scenario.mode.type, figures: figuresOf(take, take.points) }, ...baselines];
}
