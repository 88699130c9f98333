import { ecefToGeodetic } from '../../../earth/wgs84';
import { mean } from '../../../math/scalar';
import { distance, dot, subtract, unit, type Vec3 } from '../../../math/vec3';
import { SPEED_OF_LIGHT } from '../../../radar/radar';
import { incidenceAngle } from '../../../radar/resolution';
import { vectorAt } from '../../../recording/flight';
import type { OpenOptions } from '../opened';
import { damaged, type Metadata } from './header';
import type { VectorTable } from './vectors';

// What a file's numbers mean: by the standard [NGA-CPHD], but for where vendors are reported to differ.
// Those reports are in docs/real-data.md of github.com/saulpingerman/FastSAR.

/** The dry air's delay straight up from sea level, in metres, and the height over which it falls to 1/e. */
const ZENITH_DELAY = 2.3;
const SCALE_HEIGHT = 8400;
/** No platform is fast enough for a greater `aFDOP`, and no chirp slow enough for a greater `aFRR1`. */
const MOST_DOPPLER_SCALE = 1e-4;
const MOST_DELAY_PER_RANGE_RATE = 1e-8;
/** Seconds, there and back. */
const MOST_TROPOSPHERE = 1e-6;

/** How Meander's own exports are named. Their frequencies are those that were received, and they have no air to delay them. */
export const SIMULATED = 'Simulated by Meander';

const isFrom = (xml: Metadata, vendor: RegExp) => vendor.test(xml.text('CollectionID/CollectorName') ?? '');
const isSimulated = (xml: Metadata) => xml.text('CollectionID/CoreName')?.startsWith(SIMULATED) ?? false;
const CAPELLA = /^\s*capella/i;
const ICEYE = /^\s*iceye/i;

/** The sign of the phase that the samples follow. With the wrong one, the image is as sharp, but turned by 180 degrees. */
export function phaseSignOf(xml: Metadata, { phaseSign }: OpenOptions, notes: string[]): number {
  const stated = xml.number('Global/SGN');
  if (Math.abs(stated) !== 1) throw damaged('Its SGN is neither -1 nor +1');
  if (phaseSign) return phaseSign;
  if (stated < 0 || !isFrom(xml, CAPELLA)) return stated;
  notes.push(
    'It is Capella’s, whose files state a phase sign (SGN) of +1 over samples that follow -1. It was read as -1. If the image is turned by 180°, give the sign yourself.',
  );
  return -1;
}

/** A parameter that a file may leave out or fill with nonsense, which then counts as 0. */
function smallColumn(vectors: VectorTable, name: string, most: number, notes: string[]): Float64Array {
  const values = vectors.has(name) ? vectors.column(name) : new Float64Array(vectors.places.length);
  if (!values.some((value) => Math.abs(value) > most)) return values.map((value) => value || 0);
  notes.push(`Its ${name} is too large to be true, and was not applied.`);
  return values.fill(0);
}

/**
 * The two-way delay by which the air still holds back each vector's echoes. By the standard there is none: a vector is
 * referred to the time at which the reference point's echo arrives, air included. `RcvTime` shows whether it was.
 */
function troposphereOf(
  xml: Metadata,
  vectors: VectorTable,
  { troposphere }: OpenOptions,
  notes: string[],
): Float64Array {
  const stated = smallColumn(vectors, 'TDTropoSRP', MOST_TROPOSPHERE, notes);
  const [senders, receivers, references] = ['TxPos', 'RcvPos', 'SRPPos'].map(vectors.vectors);
  const inRange = (delays: Float64Array) => `${((SPEED_OF_LIGHT * mean([...delays])) / 2).toFixed(2)} m`;
  if (troposphere === 'keep') return stated.fill(0);
  if (!stated.some(Boolean)) {
    if (troposphere !== 'remove' && (!isFrom(xml, ICEYE) || isSimulated(xml))) return stated;
    const modelled = stated.map((_, pulse) => {
      const reference = vectorAt(references, pulse);
      const zenith = ZENITH_DELAY * Math.exp(-ecefToGeodetic(reference).height / SCALE_HEIGHT);
      return (
        (2 * zenith) / Math.max(0.05, Math.cos(incidenceAngle(vectorAt(senders, pulse), reference))) / SPEED_OF_LIGHT
      );
    });
    notes.push(
      `It gives no tropospheric delay${troposphere ? '' : ', though ICEYE’s echoes hold one'}. That of a standard dry atmosphere, ${inRange(modelled)}, was taken out.`,
    );
    return modelled;
  }
  const middle = stated.length >> 1;
  const reference = vectorAt(references, middle);
  const inVacuum =
    (distance(vectorAt(senders, middle), reference) + distance(vectorAt(receivers, middle), reference)) /
    SPEED_OF_LIGHT;
  const late = vectors.has('RcvTime')
    ? vectors.column('RcvTime')[middle] - vectors.column('TxTime')[middle] - inVacuum
    : 0;
  const isCompensated = Math.abs(late - stated[middle]) < Math.abs(stated[middle]) / 2;
  if (isCompensated && !troposphere && !isFrom(xml, CAPELLA)) {
    notes.push(
      `Its echoes are already referred to the tropospheric delay of ${inRange(stated)}, as its receive times show.`,
    );
    return stated.fill(0);
  }
  notes.push(`Its tropospheric delay of ${inRange(stated)} was taken out.`);
  return stated;
}

/** What lies between a vector's samples and echoes from a standing antenna in a vacuum. */
export interface Corrections {
  /** Seconds, there and back. */
  readonly troposphere: Float64Array;
  /** A file's frequencies are those that were sent. The Doppler shift makes those received this many times higher. */
  readonly stretches: Float64Array;
  /** Metres by which a point's echo seems further, since its own Doppler shift slides it along the chirp. */
  readonly lagOf?: (pulse: number, point: Vec3) => number;
}

export function correctionsOf(xml: Metadata, vectors: VectorTable, options: OpenOptions, notes: string[]): Corrections {
  const troposphere = troposphereOf(xml, vectors, options, notes);
  const stretches = smallColumn(vectors, 'aFDOP', MOST_DOPPLER_SCALE, notes).map((scale) =>
    isSimulated(xml) ? 1 : 1 + scale,
  );
  const couplings = smallColumn(vectors, 'aFRR1', MOST_DELAY_PER_RANGE_RATE, notes);
  if (!couplings.some(Boolean)) return { troposphere, stretches };
  const [receivers, velocities, references] = ['RcvPos', 'RcvVel', 'SRPPos'].map(vectors.vectors);
  const rangeRate = (pulse: number, point: Vec3) =>
    dot(vectorAt(velocities, pulse), unit(subtract(vectorAt(receivers, pulse), point)));
  const lagOf = (pulse: number, point: Vec3) =>
    (SPEED_OF_LIGHT / 2) * couplings[pulse] * (rangeRate(pulse, point) - rangeRate(pulse, vectorAt(references, pulse)));
  return { troposphere, stretches, lagOf };
}

/**
 * The earliest and latest delay, from the reference point's, that each vector holds. Frequencies `SCSS` apart tell
 * delays apart only within `1 / SCSS`. Capella's sliding spotlights state a longer span, kilometres from the reference
 * point, and yet hold the ground round that point. `delaysTo` gives the delays of places all over the image area.
 */
export function savedDelaysOf(
  xml: Metadata,
  vectors: VectorTable,
  delaysTo: (pulse: number) => number[],
  notes: string[],
): [earliest: Float64Array, latest: Float64Array] {
  const [earliest, latest, steps] = ['TOA1', 'TOA2', 'SCSS'].map((name) => vectors.column(name));
  if (xml.text('Global/DomainType') !== 'FX') return [earliest, latest];
  const middle = steps.length >> 1;
  const [from, to] = [earliest[middle], latest[middle]];
  const isTooLong = (to - from) * steps[middle] > 1.01;
  const delays = delaysTo(middle);
  const missesArea = Math.max(...delays) < from || Math.min(...delays) > to;
  const isAstray = from < to && (from > 0 || to < 0) && (isTooLong || missesArea);
  if (!isAstray && !isTooLong) return [earliest, latest];
  const kilometres = (delay: number) => ((SPEED_OF_LIGHT * delay) / 2000).toFixed(1);
  notes.push(
    `It states ranges from ${kilometres(from)} to ${kilometres(to)} km beyond its reference point, ${isTooLong ? 'more than its frequencies can tell apart' : 'which miss its image area'}. The ${kilometres(1 / steps[middle])} km round ${isAstray ? 'that point' : 'their middle'} are imaged instead.`,
  );
  const edge = (half: number) =>
    steps.map((step, pulse) => (isAstray ? 0 : (earliest[pulse] + latest[pulse]) / 2) + half / step);
  return [edge(-0.5), edge(0.5)];
}
