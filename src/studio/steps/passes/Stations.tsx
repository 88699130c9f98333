import { Keyboard, RadioTower, Trash2 } from 'lucide-react';
import { MAX_STATIONS, type Station } from '../../../scenario/sections/station';
import { placeInView } from '../../state/place-in-view';
import { useScenario } from '../../state/scenario-store';
import { addStation, changeStation, removeStation } from '../../state/stations';
import { setView } from '../../state/view-store';
import { Button, IconButton } from '../../ui/Button';
import { NumberField } from '../../ui/fields';
import { TextInput } from '../../ui/inputs';
import { Note, Row, Section } from '../../ui/layout';

function StationFields({ station, index }: { station: Station; index: number }) {
  const { name, position, minElevationDeg } = station;
  const moveAlong = (axis: 0 | 1) => (degrees: number) => {
    const moved: Station['position'] = [...position];
    moved[axis] = degrees;
    return changeStation(index, { position: moved });
  };
  return (
    <div className="stack" role="group" aria-label={`Station ${index + 1}`}>
      <div className="row unbroken">
        <TextInput
          aria-label={`Name of station ${index + 1}`}
          value={name}
          onChange={(text) => changeStation(index, { name: text })}
        />
        <IconButton icon={Trash2} label={`Remove ${name}`} onClick={() => removeStation(index)} />
      </div>
      <NumberField label="Longitude" unit="°" value={position[0]} onChange={moveAlong(0)} />
      <NumberField label="Latitude" unit="°" value={position[1]} onChange={moveAlong(1)} />
      <NumberField
        label="Least elevation"
        unit="°"
        value={minElevationDeg}
        onChange={(value) => changeStation(index, { minElevationDeg: value })}
      />
    </div>
  );
}

export function Stations() {
  const stations = useScenario((scenario) => scenario.stations);
  const isFull = stations.length === MAX_STATIONS;
  return (
    <Section title={stations.length > 0 ? `Ground stations · ${stations.length}` : 'Ground stations'} folded>
      <Note>
        A station empties the satellites’ storage, and gives each acquisition a delivery time. Drag one on the globe to
        move it.
      </Note>
      <Row>
        <Button icon={RadioTower} disabled={isFull} onClick={() => setView({ tool: 'station' })}>
          Place a station
        </Button>
        <IconButton
          look="plain"
          icon={Keyboard}
          label="Add a station by its coordinates"
          disabled={isFull}
          onClick={() => addStation(placeInView())}
        />
      </Row>
      {stations.map((station, index) => (
        <StationFields key={index} station={station} index={index} />
      ))}
    </Section>
  );
}
