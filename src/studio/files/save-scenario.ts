import { writeScenarioFile } from '../../formats/scenario-file';
import { sharedScenario } from '../state/online';
import { download, fileNameOf } from '../ui/download';

export function saveScenarioFile(): void {
  const scenario = sharedScenario();
  download(fileNameOf(scenario.name, 'meander.json'), writeScenarioFile(scenario), 'application/json');
}
