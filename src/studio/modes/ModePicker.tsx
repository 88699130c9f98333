import { notifyError } from '../state/notices';
import { useScenario } from '../state/scenario-store';
import { SelectField } from '../ui/fields';
import { modeNames, modeSummaries } from './names';

export default function ModePicker() {
  const type = useScenario(({ mode }) => mode.type);
  return (
    <SelectField
      label="Mode"
      help={modeSummaries[type]}
      options={modeNames}
      value={type}
      onChange={(wanted) =>
        void import('./choose-mode').then(({ chooseMode }) => chooseMode(wanted)).catch(notifyError)
      }
    />
  );
}
