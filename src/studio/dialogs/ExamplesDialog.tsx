import { examples, exampleScenario } from '../../scenario/examples';
import { modeNames } from '../modes/names';
import { openScenario } from '../state/scenario-store';
import { flyTo, setView } from '../state/view-store';
import { Dialog } from '../ui/Dialog';
import { Note } from '../ui/layout';

const pictures = import.meta.glob<string>('./pictures/*.webp', { eager: true, import: 'default' });

function open(id: string): void {
  openScenario(exampleScenario(id));
  setView({ dialog: undefined, request: 0, acquisition: 0, satellite: undefined, tool: undefined, vertex: undefined });
  flyTo({ kind: 'target' });
}

export default function ExamplesDialog() {
  return (
    <Dialog title="Examples" wide>
      <Note>
        Opening one leaves your own work in the library. The pictures are simulated images of synthetic ground.
      </Note>
      <div className="cards">
        {examples.map(({ id, summary, scenario }) => (
          <button key={id} type="button" className="card" onClick={() => open(id)}>
            <img src={pictures[`./pictures/${id}.webp`]} alt="" width={480} height={240} />
            <strong>{scenario.name}</strong>
            <span className="card-mode">{modeNames[exampleScenario(id).mode.type]}</span>
            <span>{summary}</span>
          </button>
        ))}
      </div>
    </Dialog>
  );
}
