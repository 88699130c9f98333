import { writeScenarioFile } from '../../formats/scenario-file';
import { currentScenario } from '../state/scenario-store';
import { download, fileNameOf } from '../ui/download';

export function saveScenarioFile(): void {
  const scenario = currentScenario();
  download(fileNameOf(scenario.name, 'meander.json'), writeScenarioFile(scenario), 'application/json');
}
