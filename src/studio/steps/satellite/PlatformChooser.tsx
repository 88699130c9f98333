import { FileDown, FileUp } from 'lucide-react';
import { platformOf } from '../../../scenario/platforms/fleet';
import { notifyError } from '../../state/notices';
import { useScenario } from '../../state/scenario-store';
import { setView } from '../../state/view-store';
import { Button } from '../../ui/Button';
import { SelectField, TextField } from '../../ui/fields';
import { FileButton } from '../../ui/FileButton';
import { Note, Row, Section } from '../../ui/layout';
import { giveOwnCopy, givePlatform, importPlatformFile, renamePlatform, savePlatformFile } from './platform-actions';
import { isFromCatalogue, optionOf, optionTitles, platformOptions, summaryOf } from './platform-options';
import { useSatelliteIndex, useShownPlatform } from './shown-satellite';

export function PlatformChooser() {
  const scenario = useScenario((whole) => whole);
  const index = useSatelliteIndex();
  const { platform } = useShownPlatform();
  const options = platformOptions(scenario);
  const summary = summaryOf(platform);
  const sharers = scenario.satellites.filter(
    (other, i) => i !== index && platformOf(scenario, other).name === platform.name,
  );
  const staying = (action: () => unknown) => {
    setView({ satellite: index });
    void action();
  };
  return (
    <Section title="Platform">
      <SelectField
        label="Platform"
        options={optionTitles(options)}
        value={optionOf(platform)}
        onChange={(option) => staying(() => givePlatform(options.get(option) ?? platform, index))}
      />
      {summary && <Note>{summary}</Note>}
      {!isFromCatalogue(platform) && (
        <TextField
          label="Called"
          help="The platform’s name in plans and files."
          value={platform.name}
          onChange={(name) => renamePlatform(platform.name, name)}
        />
      )}
      {sharers.length > 0 && (
        <Note>Shared with {sharers.map(({ name }) => name).join(', ')}. An edit applies to all.</Note>
      )}
      <Row>
        <Button icon={FileDown} aria-label="Save the platform" onClick={() => savePlatformFile(platform)}>
          Save
        </Button>
        <FileButton
          label="Open a platform"
          icon={FileUp}
          accept=".json,application/json"
          load={(file) => staying(() => importPlatformFile(file, index).catch(notifyError))}
        />
        {sharers.length > 0 && <Button onClick={() => staying(() => giveOwnCopy(index))}>Edit it alone</Button>}
        {sharers.length < scenario.satellites.length - 1 && (
          <Button onClick={() => staying(() => givePlatform(platform, 'all'))}>Give to all</Button>
        )}
      </Row>
    </Section>
  );
}
