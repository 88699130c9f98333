import { Ghost, Route, Undo2 } from 'lucide-react';
import { tooLowPrf } from '../../simulation/forced-prf';
import { usePlanned } from '../state/plan-store';
import { useScenario } from '../state/scenario-store';
import { setView } from '../state/view-store';
import { Button } from '../ui/Button';
import { NumberField, SwitchField } from '../ui/fields';
import { Note, Row, Section } from '../ui/layout';
import { changeImaging } from './actions';

export function GhostControls() {
  const { ambiguities, forcedPrfHz, quantise, headroomDb } = useScenario(({ imaging }) => imaging);
  const acquisition = usePlanned()?.acquisition;
  return (
    <Section title="Ghosts and receiver" folded>
      <SwitchField
        label="Ambiguities"
        help="Echoes of other ground, which the pulses cannot tell from this ground’s, show as ghosts."
        value={ambiguities}
        onChange={(value) => changeImaging({ ambiguities: value })}
      />
      {forcedPrfHz !== undefined && (
        <NumberField
          label="Forced PRF"
          help="The image is made at this one PRF, with nothing planned again. The verdict still describes the plan’s own pulses."
          unit="Hz"
          value={forcedPrfHz}
          onChange={(value) => changeImaging({ forcedPrfHz: value })}
        />
      )}
      <Row>
        {forcedPrfHz === undefined ? (
          <Button
            icon={Ghost}
            disabled={!acquisition}
            onClick={() => acquisition && changeImaging({ forcedPrfHz: tooLowPrf(acquisition), ambiguities: true })}
          >
            Force a bad PRF
          </Button>
        ) : (
          <Button icon={Undo2} onClick={() => changeImaging({ forcedPrfHz: undefined })}>
            Plan’s pulses
          </Button>
        )}
        <Button icon={Route} onClick={() => setView({ tool: 'trace' })}>
          Trace a ghost
        </Button>
      </Row>
      <Note>A click on a ghost shows where it comes from.</Note>
      <SwitchField
        label="Quantise"
        help="The receiver clips its samples and keeps only the platform’s bits, which adds noise in step with the echo’s power."
        value={quantise}
        onChange={(value) => changeImaging({ quantise: value })}
      />
      {quantise && (
        <NumberField
          label="Headroom"
          help="How far the receiver’s full scale lies above the echo of typical land. Anything stronger saturates it."
          unit="dB"
          value={headroomDb}
          onChange={(value) => changeImaging({ headroomDb: value })}
        />
      )}
    </Section>
  );
}
