import { platformPresets, presetShared } from '../../../scenario/platforms';
import { editScenario, useScenario } from '../../state/scenario-store';
import { SelectField, SwitchField } from '../../ui/fields';
import { Note, Section } from '../../ui/layout';
import { SectionFields, type NumberRow } from '../section-fields';

const radarRows: NumberRow<'radar'>[] = [
  ['carrierHz', 'Carrier', 'GHz', 1e9],
  ['bandwidthHz', 'Bandwidth', 'MHz', 1e6],
  ['pulseWidthS', 'Pulse width', 'µs', 1e-6],
  ['peakPowerW', 'Peak power', 'kW', 1e3],
  ['antennaLengthM', 'Antenna length', 'm'],
  ['antennaHeightM', 'Antenna height', 'm'],
  ['antennaEfficiency', 'Efficiency', '%', 0.01],
  ['noiseFigureDb', 'Noise figure', 'dB'],
  ['lossesDb', 'Losses', 'dB'],
  ['bitsPerSample', 'Bits a sample', ''],
];

const pulseRows: NumberRow<'radar'>[] = [
  ['minPrfHz', 'Lowest PRF', 'Hz'],
  ['maxPrfHz', 'Highest PRF', 'Hz'],
  ['maxPrfChanges', 'PRF changes', ''],
  ['prfSwitchS', 'Switch time', 'ms', 1e-3],
  ['guardS', 'Guard', 'µs', 1e-6],
  ['dopplerOversampling', 'Doppler oversampling', '×'],
];

const agilityRows: NumberRow<'agility'>[] = [
  ['maxRollDeg', 'Roll', '°'],
  ['maxRollRateDegS', 'Roll rate', '°/s'],
  ['maxRollAccelerationDegS2', 'Roll acceleration', '°/s²'],
  ['minLookDeg', 'Look angle', '° min'],
  ['maxScanDeg', 'Scan', '°'],
  ['scanStepDeg', 'Scan step', '°'],
  ['settleS', 'Settling time', 's'],
  ['maxImagingPerOrbitS', 'Imaging time', 's'],
];

const budgetRows: NumberRow<'budgets'>[] = [
  ['maxNeszDb', 'NESZ', 'dB'],
  ['maxAzimuthAmbiguityDb', 'Azimuth ambiguity', 'dB'],
  ['maxRangeAmbiguityDb', 'Range ambiguity', 'dB'],
  ['maxGroundRangeResolutionM', 'Ground-range resolution', 'm'],
  ['minSwathWidthM', 'Swath width', 'km min', 1e3],
  ['maxDutyCycle', 'Duty cycle', '%', 0.01],
  ['maxDataRateMbps', 'Data rate', 'Mbit/s'],
  ['maxDataVolumeGb', 'Data volume', 'GB'],
  ['maxDataLoss', 'Data loss', '%', 0.01],
];

const sides = { both: 'Either side', left: 'Left only', right: 'Right only' };

function applyPreset(name: string): void {
  const preset = platformPresets.find((each) => each.name === name);
  if (preset)
    editScenario(
      (draft) =>
        void Object.assign(draft, preset.platform, { target: { ...draft.target, resolutionM: preset.resolutionM } }),
    );
}

export function PulseLimits() {
  const variableInterval = useScenario(({ radar }) => radar.variableInterval);
  const isAssumed = useAssumptions();
  return (
    <>
      <SectionFields section="radar" rows={pulseRows} isAssumed={isAssumed} />
      <SwitchField
        label="Variable interval"
        value={variableInterval}
        onChange={(value) => editScenario(({ radar }) => void (radar.variableInterval = value))}
      />
    </>
  );
}

export function AgilityLimits() {
  const side = useScenario(({ agility }) => agility.sides);
  const isAssumed = useAssumptions();
  return (
    <>
      <SelectField
        label="Looks to"
        options={sides}
        value={side}
        onChange={(value) => editScenario(({ agility }) => void (agility.sides = value))}
      />
      <SectionFields section="agility" rows={agilityRows} isAssumed={isAssumed} />
    </>
  );
}

const usePreset = () =>
  presetShared({ radar: useScenario(({ radar }) => radar), agility: useScenario(({ agility }) => agility) });

function useAssumptions(): (key: string) => boolean {
  const { assumed } = usePreset();
  return (key) => assumed.includes(key);
}

export function PlatformControls() {
  const { preset, isUnchanged } = usePreset();
  const isAssumed = useAssumptions();
  const chosen = (isUnchanged && preset?.name) || '';
  const options = {
    ...(chosen === '' && { '': 'Custom' }),
    ...Object.fromEntries(platformPresets.map(({ name }) => [name, name])),
  };
  return (
    <>
      <Section title="Radar">
        <SelectField
          label="Preset"
          help="Sets the radar, the agility, the budgets and a resolution that suits them."
          options={options}
          value={chosen}
          onChange={applyPreset}
        />
        <SectionFields section="radar" rows={radarRows} isAssumed={isAssumed} />
        {preset && <Note>A star marks a preset’s value that is assumed, not published.</Note>}
      </Section>
      <Section title="Pulse limits" folded>
        <PulseLimits />
      </Section>
      <Section title="Agility limits" folded>
        <AgilityLimits />
      </Section>
      <Section title="Budgets" folded>
        <SectionFields section="budgets" rows={budgetRows} />
      </Section>
    </>
  );
}
