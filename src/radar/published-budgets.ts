import { EQUATORIAL_RADIUS, GRAVITATIONAL_PARAMETER } from '../earth/wgs84';
import { decibels, radians } from '../math/scalar';
import { noiseEquivalentSigmaZero, type NoiseTerms } from './noise';

interface PublishedBudget {
  readonly name: string;
  readonly altitude: number;
  readonly incidenceDeg: number;
  readonly prf: number;
  readonly radar: NoiseTerms;
  readonly neszDb: number;
}

/** 3.5 dB in the radar and 2 dB in the atmosphere, as the source assumes. */
const common = { peakPowerW: 1000, lossesDb: 5.5 };

/** As quoted in the tests of NASA's InstruPy. */
export const publishedBudgets: readonly PublishedBudget[] = [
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
  },
];

/** Meander's own NESZ in decibels for a published radar, on a circular orbit and at the beam's peak gain, as the source takes it. */
export function computedNeszDb({ altitude, incidenceDeg, prf, radar }: PublishedBudget): number {
  const [incidence, orbitRadius] = [radians(incidenceDeg), EQUATORIAL_RADIUS + altitude];
  const slantRange =
    Math.sqrt(orbitRadius ** 2 - (EQUATORIAL_RADIUS * Math.sin(incidence)) ** 2) -
    EQUATORIAL_RADIUS * Math.cos(incidence);
  const crossSpeed = Math.sqrt(GRAVITATIONAL_PARAMETER / orbitRadius);
  return decibels(noiseEquivalentSigmaZero(radar, { slantRange, incidence, crossSpeed, prf, pattern: 1 }));
}
