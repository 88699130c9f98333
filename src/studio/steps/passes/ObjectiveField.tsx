import { editScenario, useScenario } from '../../state/scenario-store';
import { SelectField } from '../../ui/fields';

const objectives = { fewest: 'Fewest acquisitions', earliest: 'Earliest finish' };

export function ObjectiveField() {
  const objective = useScenario(({ planning }) => planning.objective);
  return (
    <SelectField
      label="Aim for"
      help="What decides between the passes that could image the target."
      options={objectives}
      value={objective}
      onChange={(value) => editScenario(({ planning }) => void (planning.objective = value))}
    />
  );
}
