import { Ship, TrainFront, Trash2, ZoomIn } from 'lucide-react';
import type { Mover } from '../../scenario/sections/scene';
import { editScenario, tryEdit, useScenario } from '../state/scenario-store';
import { setView } from '../state/view-store';
import { Button, IconButton } from '../ui/Button';
import { NumberField } from '../ui/fields';
import { TextInput } from '../ui/inputs';
import { Note, Row, Section } from '../ui/layout';
import { zoomTo } from './actions';

/** Metres of view for each metre a second. From low orbit it is displaced by up to a fifth of that. */
const VIEW_PER_SPEED = 300;

function MoverFields({ mover, index }: { mover: Mover; index: number }) {
  const { name, position, speedMS, headingDeg, lengthM } = mover;
  const change = (fields: Partial<Mover>) => tryEdit(({ scene }) => void Object.assign(scene.movers[index], fields));
  return (
    <fieldset className="mover stack" aria-label={name}>
      <div className="placed">
        <TextInput
          aria-label={`Name of mover ${index + 1}`}
          value={name}
          onChange={(value) => change({ name: value })}
        />
        <IconButton
          icon={ZoomIn}
          label={`Zoom to ${name}`}
          onClick={() => zoomTo(position, 4 * lengthM + VIEW_PER_SPEED * speedMS)}
        />
        <IconButton
          icon={Trash2}
          label={`Remove ${name}`}
          onClick={() => editScenario(({ scene }) => void scene.movers.splice(index, 1))}
        />
      </div>
      <NumberField
        label="Speed"
        help="Its part towards the radar moves the image along the track, and its part along the track smears it."
        unit="m/s"
        value={speedMS}
        onChange={(value) => change({ speedMS: value })}
      />
      <NumberField
        label="Heading"
        help="Clockwise from north."
        unit="°"
        value={headingDeg}
        onChange={(value) => change({ headingDeg: value })}
      />
      <NumberField
        label="Length"
        help="From bow to stern, or from the first car to the last."
        unit="m"
        value={lengthM}
        onChange={(value) => change({ lengthM: value })}
      />
    </fieldset>
  );
}

export function MoverControls() {
  const movers = useScenario(({ scene }) => scene.movers);
  return (
    <Section title="Ships and trains" folded>
      <Row>
        <Button icon={Ship} onClick={() => setView({ tool: 'ship' })}>
          Add ship
        </Button>
        <Button icon={TrainFront} onClick={() => setView({ tool: 'train' })}>
          Add train
        </Button>
      </Row>
      {movers.map((mover, index) => (
        <MoverFields key={index} {...{ mover, index }} />
      ))}
      <Note>
        Its outline shows where it really is as the beam passes. Its own Doppler puts its image somewhere else.
      </Note>
    </Section>
  );
}
