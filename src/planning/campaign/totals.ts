import { SECONDS_PER_DAY, utcToSeconds } from '../../earth/time';
import { maxOf, sum } from '../../math/scalar';
import type { Scenario } from '../../scenario/scenario';
import type { Plan } from '../plan';

export interface CampaignTotals {
  readonly acquisitions: number;
  readonly coverage: number;
  /** From the opening of the window to the end of the last acquisition. */
  readonly days: number;
  readonly areaKm2: number;
  readonly dataVolumeGb: number;
}

export function totalsOf(
  { window }: Scenario,
  { acquisitions, coverage }: Pick<Plan, 'acquisitions' | 'coverage'>,
): CampaignTotals {
  const ends = acquisitions.map(({ acquisition }) => utcToSeconds(acquisition.startUtc) + acquisition.duration);
  return {
    acquisitions: acquisitions.length,
    coverage,
    days: Math.max(0, maxOf(ends) - utcToSeconds(window.startUtc)) / SECONDS_PER_DAY,
    areaKm2: sum(acquisitions.map(({ evaluation }) => evaluation.area)) / 1e6,
    dataVolumeGb: sum(acquisitions.map(({ evaluation }) => evaluation.dataVolume)) / 1e9,
  };
}
