import { Grid3x3, MoveUpRight, Plus, Trash2, ZoomIn } from 'lucide-react';
import { editScenario, tryEdit, useScenario } from '../state/scenario-store';
import { useShownRequest } from '../state/shown-request';
import { setView } from '../state/view-store';
import { Button, IconButton } from '../ui/Button';
import { NumberField } from '../ui/fields';
import { NumberInput, TextInput } from '../ui/inputs';
import { Note, Row, Section } from '../ui/layout';
import { zoomTo } from './actions';

const AXES = ['East', 'North', 'Up'];

function VelocityInputs({ name, index, velocity }: { name: string; index: number; velocity: readonly number[] }) {
  const change = (axis: number, value: number) =>
    tryEdit(({ scene }) => {
      const { velocityMS } = scene.reflectors[index];
      if (velocityMS) velocityMS[axis] = value;
    });
  return (
    <div className="placed velocity">
      <span>East, north, up</span>
      {AXES.map((label, axis) => (
        <NumberInput
          key={label}
          aria-label={`${label} speed of ${name}`}
          unit="m/s"
          value={velocity[axis]}
          onChange={(value) => change(axis, value)}
        />
      ))}
      <span className="unit">m/s</span>
    </div>
  );
}

export function ReflectorControls() {
  const { reflectors, patterns, reflectorDbsm } = useScenario(({ scene }) => scene);
  const resolution = useShownRequest().resolutionM;
  return (
    <Section title="Reflectors and patterns" folded>
      <NumberField
        label="Cross-section"
        help="Of the reflectors that come with the plan. Those in patterns are 20 dB fainter."
        unit="dBsm"
        value={reflectorDbsm}
        onChange={(value) => tryEdit(({ scene }) => void (scene.reflectorDbsm = value))}
      />
      <Row>
        <Button icon={Plus} onClick={() => setView({ tool: 'reflector' })}>
          Add reflector
        </Button>
        <Button icon={Grid3x3} onClick={() => setView({ tool: 'pattern' })}>
          Add pattern
        </Button>
      </Row>
      {reflectors.map(({ name, position, rcsDbsm, velocityMS }, i) => (
        <div className="placed" key={i}>
          <TextInput
            aria-label={`Name of reflector ${i + 1}`}
            value={name}
            onChange={(value) => tryEdit(({ scene }) => void (scene.reflectors[i].name = value))}
          />
          <NumberInput
            aria-label={`Cross-section of ${name}`}
            unit="dBsm"
            value={rcsDbsm}
            onChange={(value) => tryEdit(({ scene }) => void (scene.reflectors[i].rcsDbsm = value))}
          />
          <span className="unit">dBsm</span>
          <IconButton
            icon={MoveUpRight}
            label={`Let ${name} move`}
            aria-pressed={velocityMS !== undefined}
            onClick={() =>
              editScenario(({ scene }) => void (scene.reflectors[i].velocityMS = velocityMS ? undefined : [1, 0, 0]))
            }
          />
          <IconButton icon={ZoomIn} label={`Zoom to ${name}`} onClick={() => zoomTo(position, 500 * resolution)} />
          <IconButton
            icon={Trash2}
            label={`Remove ${name}`}
            onClick={() => editScenario(({ scene }) => void scene.reflectors.splice(i, 1))}
          />
          {velocityMS && <VelocityInputs name={name} index={i} velocity={velocityMS} />}
        </div>
      ))}
      {patterns.map(({ position, spacingM }, i) => (
        <div className="placed" key={i}>
          <span>Pattern {i + 1}, least gap</span>
          <NumberInput
            aria-label={`Least gap of pattern ${i + 1}`}
            unit="m"
            value={spacingM}
            onChange={(value) => tryEdit(({ scene }) => void (scene.patterns[i].spacingM = value))}
          />
          <span className="unit">m</span>
          <IconButton
            icon={ZoomIn}
            label={`Zoom to pattern ${i + 1}`}
            onClick={() => zoomTo(position, 120 * spacingM)}
          />
          <IconButton
            icon={Trash2}
            label={`Remove pattern ${i + 1}`}
            onClick={() => editScenario(({ scene }) => void scene.patterns.splice(i, 1))}
          />
        </div>
      ))}
      <Note>A pattern is five by five points, whose gaps double to the east and to the north.</Note>
    </Section>
  );
}
