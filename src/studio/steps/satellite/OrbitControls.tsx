import { Orbit, Plus, Trash2, FileInput } from 'lucide-react';
import { degrees } from '../../../math/scalar';
import { sunSynchronousInclination } from '../../../orbit/kepler';
import { asKepler, epochOf } from '../../../scenario/orbits';
import { withFleet } from '../../../scenario/platforms/fleet';
import {
  MAX_SATELLITES,
  altitudeSchema,
  EQUATORIAL_RADIUS_KM,
  type KeplerSource,
  type OrbitSource,
  type Satellite,
} from '../../../scenario/sections/satellite';
import { notify } from '../../state/notices';
import { currentScenario, editScenario, tryEdit, useScenario } from '../../state/scenario-store';
import { setView } from '../../state/view-store';
import { Button, IconButton } from '../../ui/Button';
import { NumberField, SwitchField, TextField } from '../../ui/fields';
import { formatUtc } from '../../ui/format';
import { Figures, Row, Section } from '../../ui/layout';
import { UtcField } from '../../ui/UtcField';
import { placeOrbitForRequest } from './place-orbit';
import { SatelliteChooser, useSatelliteIndex } from './shown-satellite';

const elements = [
  ['semiMajorAxisKm', 'Semi-major axis', 'km'],
  ['eccentricity', 'Eccentricity', ''],
  ['inclinationDeg', 'Inclination', '°'],
  ['raanDeg', 'Ascending node', '°'],
  ['argumentOfPerigeeDeg', 'Argument of perigee', '°'],
  ['meanAnomalyDeg', 'Mean anomaly', '°'],
] as const;

const sourceNames = { tle: 'TLE, by SGP4', omm: 'OMM, by SGP4', ephemeris: 'Ephemeris table' };

interface Props<Source> {
  readonly orbit: Source;
  readonly onChange: (orbit: OrbitSource) => string | undefined;
}

function KeplerFields({ orbit, onChange }: Props<KeplerSource>) {
  const makeSunSynchronous = () => {
    const inclination = sunSynchronousInclination(1000 * orbit.semiMajorAxisKm, orbit.eccentricity);
    if (Number.isNaN(inclination))
      notify('An orbit this high cannot be sun-synchronous. Keep the semi-major axis under 12,350 km.', 'trouble');
    else onChange({ ...orbit, inclinationDeg: Number(degrees(inclination).toFixed(3)), j2: true });
  };
  const setAltitude = (altitudeKm: number) =>
    altitudeSchema.safeParse(altitudeKm).success
      ? onChange({ ...orbit, semiMajorAxisKm: Number((EQUATORIAL_RADIUS_KM + altitudeKm).toFixed(6)) })
      : `Choose an altitude from ${altitudeSchema.minValue} to ${altitudeSchema.maxValue} km.`;
  return (
    <>
      <NumberField
        label="Altitude"
        unit="km"
        value={Number((orbit.semiMajorAxisKm - EQUATORIAL_RADIUS_KM).toFixed(6))}
        onChange={setAltitude}
      />
      {elements.map(([key, label, unit]) => (
        <NumberField
          key={key}
          label={label}
          unit={unit}
          value={orbit[key]}
          onChange={(value) => onChange({ ...orbit, [key]: value })}
        />
      ))}
      <UtcField
        label="Epoch"
        help="The time, in UTC, at which the elements hold."
        value={orbit.epochUtc}
        onChange={(epochUtc) => onChange({ ...orbit, epochUtc })}
      />
      <SwitchField label="J2 drift" value={orbit.j2} onChange={(j2) => onChange({ ...orbit, j2 })} />
      <Row>
        <Button onClick={makeSunSynchronous}>Make sun-synchronous</Button>
      </Row>
    </>
  );
}

function ImportedOrbit({ orbit, onChange }: Props<Exclude<OrbitSource, KeplerSource>>) {
  return (
    <>
      <Figures
        figures={[
          { label: 'Source', value: sourceNames[orbit.type] },
          { label: 'Epoch', value: formatUtc(epochOf(orbit)) },
        ]}
      />
      <Row>
        <Button onClick={() => onChange(asKepler(orbit))}>Replace by a circular orbit</Button>
      </Row>
    </>
  );
}

export function OrbitControls() {
  const satellites = useScenario((scenario) => scenario.satellites);
  const index = useSatelliteIndex();
  const { name, orbit } = satellites[index];
  const change = (changes: Partial<Satellite>) => {
    setView({ satellite: index });
    return tryEdit((draft) => void Object.assign(draft.satellites[index], changes));
  };
  const changeOrbit = (changed: OrbitSource) => change({ orbit: changed });
  const isTaken = (text: string) => satellites.some((other) => other.name === text);
  const rename = (text: string) => (isTaken(text) ? 'Another satellite has this name.' : change({ name: text }));
  const add = () => {
    const shape = asKepler(orbit);
    let number = satellites.length + 1;
    while (isTaken(`Satellite ${number}`)) number++;
    const twin = {
      ...satellites[index],
      name: `Satellite ${number}`,
      orbit: { ...shape, raanDeg: Number(((shape.raanDeg + 45) % 360).toFixed(4)) },
    };
    editScenario((draft) => void draft.satellites.push(twin));
    setView({ satellite: satellites.length });
  };

  return (
    <>
      <Section title="Satellites">
        <Row>
          <Button look="primary" icon={Orbit} onClick={() => void placeOrbitForRequest(index)}>
            Place an orbit for me
          </Button>
          <IconButton
            look="plain"
            icon={FileInput}
            label="Import orbits: TLE, OMM or OEM"
            onClick={() => setView({ dialog: 'import' })}
          />
          <IconButton
            look="plain"
            icon={Plus}
            label="Add a satellite"
            disabled={satellites.length === MAX_SATELLITES}
            onClick={add}
          />
          <IconButton
            look="plain"
            icon={Trash2}
            label="Remove this satellite"
            disabled={satellites.length === 1}
            onClick={() => editScenario(() => withFleet(currentScenario(), satellites.toSpliced(index, 1)))}
          />
        </Row>
        <SatelliteChooser />
        <TextField label="Name" value={name} onChange={rename} />
      </Section>
      <Section title="Orbit">
        {orbit.type === 'kepler' ? (
          <KeplerFields orbit={orbit} onChange={changeOrbit} />
        ) : (
          <ImportedOrbit orbit={orbit} onChange={changeOrbit} />
        )}
      </Section>
    </>
  );
}
