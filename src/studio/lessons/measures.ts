import type { ReflectorQuality } from '../../imagery/quality';
import { maxOf, mean } from '../../math/scalar';
import { planMeasures, type Measure } from '../../planning/measures';
import { hiddenShareOf, type Plan, type PlannedAcquisition } from '../../planning/plan';
import { heardRanges, pulsesInFlight } from '../../radar/acquisition';
import { HALF_POWER_WIDTH, roundTripTime, SPEED_OF_LIGHT, wavelengthOf } from '../../radar/radar';
import { phaseHistoryOf } from '../../studies/phase-history';

/** The ways in which a change can be shown, before beside after. */
export const PICTURES = [
  'one-echo',
  'echo',
  'compression',
  'phase',
  'doppler',
  'pulses',
  'timing',
  'swath',
  'resolution',
  'roll',
  'noise',
  'ambiguities',
  'passes',
  'baseline',
  'response',
  'cuts',
  'ground',
] as const;
export type PictureName = (typeof PICTURES)[number];

/** In the middle of the plan's first acquisition. */
const midway =
  (figure: (planned: PlannedAcquisition, time: number) => number) =>
  ({ acquisitions: [first] }: Plan) =>
    first ? figure(first, first.acquisition.duration / 2) : NaN;

const hiddenShare = (how: 'shadow' | 'layover') => (plan: Plan) =>
  100 * mean(plan.acquisitions.map((planned) => hiddenShareOf(planned, how)));

export const lessonPlanMeasures = {
  ...planMeasures,
  echoDelay: {
    label: 'Time there and back',
    unit: 'ms',
    of: midway(({ evaluation: { motion } }) => 1000 * roundTripTime(motion[motion.length >> 1].slantRange)),
  },
  echoLength: {
    label: 'Length of the echo',
    unit: 'µs',
    of: midway(({ acquisition }, time) => {
      const { near, far } = heardRanges(acquisition, time);
      return 1e6 * (roundTripTime(far - near) + acquisition.radar.pulseWidthS);
    }),
  },
  rangeResolution: {
    label: 'Range resolution',
    unit: 'm',
    of: midway(({ acquisition }) => (HALF_POWER_WIDTH * SPEED_OF_LIGHT) / (2 * acquisition.radar.bandwidthHz)),
  },
  phaseTurns: {
    label: 'Turns in 10 cm of range',
    unit: '',
    of: midway(({ acquisition }) => 0.2 / wavelengthOf(acquisition.radar)),
  },
  dopplerSpan: {
    label: 'Span of Doppler',
    unit: 'Hz',
    of: midway((planned) => phaseHistoryOf(planned)?.dopplerSpan ?? NaN),
  },
  pulsesInFlight: {
    label: 'Pulses in flight',
    unit: '',
    of: midway(({ acquisition }, time) => pulsesInFlight(acquisition, time)),
  },
  shadow: { label: 'Shadow', unit: '%', of: hiddenShare('shadow') },
  layover: { label: 'Layover', unit: '%', of: hiddenShare('layover') },
  baseline: {
    label: 'Perpendicular baseline',
    unit: 'm',
    of: ({ acquisitions }) =>
      maxOf(acquisitions.flatMap(({ repeat }) => repeat?.places.map((place) => place.perpendicularBaseline) ?? [])),
  },
} satisfies Record<string, Measure<Plan>>;

/** Measured in the focused image of the lesson's reflector. */
export const imageMeasures = {
  azimuthWidth: { label: 'Azimuth width', unit: 'm', of: ({ azimuth }) => azimuth.irwM },
  rangeWidth: { label: 'Range width', unit: 'm', of: ({ range }) => range.irwM },
  azimuthPslr: { label: 'Azimuth PSLR', unit: 'dB', of: ({ azimuth }) => azimuth.pslrDb },
  rangePslr: { label: 'Range PSLR', unit: 'dB', of: ({ range }) => range.pslrDb },
} satisfies Record<string, Measure<ReflectorQuality>>;

export const measures = { ...lessonPlanMeasures, ...imageMeasures };
export type MeasureName = keyof typeof measures;

export const isImageMeasure = (name: MeasureName): name is keyof typeof imageMeasures => name in imageMeasures;

/** The picture in which a change of each measure shows best. */
export const usualPictures: Record<MeasureName, PictureName> = {
  coverage: 'swath',
  relaxedCoverage: 'swath',
  acquisitions: 'passes',
  duration: 'roll',
  resolution: 'resolution',
  dwell: 'doppler',
  fluctuation: 'resolution',
  flownFluctuation: 'resolution',
  rollRate: 'roll',
  prfSegments: 'timing',
  dataLoss: 'timing',
  nesz: 'noise',
  azimuthAmbiguity: 'ambiguities',
  rangeAmbiguity: 'ambiguities',
  dataVolume: 'swath',
  echoDelay: 'one-echo',
  echoLength: 'echo',
  rangeResolution: 'compression',
  phaseTurns: 'phase',
  dopplerSpan: 'doppler',
  pulsesInFlight: 'pulses',
  shadow: 'ground',
  layover: 'ground',
  baseline: 'baseline',
  azimuthWidth: 'response',
  rangeWidth: 'response',
  azimuthPslr: 'response',
  rangePslr: 'response',
};
