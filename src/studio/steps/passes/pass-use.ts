import { isNamed, nameOf } from '../../../planning/passes/names';
import type { Opportunity } from '../../../planning/passes/opportunity';
import type { Plan } from '../../../planning/plan';
import { chooseAcquisition } from '../../state/outcomes';
import { closePreview, previewPass } from '../../state/preview';
import { editScenario } from '../../state/scenario-store';

/** The places in the plan of the acquisitions made on a pass, for its request. */
export const acquisitionsOn = ({ acquisitions, requests }: Plan, opportunity: Opportunity): number[] =>
  (requests.at(opportunity.request)?.acquisitions ?? []).filter((i) => {
    const { satellite, startUtc } = acquisitions[i].acquisition;
    return satellite === opportunity.satellite && isNamed([{ satellite, utc: startUtc }], opportunity);
  });

/** Shows the acquisition that is made on a pass or, if there is none, a preview of one. */
export function inspectPass(plan: Plan, opportunity: Opportunity): void {
  const used = acquisitionsOn(plan, opportunity).at(0);
  if (used === undefined) return void previewPass(opportunity);
  closePreview();
  chooseAcquisition(plan, used);
}

/** Pins or drops a pass, or frees it if it already is. */
export function toggleMark(mark: 'pinned' | 'dropped', opportunity: Opportunity): void {
  editScenario(({ planning }) => {
    const wasMarked = isNamed(planning[mark], opportunity);
    for (const list of ['pinned', 'dropped'] as const)
      planning[list] = planning[list].filter((name) => !isNamed([name], opportunity));
    if (!wasMarked) planning[mark].push(nameOf(opportunity));
  });
}
