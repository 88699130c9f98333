import { siderealAngle, utcToSeconds } from '../earth/time';
import { EQUATORIAL_RADIUS } from '../earth/wgs84';
import { decibels, degrees, mean, radians } from '../math/scalar';
import { planScenario } from '../planning/planner';
import type { NoiseTerms } from '../radar/noise';
import { exampleScenario } from '../scenario/examples';
import { parseScenario, type Scenario } from '../scenario/scenario';
import type { FigureSet } from './figure-set';

interface PublishedBudget {
  readonly name: string;
  readonly altitude: number;
  readonly incidenceDeg: number;
  readonly prf: number;
  readonly radar: NoiseTerms;
  readonly neszDb: number;
  readonly note: string;
}

/** 3.5 dB in the radar and 2 dB in the atmosphere, as the source assumes. */
const common = { peakPowerW: 1000, lossesDb: 5.5 };

/** As quoted in the tests of NASA's InstruPy. */
const publishedBudgets: readonly PublishedBudget[] = [
  {
    name: 'MicroXSAR',
    altitude: 600e3,
    incidenceDeg: 29,
    prf: 3751,
    radar: {
      ...common,
      carrierHz: 9.65e9,
      bandwidthHz: 75e6,
      antennaLengthM: 4.9,
      antennaHeightM: 0.7,
      antennaEfficiency: 0.5,
      pulseWidthS: 31e-6,
      noiseFigureDb: 4.3,
    },
    neszDb: -13,
    note: 'At the beam’s peak gain, with 2 dB for the atmosphere.',
  },
  {
    name: 'Seasat',
    altitude: 775e3,
    incidenceDeg: 23,
    prf: 1647,
    radar: {
      ...common,
      carrierHz: 1.2757e9,
      bandwidthHz: 19e6,
      antennaLengthM: 10.7,
      antennaHeightM: 2.16,
      antennaEfficiency: 0.6,
      pulseWidthS: 33.4e-6,
      noiseFigureDb: 5.11,
    },
    neszDb: -24,
    note: 'Published as −24 ± 2 dB over its swath; computed at the beam’s peak gain.',
  },
];

/** A short stripmap on the equator, from a circular polar orbit that crosses it at longitude 0. */
function stripmapOf({ name, altitude, incidenceDeg, prf, radar }: PublishedBudget): Scenario {
  const example = exampleScenario('stripmap');
  const epochUtc = '2026-06-18T06:00:00Z';
  const orbitRadius = EQUATORIAL_RADIUS + altitude;
  const lookDeg = degrees(Math.asin((EQUATORIAL_RADIUS / orbitRadius) * Math.sin(radians(incidenceDeg))));
  const longitude = incidenceDeg - lookDeg;
  const orbit = {
    type: 'kepler',
    epochUtc,
    semiMajorAxisKm: orbitRadius / 1000,
    eccentricity: 0,
    inclinationDeg: 90,
    raanDeg: degrees(siderealAngle(utcToSeconds(epochUtc))) % 360,
    argumentOfPerigeeDeg: 0,
    meanAnomalyDeg: 0,
    j2: false,
  };
  const line = [-0.02, 0.02].map((latitude) => [longitude, latitude, 0]);
  return parseScenario({
    ...example,
    mode: { type: 'stripmap', prfHz: prf },
    target: { lines: [line], resolutionM: radar.antennaLengthM },
    satellites: [{ name, orbit }],
    window: { startUtc: '2026-06-18T05:50:00Z', days: 0.02 },
    radar: { ...example.radar, ...radar, minPrfHz: prf, maxPrfHz: prf },
  });
}

function noiseSet(budget: PublishedBudget): FigureSet {
  const [{ evaluation }] = planScenario(stripmapOf(budget)).acquisitions;
  const computed = decibels(mean(evaluation.budgets.map(({ peakGainNesz }) => peakGainNesz)));
  return {
    title: `Noise of ${budget.name}`,
    description: `The radar as NASA’s InstruPy quotes it, planned as a stripmap at ${budget.incidenceDeg}° of incidence.`,
    figures: [{ label: 'NESZ', published: budget.neszDb, computed, unit: 'dB', note: budget.note }],
  };
}

export const noiseSets = (): FigureSet[] => publishedBudgets.map(noiseSet);
