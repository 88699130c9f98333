import { canVaryInterval } from '../../../radar/radar';
import { platformsInUse } from '../../../scenario/platforms/fleet';
import type { Scenario } from '../../../scenario/scenario';
import { currentScenario, editScenario } from '../../state/scenario-store';
import { ask } from '../../ui/Confirmation';

const rigidPlatforms = (scenario: Scenario) => platformsInUse(scenario).filter(({ radar }) => !canVaryInterval(radar));

/** Makes an edit that needs a pulse interval that varies. A radar that cannot vary it is changed too, if the user agrees. */
export async function withVariableInterval(edit: (draft: Scenario) => void): Promise<void> {
  const rigid = rigidPlatforms(currentScenario());
  const question = {
    title: 'Change the radar?',
    text: 'This needs a radar whose interval can change from each pulse to the next.',
    replacements: rigid.map(({ name }) => ({ what: name, from: 'Fixed intervals', to: 'A variable interval' })),
    choices: [{ value: 'change', label: 'Change the radar' }],
  };
  if (rigid.length > 0 && !(await ask(question))) return;
  editScenario((draft) => {
    for (const { radar } of rigidPlatforms(draft)) radar.variableInterval = true;
    edit(draft);
  });
}
