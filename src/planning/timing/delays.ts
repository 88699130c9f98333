import { ecefToGeodetic } from '../../earth/wgs84';
import { piecewiseAt } from '../../math/polynomial';
import { clamp, linspace, maxOf, minOf } from '../../math/scalar';
import { dot, norm } from '../../math/vec3';
import { velocityAt } from '../../orbit/trajectory';
import type { Acquisition } from '../../radar/acquisition';
import { beamwidthsOf } from '../../radar/antenna';
import { beamAt, offsetInBeam, squintAt, type Beam, type BeamLaw } from '../../radar/beam';
import { rangeSpan, type RangeSpan } from '../../radar/footprint';
import { roundTripTime, type Radar } from '../../radar/radar';

/** All of an acquisition that its timing depends on, but for the beam law. */
export type Flight = Pick<Acquisition, 'trajectory' | 'duration' | 'radar' | 'groundHeight' | 'requested'>;

/** Two-way delays to the nearest and the farthest of some ground, at each of a flight's sample times. */
export interface Edges {
  readonly near: readonly number[];
  readonly far: readonly number[];
}

/** Delays at even steps of time. Both kinds of edge allow for the margins of error. */
export interface Delays {
  readonly times: readonly number[];
  readonly footprint: Edges;
  /** From the footprint's near edge to its far one, with no allowance. It decides whether the footprint fits. */
  readonly depth: readonly number[];
  /** The requested ground that is lit. */
  readonly ground: Edges;
  /** The delay that the least width of ground takes up. */
  readonly leastDepth: readonly number[];
  /** To the ellipsoid straight below. */
  readonly nadir: readonly number[];
}

/** An echo must start this long after a transmission or a nadir return starts, and its far edge this long before one. */
export const blindTime = (radar: Radar): number => radar.pulseWidthS + radar.guardS;

/** The highest PRF at which an echo of this depth fits between two transmissions. */
export const fittingPrf = (radar: Radar, depth: number): number => 1 / (depth + 2 * blindTime(radar));

/** The echo that a pulse must keep clear: the whole footprint's where it fits, and otherwise the requested ground's. */
export const echoEdges = (radar: Radar, delays: Delays, sample: number, prf: number): Edges =>
  prf <= fittingPrf(radar, delays.depth[sample]) ? delays.footprint : delays.ground;

/** Metres of range kept round the requested ground, which holds its sidelobes and the satellite's motion under the echo. */
const GROUND_PAD = 60;

/** The least and the greatest range of the requested ground that may be lit, if any is. */
function litGround({ radar, requested }: Flight, beam: Beam, speed: number): RangeSpan | undefined {
  const { azimuth, elevation } = beamwidthsOf(radar);
  const { positions, spacing, pointingError, timingError, heightError } = requested;
  const [x, y, z] = beam.position;
  const [towardsX, towardsY, towardsZ] = beam.boresight;
  const slack =
    2 * (pointingError + (spacing + speed * timingError + heightError) / ecefToGeodetic(beam.position).height);
  const widths = { azimuth: azimuth + slack, elevation: elevation + slack };
  const leastCosine = Math.cos(Math.max(widths.azimuth, widths.elevation) / 2);
  let span: RangeSpan | undefined;
  for (const position of positions) {
    const dx = position[0] - x;
    const dy = position[1] - y;
    const dz = position[2] - z;
    const range = Math.sqrt(dx * dx + dy * dy + dz * dz);
    if (dx * towardsX + dy * towardsY + dz * towardsZ < leastCosine * range) continue;
    const offset = offsetInBeam(beam, widths, position);
    if (Math.hypot(offset.azimuth, offset.elevation) > 1) continue;
    span = { near: Math.min(span?.near ?? range, range), far: Math.max(span?.far ?? range, range) };
  }
  return span;
}

/** `leads` are the metres of range that the errors of timing and height may add or take away. */
function groundEdges(flight: Flight, beams: readonly Beam[], footprint: Edges, leads: readonly number[]): Edges {
  const speed = norm(velocityAt(flight.trajectory, 0));
  const middles = footprint.near.map((near, i) => (near + footprint.far[i]) / 2);
  // Counted from the footprint's middle, the delays of neighbouring times can stand in for each other.
  const lit = beams.map((beam, i) => {
    const span = litGround(flight, beam, speed);
    return span && { near: roundTripTime(span.near) - middles[i], far: roundTripTime(span.far) - middles[i] };
  });
  let held = lit.find((span) => span !== undefined) ?? { near: 0, far: 0 };
  const edges = beams.map((_, i) => {
    const around = lit.slice(Math.max(0, i - 1), i + 2).filter((span) => span !== undefined);
    if (around.length > 0)
      held = { near: minOf(around.map(({ near }) => near)), far: maxOf(around.map(({ far }) => far)) };
    const pad = roundTripTime(GROUND_PAD + flight.requested.spacing + leads[i]);
    const onFootprint = (delay: number) => clamp(middles[i] + delay, footprint.near[i], footprint.far[i]);
    return { near: onFootprint(held.near - pad), far: onFootprint(held.far + pad) };
  });
  return { near: edges.map(({ near }) => near), far: edges.map(({ far }) => far) };
}

/**
 * The edges allow for the scan's rounding either way, so they hold between the samples too.
 * With `isGroundOnly` the footprint is taken never to fit, so that the receiver listens to the requested ground alone.
 */
export function delaysOf(
  flight: Flight,
  law: BeamLaw,
  { count = clamp(Math.ceil(flight.duration * 25), 65, 1500), isGroundOnly = false } = {},
): Delays {
  const { radar, trajectory, requested } = flight;
  const widths = beamwidthsOf(radar);
  const astray = {
    azimuth: widths.azimuth + 2 * requested.pointingError,
    elevation: widths.elevation + 2 * requested.pointingError,
  };
  const { heightError } = requested;
  const isExact = requested.pointingError + heightError === 0;
  const smoothLaw = { ...law, scanStep: 0 };
  const times = linspace(0, flight.duration, count);
  const beams = times.map((time) => beamAt(trajectory, smoothLaw, time));
  const samples = times.map((time, i) => {
    const beam = beams[i];
    const height = piecewiseAt(flight.groundHeight, time);
    const planned = rangeSpan(beam, widths, height);
    const spanAt = (rise: number) => rangeSpan(beam, astray, height + rise);
    const span = isExact ? planned : { near: spanAt(heightError).near, far: spanAt(-heightError).far };
    const rounding = span.far * Math.tan(Math.abs(squintAt(law, time))) * law.scanStep;
    const altitude = ecefToGeodetic(beam.position).height;
    const sinLook = Math.sqrt(1 - (dot(beam.boresight, beam.position) / norm(beam.position)) ** 2);
    const sinIncidence = (sinLook * norm(beam.position)) / (norm(beam.position) - altitude);
    return {
      near: roundTripTime(span.near - rounding),
      far: roundTripTime(span.far + rounding),
      depth: roundTripTime(planned.far - planned.near),
      leastDepth: roundTripTime(1.1 * requested.leastWidth * sinIncidence),
      nadir: roundTripTime(altitude),
      lead:
        Math.abs(dot(velocityAt(trajectory, time), beam.boresight)) * requested.timingError +
        heightError * Math.sqrt(1 - Math.min(1, sinIncidence) ** 2),
    };
  });
  const column = (key: keyof (typeof samples)[number]) => samples.map((sample) => sample[key]);
  const footprint = { near: column('near'), far: column('far') };
  const depth = column('depth').map((each) => (isGroundOnly ? Infinity : each));
  const alwaysFits = fittingPrf(radar, maxOf(depth)) >= radar.maxPrfHz;
  const ground = alwaysFits && !isGroundOnly ? footprint : groundEdges(flight, beams, footprint, column('lead'));
  return { times, footprint, depth, ground, leastDepth: column('leastDepth'), nadir: column('nadir') };
}

/** The extremes of an echo's delay over a stretch of time, after its own transmission and after its nadir return. */
export interface EchoExtent {
  readonly earliest: number;
  readonly latest: number;
  readonly earliestAfterNadir: number;
  readonly latestAfterNadir: number;
}

/** Over the samples `first` to `last`, by default all, widened by `margin` seconds each way. */
export function echoExtent(
  { nadir }: Delays,
  { near, far }: Edges,
  first = 0,
  last = near.length - 1,
  margin = 0,
): EchoExtent {
  let earliest = Infinity;
  let latest = -Infinity;
  let earliestAfterNadir = Infinity;
  let latestAfterNadir = -Infinity;
  for (let i = first; i <= last; i++) {
    earliest = Math.min(earliest, near[i] - margin);
    latest = Math.max(latest, far[i] + margin);
    earliestAfterNadir = Math.min(earliestAfterNadir, near[i] - nadir[i] - margin);
    latestAfterNadir = Math.max(latestAfterNadir, far[i] - nadir[i] + margin);
  }
  return { earliest, latest, earliestAfterNadir, latestAfterNadir };
}
