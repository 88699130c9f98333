import { piecewiseAt, type Piecewise } from '../../../math/polynomial';
import { clamp, degrees, interpolate, lastAtOrBefore, linspace, maxOf, minOf, radians } from '../../../math/scalar';
import { dot, type Vec3 } from '../../../math/vec3';
import { velocityAt } from '../../../orbit/trajectory';
import type { Acquisition } from '../../../radar/acquisition';
import { beamAt, squintAt } from '../../../radar/beam';
import { rampThrough } from '../../../radar/doppler';
import { wavelengthOf } from '../../../radar/radar';
import type { Scenario } from '../../../scenario/scenario';
import type { ModeOf } from '../../../scenario/sections/mode';
import type { Problem } from '../../take';
import { broadsideSweep, distanceAlong, flySweep, footprintSpeedAt, scanRateFor, withScan } from '../along-track';
import {
  figure,
  spoken,
  Unflyable,
  warnIf,
  type DesignBase,
  type Designed,
  type DesignStep,
  type NamedPlace,
} from '../design';
import { widestDopplerBand } from '../flight';
import { cubicRate, splineRate } from './rate-law';
import { integralOf } from '../../../math/polynomial';
import { markedVertices, requestsFor, vertexOnRoute } from './places';
import { apertureTime, footprintLength, siteOf, stripmapResolution, type Site } from '../site';
import { resolutionInSweep, timeAtOffset, type Sweep } from '../steering';

interface Place extends NamedPlace {
  readonly requested: number;
  /** Metres along the strip from its centre. */
  readonly along: number;
}

export interface PlannedPlace extends Place {
  readonly time: number;
  readonly rate: number;
  readonly resolution: number;
}

export interface InverseSlidingDesign extends DesignBase {
  readonly type: 'inverse-sliding';
  readonly algorithm: 'inverse-sliding';
  readonly deramp: ModeOf<'inverse-sliding'>['deramp'];
  readonly rateLaw: 'cubic' | 'spline';
  readonly places: readonly PlannedPlace[];
  readonly prf: number;
  readonly beamBand: number;
  /** The straight line, in hertz against time, that a plain deramp takes for the Doppler centroid. */
  readonly ramp: { readonly atStart: number; readonly slope: number };
  /** The Doppler band that is left after that deramp. */
  readonly bandAfterRamp: number;
}

/** The share by which a place may miss its resolution before a spline replaces the cubic. */
const TOLERANCE = 0.005;
/** The centroid filter needs echoes from a little beyond the half-power beam. */
const OVERRUN = 1.5;
/** Chirp scaling about zero Doppler is tested to this scan angle. */
const STEEPEST_SCAN = radians(5);
/** Below this product of a dwell's time and the beam's Doppler band, a filter cannot cut the dwell cleanly. */
const LEAST_TIME_BANDWIDTH = 40;

/** The Doppler frequency on the design beam's boresight. */
export function dopplerCentroid({ trajectory, design, radar }: Omit<Acquisition, 'pulses'>, time: number): number {
  return (2 * dot(velocityAt(trajectory, time), beamAt(trajectory, design, time).boresight)) / wavelengthOf(radar);
}

function placesOf(site: Site, mode: ModeOf<'inverse-sliding'>): Place[] {
  const { lines, resolutionM } = site.scenario.target;
  const line = Math.max(
    0,
    site.routes.findIndex((route) => route.length > 0),
  );
  const requests = requestsFor(lines[line], mode.requests, resolutionM);
  return markedVertices(lines[line])
    .map((vertex, i) => {
      const position = vertexOnRoute(site.routes[line], vertex);
      return { name: `P${i + 1}`, position, requested: requests[i].resolutionM, along: distanceAlong(site, position) };
    })
    .sort((a, b) => a.along - b.along)
    .filter((place, i, sorted) => i === 0 || place.along - sorted[i - 1].along > 1);
}

/** When a footprint that moves at the given speeds at the places reaches each, if it passes the centre at zero. */
function firstGuessOfTimes(places: readonly Place[], speeds: readonly number[]): number[] {
  const times = [0];
  for (let i = 1; i < places.length; i++) {
    times.push(times[i - 1] + (2 * (places[i].along - places[i - 1].along)) / (speeds[i] + speeds[i - 1]));
  }
  const alongs = places.map(({ along }) => along);
  return times.map((time) => time - interpolate(alongs, times, 0));
}

/** [Chen-inverse, eq. 2] starts each rate; it is then corrected until the dwell itself gives the resolution. */
function solveSteering(site: Site, broadside: Sweep, places: readonly Place[], fit: typeof cubicRate) {
  const first = places.map(({ requested }) => scanRateFor(site, requested));
  const speeds = first.map((rate) => footprintSpeedAt(site, rate));
  let rates = first;
  let times = firstGuessOfTimes(places, speeds);
  let best: { sweep: Sweep; planned: PlannedPlace[]; miss: number } | undefined;
  for (let round = 0; round < 12; round++) {
    const rate: Piecewise = fit(times, rates);
    const sweep = withScan(broadside, integralOf(rate));
    const planned = places.map((place, i) => {
      const time = timeAtOffset(sweep, place.position, 0, times[i]);
      const resolution = resolutionInSweep(sweep, place.position, site.wavelength, time);
      return { ...place, time, rate: piecewiseAt(rate, time), resolution };
    });
    const reach = (OVERRUN * footprintLength(site)) / minOf(speeds);
    const moves = linspace(times[0] - reach / 2, times[times.length - 1] + reach / 2, 200).every(
      (time) => footprintSpeedAt(site, piecewiseAt(rate, time)) > minOf(speeds) / 4,
    );
    if (!moves || !planned.every(({ time }, i) => (i === 0 ? Number.isFinite(time) : time > planned[i - 1].time)))
      break;
    const errors = planned.map(({ requested, resolution }) =>
      Number.isFinite(resolution) ? requested / resolution - 1 : 0,
    );
    const miss = maxOf(errors.map(Math.abs));
    if (!best || miss < best.miss) best = { sweep, planned, miss };
    times = planned.map(({ time }) => time);
    rates = planned.map((place, i) => {
      const speed = clamp((1 + errors[i]) * footprintSpeedAt(site, place.rate), speeds[i] / 2, speeds[i] * 4);
      return (speed - site.groundSpeed) / site.slantRange;
    });
  }
  return best;
}

function chooseSteering(site: Site, places: readonly Place[], rateLaw: ModeOf<'inverse-sliding'>['rateLaw']) {
  const finest = minOf(places.map(({ requested }) => requested));
  const broadside = broadsideSweep(site, footprintSpeedAt(site, scanRateFor(site, finest)));
  const cubic = rateLaw === 'spline' ? undefined : solveSteering(site, broadside, places, cubicRate);
  if (cubic && (rateLaw === 'cubic' || cubic.miss <= TOLERANCE)) return { ...cubic, rateLaw: 'cubic' as const };
  const spline = rateLaw === 'cubic' ? undefined : solveSteering(site, broadside, places, splineRate);
  if (spline) return { ...spline, rateLaw: 'spline' as const };
  throw new Unflyable(
    `No ${rateLaw === 'cubic' ? 'cubic' : 'smooth'} steering rate passes these places in order at these resolutions.`,
    'Allow a spline, move the places apart, or ask for resolutions nearer to each other.',
  );
}

function linearDeramp(acquisition: Acquisition, beamBand: number) {
  const times = linspace(0, acquisition.duration, 101);
  const centroids = times.map((time) => dopplerCentroid(acquisition, time));
  const ramp = rampThrough(times, centroids);
  return {
    ramp,
    bandAfterRamp: beamBand + ramp.leftover,
    totalBand: beamBand + maxOf(centroids) - minOf(centroids),
  };
}

/** The pulses for which the beam rests on each step of its scan [Chen-inverse, eq. 6]. */
export const pulsesPerStep = (scanStep: number, rate: number, prf: number): number =>
  Math.round((scanStep / Math.abs(rate)) * prf);

function stepsOf(
  site: Site,
  acquisition: Acquisition,
  design: Omit<InverseSlidingDesign, 'steps'>,
  totalBand: number,
): DesignStep[] {
  const { places, prf, rateLaw } = design;
  const { scanStep } = acquisition.flown;
  const each = (unit: string, valueOf: (place: PlannedPlace) => number) =>
    places.map((place) => figure(place.name, valueOf(place), unit));
  const middleRate = squintAt(acquisition.design, acquisition.duration / 2, 1);
  return [
    {
      title: 'Steering rate at each place',
      reason: `Stripmap would resolve ${spoken(stripmapResolution(site))} m. Scanning forwards shortens the dwell to just what each request needs.`,
      figures: each('°/s', ({ rate }) => degrees(rate)),
    },
    {
      title: 'Time of each place',
      reason: 'When the beam’s centre passes it, which depends on the rates before it.',
      figures: each('s', ({ time }) => time),
    },
    {
      title: 'Footprint speed',
      reason: 'The scan adds to the speed that the orbit gives the footprint.',
      figures: [
        figure('Unscanned', site.groundSpeed, 'm/s'),
        figure('Mid-pass', footprintSpeedAt(site, middleRate), 'm/s'),
      ],
    },
    {
      title: 'Duration and Doppler band',
      reason: 'The scan sweeps the Doppler centroid over many times the PRF, which the processor must undo.',
      figures: [
        figure('Duration', acquisition.duration, 's'),
        figure('PRF', prf, 'Hz'),
        figure('Band of the beam', design.beamBand, 'Hz'),
        figure('Band of the whole strip', totalBand, 'Hz'),
        figure('Band after a linear deramp', design.bandAfterRamp, 'Hz'),
      ],
    },
    {
      title: `Resolution under the ${rateLaw} rate`,
      reason:
        rateLaw === 'cubic'
          ? 'One cubic is fitted to the rates, and each resolution is found from the dwell that it gives.'
          : 'A monotone spline passes through every rate, and each resolution is found from the dwell that it gives.',
      figures: each('m', ({ resolution }) => resolution),
    },
    {
      title: 'Pulses for each beam step',
      reason:
        scanStep > 0
          ? `The array moves in steps of ${spoken(degrees(scanStep))}°, and holds each for this many pulses.`
          : 'This array scans continuously, so every pulse has its own direction.',
      figures: scanStep > 0 ? each('', ({ rate }) => pulsesPerStep(scanStep, rate, prf)) : [],
    },
  ];
}

function warningsOf(site: Site, acquisition: Acquisition, design: InverseSlidingDesign): Problem[] {
  const missed = design.places.filter(({ requested, resolution }) => !(Math.abs(resolution / requested - 1) <= 0.01));
  const scans = linspace(0, acquisition.duration, 21).map((time) => Math.abs(squintAt(acquisition.design, time)));
  const coarsest = maxOf(design.places.map(({ requested }) => requested));
  return [
    warnIf(
      missed.length > 0,
      `${missed.map(({ name, resolution }) => (Number.isFinite(resolution) ? `${name} gets ${spoken(resolution)} m` : `${name} is not lit`)).join(', ')}, not what was asked.`,
      design.rateLaw === 'cubic' ? 'Allow a spline.' : 'Keep the places a footprint apart and near the strip’s middle.',
    ),
    warnIf(
      design.deramp === 'linear' && design.bandAfterRamp > design.prf,
      `A linear deramp leaves ${design.bandAfterRamp.toFixed(0)} Hz, more than the PRF, so part of the strip aliases.`,
      'Remove the varying centroid instead.',
    ),
    warnIf(
      maxOf(scans) > STEEPEST_SCAN,
      `The scan reaches ${spoken(degrees(maxOf(scans)))} degrees. This processor is made for up to ${degrees(STEEPEST_SCAN)}, and the strip’s ends may defocus.`,
      'Shorten the strip, or focus by backprojection.',
    ),
    warnIf(
      apertureTime(site, coarsest) * design.beamBand < LEAST_TIME_BANDWIDTH,
      `At ${spoken(coarsest)} m the dwell is too short for the Doppler filter to cut cleanly, so widths will differ from the prediction.`,
      'Ask for a finer resolution, or focus by backprojection.',
    ),
  ].flat();
}

/** The six steps of [Chen-inverse]. */
export function designInverseSliding(
  scenario: Scenario,
  mode: ModeOf<'inverse-sliding'>,
): Designed<InverseSlidingDesign> {
  const site = siteOf(scenario, 'flight');
  const { sweep, planned, rateLaw } = chooseSteering(site, placesOf(site, mode), mode.rateLaw);
  const alongs = planned.map(({ along }) => along);
  const times = planned.map(({ time }) => time);
  // Between two places, the coarser of their requests is enough.
  const resolutionAt = (position: Vec3) => {
    const before = lastAtOrBefore(alongs, distanceAlong(site, position));
    return maxOf([before, before + 1].map((i) => planned[clamp(i, 0, planned.length - 1)].requested));
  };
  const timeOf = (position: Vec3) => interpolate(alongs, times, distanceAlong(site, position));
  const flown = flySweep(site, sweep, { prfHz: mode.prfHz, resolutionAt, timeOf, overrun: OVERRUN });
  const { acquisition } = flown.take;
  const beamBand = widestDopplerBand(acquisition);
  const { totalBand, ...deramped } = linearDeramp(acquisition, beamBand);
  const places = planned
    .map((place) => ({ ...place, time: place.time + flown.crossingTime }))
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  const derived = {
    type: 'inverse-sliding',
    algorithm: 'inverse-sliding',
    strip: site.strip,
    reflectors: places.map(({ name, position }) => ({ name, position })),
    deramp: mode.deramp,
    processing: { without: mode.deramp === 'linear' ? (['varying-centroid'] as const) : [] },
    rateLaw,
    places,
    prf: flown.prf,
    beamBand,
    ...deramped,
  } as const;
  const design = { ...derived, steps: stepsOf(site, acquisition, derived, totalBand) };
  return { take: flown.take, design, warnings: [...flown.warnings, ...warningsOf(site, acquisition, design)] };
}
