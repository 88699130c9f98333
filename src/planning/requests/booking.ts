import type { Hiding } from '../../radar/hiding';
import { reliefOf } from '../../scenario/relief';
import { hasChosenLoss } from '../acquire';
import { slotOf, type Slot } from '../campaign/slots';
import { deliveryJudge } from '../evaluation/delivery';
import { dwellJudge } from '../evaluation/dwells';
import type { Outcome } from '../evaluation/evaluate';
import { hidingInDwell } from '../evaluation/hidden';
import type { Pass } from '../passes/search';
import type { PlannedAcquisition } from '../plan';
import type { TargetPoint } from '../take';
import type { TargetSample } from '../targets';

/** An acquisition that has been planned for real, and what it does for its request. */
export interface Booking {
  readonly planned: PlannedAcquisition;
  readonly pass: Pick<Pass, 'satellite' | 'scenario' | 'period' | 'epoch'>;
  readonly slot: Slot;
  /** For each sample of the request: whether it is delivered, whether the design lights it well, and whether it needs no other pass. */
  readonly covers: readonly boolean[];
  readonly designCovers: readonly boolean[];
  readonly settles: readonly boolean[];
  /** How the relief hides each sample that it lights, where the relief is known. */
  readonly hiding?: readonly (Hiding | undefined)[];
  readonly repeatOf?: Booking;
}

/** `counts` tells the samples that this pass may be credited with. */
export function bookingOf(
  samples: readonly TargetSample[],
  pass: Booking['pass'],
  planned: PlannedAcquisition,
  counts: (sample: number) => boolean = () => true,
): Booking {
  const { acquisition, points, evaluation, allowsCutDwells } = planned;
  const own = new Map<TargetPoint, number>(points.map((point, i) => [point, i]));
  const dwellOf = ({ dwells }: Outcome, judge: ReturnType<typeof dwellJudge>, sample: TargetSample) => {
    const known = own.get(sample);
    return known === undefined ? judge(sample) : dwells[known];
  };
  const { scenario, period } = pass;
  const relief = reliefOf(scenario);
  const asFlown = deliveryJudge(acquisition, allowsCutDwells);
  const asDesigned = dwellJudge(acquisition, acquisition.design, allowsCutDwells);
  const flown = samples.map((sample, i) => (counts(i) ? dwellOf(evaluation.flown, asFlown, sample) : undefined));
  const hidingOf = (sample: TargetSample, i: number) => {
    const known = own.get(sample);
    return known === undefined
      ? hidingInDwell(relief, acquisition.trajectory, sample, flown[i])
      : flown[i] && evaluation.hiding[known];
  };
  const hiding = relief && samples.map(hidingOf);
  const covers = flown.map((lit, i) => !!lit?.covered && !hiding?.[i]);
  const designCovers = samples.map(
    (sample, i) => !!(flown[i]?.covered || (counts(i) && dwellOf(evaluation.design, asDesigned, sample)?.covered)),
  );
  const settles = hasChosenLoss(scenario) ? designCovers.map((isLit, i) => isLit && !hiding?.[i]) : covers;
  return { planned, pass, covers, designCovers, settles, hiding, slot: slotOf(acquisition, scenario.agility, period) };
}
