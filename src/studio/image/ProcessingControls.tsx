import { patchFocusers } from '../../focus/focusers';
import { algorithmsFor } from '../../imagery/job';
import type { ImagingOptions } from '../../scenario/sections/imaging';
import { tryEdit, useScenario } from '../state/scenario-store';
import { NumberField, SelectField, SwitchField } from '../ui/fields';
import { Note, Section } from '../ui/layout';
import { FocusFields } from './FocusFields';
import { useImage } from './image-store';

const BEAMS = { flown: 'As flown', design: 'Design' };
const LOST_PULSES = { dropped: 'Left out', kept: 'Focused as received', none: 'None lost' };
const ORBIT_ERRORS: readonly (readonly [keyof ImagingOptions['orbitError'], string, string, string])[] = [
  ['alongM', 'Ahead', 'm', 'Moves the image along the track.'],
  ['acrossM', 'To the right', 'm', 'Moves the image across the track.'],
  ['upM', 'Up', 'm', 'Moves the image in range.'],
  [
    'alongSpeedMS',
    'Speed ahead',
    'm/s',
    'Changes the Doppler rate, and so blurs azimuth. It also moves the image, more towards the ends of the pass.',
  ],
  ['upSpeedMS', 'Speed up', 'm/s', 'Changes the Doppler centroid, and so moves the image along the track.'],
];

const change = (options: Partial<ImagingOptions>) => tryEdit((draft) => void Object.assign(draft.imaging, options));

export function ProcessingControls() {
  const imaging = useScenario((scenario) => scenario.imaging);
  const job = useImage((image) => image.job);
  const names = algorithmsFor(job?.design);
  const algorithms = Object.fromEntries(names.map((name, i) => [i === 0 ? 'auto' : name, patchFocusers[name].label]));
  return (
    <>
      <Section title="Processing">
        <SelectField<ImagingOptions['algorithm']>
          label="Algorithm"
          help="How echoes become pixels. Direct backprojection is exact and slow; the others are held against it."
          options={algorithms}
          value={imaging.algorithm in algorithms ? imaging.algorithm : 'auto'}
          onChange={(algorithm) => change({ algorithm })}
        />
        <FocusFields settings={imaging} change={change} hasPattern />
      </Section>
      <Section title="Errors and noise" folded>
        <SelectField
          label="Beam"
          help="As flown has the scan's steps and constant-rate segments."
          options={BEAMS}
          value={imaging.beam}
          onChange={(beam) => change({ beam })}
        />
        <SelectField
          label="Lost pulses"
          help="Left out, they make gaps in the aperture. Focused as received, they bring in eclipses and nadir returns."
          options={LOST_PULSES}
          value={imaging.lostPulses}
          onChange={(lostPulses) => change({ lostPulses })}
        />
        <SwitchField
          label="Thermal noise"
          help="At the level that the radar equation gives, which is the planned NESZ."
          value={imaging.noise}
          onChange={(noise) => change({ noise })}
        />
        <Note>Orbit error: where the satellite really is, against what the focuser is told.</Note>
        {ORBIT_ERRORS.map(([key, label, unit, help]) => (
          <NumberField
            key={key}
            {...{ label, unit, help }}
            value={imaging.orbitError[key]}
            onChange={(value) => change({ orbitError: { ...imaging.orbitError, [key]: value } })}
          />
        ))}
      </Section>
    </>
  );
}
