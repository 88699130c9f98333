import { utcToSeconds } from '../../../earth/time';
import { isNamed, nameOf } from '../../../planning/passes/names';
import type { Opportunity } from '../../../planning/passes/opportunity';
import type { Plan } from '../../../planning/plan';
import { editScenario } from '../../state/scenario-store';

/** The places in the plan of the acquisitions made on a pass. */
export const acquisitionsOn = ({ acquisitions }: Plan, opportunity: Opportunity): number[] =>
  acquisitions.flatMap(({ acquisition }, i) =>
    isNamed([nameOf(opportunity)], { satellite: acquisition.satellite, time: utcToSeconds(acquisition.startUtc) })
      ? [i]
      : [],
  );

/** Pins or drops a pass, or frees it if it already is. */
export function toggleMark(mark: 'pinned' | 'dropped', opportunity: Opportunity): void {
  editScenario(({ planning }) => {
    const wasMarked = isNamed(planning[mark], opportunity);
    for (const list of ['pinned', 'dropped'] as const)
      planning[list] = planning[list].filter((name) => !isNamed([name], opportunity));
    if (!wasMarked) planning[mark].push(nameOf(opportunity));
  });
}
