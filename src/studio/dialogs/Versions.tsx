import { ArrowLeft } from 'lucide-react';
import { useState } from 'react';
import { modeNames } from '../modes/names';
import { forgetVersions, restoreVersion } from '../state/autosave';
import { describeTarget, describeSatellites, namesOfChanges } from '../state/changes';
import { scenarioOf, type Entry } from '../state/library';
import { MOST_VERSIONS, RECENT_VERSIONS } from '../state/versions';
import { Button } from '../ui/Button';
import { ask } from '../ui/Confirmation';
import { closeDialog } from '../ui/Dialog';
import { countOf, formatQuantity } from '../ui/format';
import { Note, Row, Table } from '../ui/layout';

/** Each row checks a whole scenario, which may be megabytes. */
const PAGE = 20;

function changeIn(names: readonly string[]): string {
  const shown = names.slice(0, 3).join(', ');
  return names.length > 3 ? `${shown} and ${names.length - 3} more` : shown;
}

async function askToForget(entry: Entry): Promise<void> {
  const answer = await ask({
    title: 'Delete the earlier versions?',
    text: `This deletes ${countOf(entry.versions.length - 1, 'earlier version')} for good, and keeps the scenario as it is now.`,
    choices: [{ value: 'delete', label: 'Delete them' }],
  });
  if (answer) forgetVersions(entry);
}

export function Versions({ entry, onBack }: { entry: Entry; onBack: () => void }) {
  const [count, setCount] = useState(PAGE);
  // One more than is shown, to say what the last row changed.
  const scenarios = entry.versions.slice(0, count + 1).map(scenarioOf);
  const rows = scenarios.slice(0, count).map((scenario, i) => {
    const time = new Date(entry.versions[i].savedAt).toLocaleString(undefined, {
      dateStyle: 'medium',
      timeStyle: 'medium',
    });
    if (!scenario) return [time, 'Damaged, or from a newer Meander', '', '', '', '', ''];
    const older = scenarios[i + 1];
    const restore = () => {
      restoreVersion(entry, scenario);
      closeDialog();
    };
    return [
      time,
      older ? changeIn(namesOfChanges(older, scenario)) : 'The oldest kept',
      modeNames[scenario.mode.type],
      describeTarget(scenario),
      formatQuantity(scenario.target.resolutionM, 'm'),
      describeSatellites(scenario),
      i === 0 ? (
        <strong key="latest">Latest</strong>
      ) : (
        <Button key="restore" aria-label={`Restore version ${entry.versions.length - i}`} onClick={restore}>
          Restore
        </Button>
      ),
    ];
  });
  return (
    <>
      <Row>
        <Button icon={ArrowLeft} autoFocus onClick={onBack}>
          All scenarios
        </Button>
        <h3>Versions of {entry.scenario?.name || 'Unnamed'}</h3>
      </Row>
      <Note>
        Restoring one loses nothing: the latest becomes an earlier version. Beyond {MOST_VERSIONS}, the smallest edits
        go first, and never the last {RECENT_VERSIONS}.
      </Note>
      <Table
        label="Versions"
        header={['Saved', 'Changed', 'Mode', 'Target', 'Resolution', 'Satellites', '']}
        rows={rows}
        plain
      />
      <Row>
        {count < entry.versions.length && <Button onClick={() => setCount(count + PAGE)}>Show older versions</Button>}
        {entry.versions.length > 1 && (
          <Button look="quiet" onClick={() => void askToForget(entry)}>
            Delete the earlier versions…
          </Button>
        )}
      </Row>
    </>
  );
}
