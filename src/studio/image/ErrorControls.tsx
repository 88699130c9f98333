import type { ErrorOptions } from '../../scenario/sections/imaging';
import { useScenario } from '../state/scenario-store';
import { NumberField, SelectField, SwitchField } from '../ui/fields';
import { Note, Section } from '../ui/layout';
import { changeImaging } from './actions';

const BEAMS = { flown: 'As flown', design: 'Design' };
const LOST_PULSES = { dropped: 'Left out', kept: 'Focused as received', none: 'None lost' };

type Fields<Group> = { readonly [Key in keyof Group]: readonly [label: string, unit: string, help: string] };

const ERRORS: { readonly [Group in keyof ErrorOptions]: readonly [note: string, Fields<ErrorOptions[Group]>] } = {
  orbitError: [
    'Orbit error: where the satellite really is, against what the focuser is told.',
    {
      alongM: ['Ahead', 'm', 'Moves the image along the track.'],
      acrossM: ['To the right', 'm', 'Moves the image across the track.'],
      upM: ['Up', 'm', 'Moves the image in range.'],
      alongSpeedMS: [
        'Speed ahead',
        'm/s',
        'Changes the Doppler rate, and so blurs azimuth. It also moves the image, more towards the ends of the pass.',
      ],
      upSpeedMS: ['Speed up', 'm/s', 'Changes the Doppler centroid, and so moves the image along the track.'],
    },
  ],
  attitudeError: [
    'Attitude error: where the beam really points.',
    {
      rollDeg: [
        'Roll error',
        '°',
        'Turns the beam to the right, which darkens one edge of the swath and brightens the other.',
      ],
      pitchDeg: [
        'Pitch error',
        '°',
        'Turns the beam ahead, which darkens the image and raises the ghosts from that side.',
      ],
      yawDeg: ['Yaw error', '°', 'Turns the nose to the right. Like a pitch, it swings the beam along the track.'],
    },
  ],
  troposphere: [
    'Troposphere: the delay in the air that the focuser does not know of.',
    {
      zenithDelayM: [
        'Zenith delay',
        'm',
        'Straight up from sea level; about 2.4 m in all. It moves the image away in range.',
      ],
      turbulenceMm: [
        'Turbulence',
        'mm',
        'The delay’s spread from place to place, by water vapour. It turns the phase, anew at each pass.',
      ],
    },
  ],
  ionosphere: [
    'Ionosphere: it matters at long wavelengths.',
    {
      electronContentTecu: [
        'Electron content',
        'TECU',
        'In a vertical column, in 10¹⁶ to a square metre; 5 by night, 50 by day. It moves and blurs range.',
      ],
      turbulenceTecu: [
        'Electron turbulence',
        'TECU',
        'The content’s spread from place to place. It blurs azimuth, which autofocus can mend.',
      ],
    },
  ],
};

function ErrorGroup({ group }: { group: keyof ErrorOptions }) {
  const values: Readonly<Record<string, number>> = useScenario(({ imaging }) => imaging[group]);
  const [note, fields] = ERRORS[group];
  return (
    <>
      <Note>{note}</Note>
      {Object.entries(fields).map(([key, [label, unit, help]]) => (
        <NumberField
          key={key}
          {...{ label, unit, help }}
          value={values[key]}
          onChange={(value) => changeImaging({ [group]: { ...values, [key]: value } })}
        />
      ))}
    </>
  );
}

export function ErrorControls() {
  const imaging = useScenario((scenario) => scenario.imaging);
  return (
    <Section title="Errors and noise" folded>
      <SelectField
        label="Beam"
        help="As flown has the scan's steps and constant-rate segments."
        options={BEAMS}
        value={imaging.beam}
        onChange={(beam) => changeImaging({ beam })}
      />
      <SelectField
        label="Lost pulses"
        help="Left out, they make gaps in the aperture. Focused as received, they bring in eclipses and nadir returns."
        options={LOST_PULSES}
        value={imaging.lostPulses}
        onChange={(lostPulses) => changeImaging({ lostPulses })}
      />
      <SwitchField
        label="Thermal noise"
        help="At the level that the radar equation gives, which is the planned NESZ."
        value={imaging.noise}
        onChange={(noise) => changeImaging({ noise })}
      />
      <ErrorGroup group="orbitError" />
      <ErrorGroup group="attitudeError" />
      <ErrorGroup group="troposphere" />
      <ErrorGroup group="ionosphere" />
    </Section>
  );
}
