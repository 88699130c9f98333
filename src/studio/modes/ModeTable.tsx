import { proxy } from 'comlink';
import { create } from 'zustand';
import type { Progress } from '../../planning/progress';
import type { ModeComparison } from '../../planning/what-if';
import type { Scenario } from '../../scenario/scenario';
import { notifyError } from '../state/notices';
import { onOnlineTerrain } from '../state/online-terrain';
import { hasSameInputs, sidePlanner } from '../state/plan-store';
import { useScenario } from '../state/scenario-store';
import { useRequestIndex } from '../state/shown-request';
import { Button } from '../ui/Button';
import { formatMinute, formatPercent, formatQuantity } from '../ui/format';
import { Empty, ProgressBar, Scroller, TableHead } from '../ui/layout';
import { Hint } from '../ui/Term';
import { chooseMode } from './choose-mode';
import { modeNames } from './names';

interface Comparison {
  /** What was compared. It outlives the panel, and a change of mode. */
  readonly subject?: { readonly scenario: Scenario; readonly request: number };
  readonly progress?: Progress;
  readonly rows?: readonly ModeComparison[];
}

const useComparison = create<Comparison>(() => ({}));

async function compare(scenario: Scenario, request: number): Promise<void> {
  const subject = { scenario, request };
  const update = (change: Comparison) => {
    if (useComparison.getState().subject === subject) useComparison.setState(change);
  };
  useComparison.setState({ subject }, true);
  const report = ({ stage, share }: Progress) => update({ progress: { stage, share } });
  const grounded = await onOnlineTerrain(scenario);
  const rows = await sidePlanner((api) => api.compareModes(grounded, request, proxy(report))).catch(notifyError);
  update(rows ? { rows } : { subject: undefined });
}

function cancel(): void {
  useComparison.setState({}, true);
  sidePlanner((api) => api.cancel('modes')).catch(notifyError);
}

function differsOnlyInMode(a: Scenario, b: Scenario): boolean {
  return hasSameInputs(a, { ...b, mode: a.mode });
}

const header = ['Mode', 'Coverage', 'Acquisitions', 'Time imaging', 'Worst in azimuth', 'Data', 'Finish (UTC)'];

function ModeRow({ row, isOpen }: { row: ModeComparison; isOpen: boolean }) {
  const { type, coverage, acquisitions, imagingTime, worstResolution, dataVolume, finish, problem } = row;
  const cells = [
    formatPercent(coverage),
    acquisitions,
    formatQuantity(imagingTime, 's'),
    formatQuantity(worstResolution ?? NaN, 'm'),
    formatQuantity(dataVolume / 1e9, 'GB'),
    finish === undefined ? '–' : formatMinute(finish),
  ];
  return (
    <tr aria-current={isOpen}>
      <td>
        <Hint text={`Switch to this mode. ${problem?.cause ?? ''}`}>
          <button type="button" className="cell-button" onClick={() => void chooseMode(type).catch(notifyError)}>
            {modeNames[type]}
          </button>
        </Hint>
      </td>
      {acquisitions > 0 ? (
        cells.map((cell, column) => <td key={column}>{cell}</td>)
      ) : (
        <td colSpan={cells.length} className="note">
          {problem?.cause}
        </td>
      )}
    </tr>
  );
}

/** Every mode, planned for the shown request on the user's own satellites. */
export default function ModeTable() {
  const scenario = useScenario((whole) => whole);
  const request = useRequestIndex();
  const { subject, progress, rows } = useComparison();
  if (subject?.request !== request || !differsOnlyInMode(subject.scenario, scenario)) {
    return (
      <Empty>
        Plan this request in every mode, with your satellites and window. It takes some seconds, and changes nothing.
        <Button look="primary" onClick={() => void compare(scenario, request)}>
          Compare the modes
        </Button>
      </Empty>
    );
  }
  if (!rows) {
    return (
      <Empty>
        <ProgressBar label="Comparing the modes" share={progress?.share} />
        {progress?.stage}
        <Button onClick={cancel}>Cancel</Button>
      </Empty>
    );
  }
  return (
    <Scroller label="Modes side by side">
      <table className="table dense modes" aria-label="Modes side by side">
        <TableHead header={header} />
        <tbody>
          {rows.map((row) => (
            <ModeRow key={row.type} row={row} isOpen={row.type === scenario.mode.type} />
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
