import { commonBand, LEAST_BAND, windowShareOf, type WavenumberBand } from '../../../focus/polar-format/common-band';
import { degrees, linspace, maxOf, minOf } from '../../../math/scalar';
import { dot, reject, subtract, unit, type Vec3 } from '../../../math/vec3';
import { upAt } from '../../../earth/wgs84';
import type { Trajectory } from '../../../orbit/trajectory';
import { restFrame } from '../../../radar/beam';
import { canVaryInterval, roundTripTime, SPEED_OF_LIGHT } from '../../../radar/radar';
import { lineOfSight } from '../../../radar/resolution';
import type { Scenario } from '../../../scenario/scenario';
import type { ModeOf } from '../../../scenario/sections/mode';
import type { Problem } from '../../take';
import { distanceAlong } from '../along-track';
import {
  figure,
  spoken,
  spokenKm,
  Unflyable,
  warnIf,
  type DesignBase,
  type Designed,
  type DesignStep,
} from '../design';
import { flightOver, type Untimed } from '../flight';
import { arcAbout } from '../pass';
import {
  bandwidthFor,
  dechirpedSamplingRate,
  echoLength,
  slidingFactorFor,
  sweepSamples,
  type SweepGeometry,
} from './cost';
import { timeSweep, type SweepTiming } from './timing';
import { errorOverrun, footprintLength, passFigures, siteOf, widthWarnings, type Site } from '../site';
import { lawAimedAt, spanOver, steady } from '../steering';
import { reflectorGrid, targetPoints } from '../strip';
import { placeOnStrip, stripCorners } from '../../../earth/strip';

export interface RangeSweepDesign extends DesignBase {
  readonly type: 'range-sweep';
  readonly algorithm: 'polar-format';
  readonly geometry: SweepGeometry;
  readonly slidingFactor: number;
  readonly bandwidth: number;
  readonly samplingRate: number;
  readonly timing: SweepTiming;
  /** The level direction across the strip, away from the satellite. */
  readonly rangeAxis: Vec3;
  /** The range wavenumbers that the processor keeps, and those of a pulse at the crossing. */
  readonly keptBand: WavenumberBand;
  readonly pulseBand: WavenumberBand;
  /** What it would keep without parameter adjusting. */
  readonly fixedCarrierBand: WavenumberBand;
  /** At `timing.times`, the middle wavenumbers of a pulse of the reference carrier. */
  readonly support: { readonly along: readonly number[]; readonly across: readonly number[] };
}

/** Even a bare line is sampled as a strip of this many range cells. */
const LEAST_CELLS = 100;
/** A transmitter is taken to tune this far either way. */
const TUNING_RANGE = 0.05;
/** The most that the line of sight's part across the strip may change, as a share of itself. */
const MOST_TURN = 0.3;

/** Steps 2 and 3: yaws the antenna along the strip, and slides the footprint down its middle at the sliding factor. */
function steerAlongStrip(site: Site, slidingFactor: number) {
  const { strip, widths } = site;
  const speed = slidingFactor * site.flightSpeed;
  const halfSpan = (0.6 * (strip.length + (2 + errorOverrun(site)) * footprintLength(site))) / speed + 2;
  const trajectory = arcAbout(site.crossing, halfSpan);
  const { zeroDoppler } = site.scenario.agility;
  const { ahead, right, position } = restFrame(trajectory, 0, zeroDoppler);
  const sight = subtract(strip.centre, position);
  const side = Math.sign(dot(strip.along, ahead) * dot(sight, right) - dot(strip.along, right) * dot(sight, ahead));
  const attitude = { zeroDoppler, yaw: steady(Math.atan2(-side * dot(sight, ahead), side * dot(sight, right))) };
  const law = lawAimedAt(trajectory, attitude, (time) => placeOnStrip(strip, speed * time, 0), halfSpan);
  const span = spanOver(
    { trajectory, law, widths },
    stripCorners(strip),
    1.05 + errorOverrun(site),
    (at) => distanceAlong(site, at) / speed,
  );
  return flightOver(site, trajectory, law, span);
}

const groundSlope = (trajectory: Trajectory, time: number, centre: Vec3, axis: Vec3): number =>
  dot(lineOfSight(trajectory, time, centre), axis);

function stepsOf(
  site: Site,
  flight: Untimed,
  design: Omit<RangeSweepDesign, 'steps'>,
  carriers: number[],
): DesignStep[] {
  const { geometry, strip, timing, slidingFactor, bandwidth, samplingRate } = design;
  const samples = sweepSamples(geometry, strip.length, strip.width);
  const shortest = minOf(timing.continuous.interval);
  return [
    {
      title: 'The task',
      reason: 'The strip is the rectangle that holds the line and its corridor.',
      figures: [
        figure('Length', strip.length / 1000, 'km'),
        figure('Width', strip.width / 1000, 'km'),
        figure('Azimuth resolution', geometry.azimuthResolution, 'm'),
        figure('Range resolution', geometry.rangeResolution, 'm'),
      ],
    },
    {
      title: 'The pass',
      reason: 'Mid-pass, the beam is square to the strip, and the platform is yawed so that the antenna lies along it.',
      figures: [figure('Tilt to the track', degrees(geometry.tilt), '°'), ...passFigures(site)],
    },
    {
      title: 'Sliding factor and duration',
      reason: 'A slower footprint lengthens each dwell. It starts and stops half a footprint beyond the strip’s ends.',
      figures: [
        figure('Sliding factor', slidingFactor),
        figure('Footprint speed', slidingFactor * site.flightSpeed, 'm/s'),
        figure('Duration', flight.duration, 's'),
      ],
    },
    {
      title: 'Reference interval',
      reason: `After dechirping, the strip’s length sets the Doppler band to sample. Here the interval is set by ${timing.setBy}.`,
      figures: [
        figure('Least pulses for the strip in one piece', Math.ceil(samples.azimuth)),
        figure('Interval for that', (1e6 * flight.duration) / samples.azimuth, 'µs'),
        figure('Reference interval', 1e6 * timing.referenceInterval, 'µs'),
      ],
    },
    {
      title: 'Pulse intervals',
      reason: 'A fifth-order polynomial makes the interval follow the slant range, which holds the echo mid-window.',
      figures: [
        figure('Pulses in flight', timing.rank),
        figure('Shortest interval', 1e6 * shortest, 'µs'),
        figure('Longest interval', 1e6 * maxOf(timing.continuous.interval), 'µs'),
      ],
    },
    {
      title: 'Pulse and sampling',
      reason: 'The range resolution sets the bandwidth. After dechirping, a longer pulse needs a lower sampling rate.',
      figures: [
        figure('Bandwidth', bandwidth / 1e6, 'MHz'),
        figure(
          'Longest pulse for the strip',
          1e6 * ((shortest - echoLength(geometry, strip.width) + geometry.pulseWidth) / 2),
          'µs',
        ),
        figure('Pulse width', 1e6 * geometry.pulseWidth, 'µs'),
        figure('Chirp rate', bandwidth / geometry.pulseWidth / 1e9, 'GHz/s'),
        figure('Sampling rate', samplingRate / 1e6, 'MHz'),
        figure('Least range samples', Math.ceil(samples.range)),
      ],
    },
    {
      title: 'Carrier and chirp rate',
      reason: 'Scaling both, pulse by pulse, holds the range wavenumbers still while the line of sight turns.',
      figures: [
        figure('Lowest carrier', minOf(carriers) / 1e9, 'GHz'),
        figure('Highest carrier', maxOf(carriers) / 1e9, 'GHz'),
        figure('Share of the band kept', 100 * keptShare(design), '%'),
      ],
    },
  ];
}

export const keptShare = ({ keptBand, pulseBand }: Pick<RangeSweepDesign, 'keptBand' | 'pulseBand'>): number =>
  (keptBand.high - keptBand.low) / (pulseBand.high - pulseBand.low);

function warningsOf(site: Site, mode: ModeOf<'range-sweep'>, design: RangeSweepDesign, swing: number): Problem[] {
  const { nadirCrossings } = design.timing;
  const [crossing] = nadirCrossings;
  const more = nadirCrossings.length > 1 ? `, and ${nadirCrossings.length - 1} more times` : '';
  const spans = crossing && `${crossing.start.toFixed(2)} to ${crossing.end.toFixed(2)} s${more}`;
  return [
    widthWarnings(site, 'strip'),
    warnIf(
      mode.continuousInterval && !canVaryInterval(site.scenario.radar),
      'This radar cannot change its interval from pulse to pulse, so a constant one is flown.',
      'Allow a variable interval in the radar’s settings.',
    ),
    warnIf(
      design.timing.undersampled,
      `The interval is set by ${design.timing.setBy}, and is too long to sample the beam’s Doppler band.`,
      'Shorten the pulse, allow a higher PRF, or use a larger antenna.',
    ),
    warnIf(
      nadirCrossings.length > 0 && site.scenario.radar.nadir === 'tolerate',
      `The nadir return falls within the strip’s ranges from ${spans}. This radar tolerates it, so those pulses are kept.`,
      'Use a slightly nearer or farther pass, or another pulse width.',
    ),
    warnIf(
      !mode.adjustParameters && keptShare(design) < 0.9,
      `At a fixed carrier the pulses share ${keptShare(design) > 1.001 * LEAST_BAND ? 'only' : 'less than'} ${spoken(100 * keptShare(design))} % of their range band, so range resolution falls to about ${spoken(mode.rangeResolutionM / keptShare(design))} m and the strip’s ends fade.`,
      'Switch parameter adjusting on.',
    ),
    warnIf(
      mode.adjustParameters && swing > TUNING_RANGE,
      `Parameter adjusting moves the carrier by up to ${spoken(100 * swing)} %. Antennas seldom tune beyond ${100 * TUNING_RANGE} %, and the beam’s width is taken as fixed.`,
      'Shorten the strip, or use a pass that it is less tilted to.',
    ),
  ].flat();
}

/** The seven steps of [Wang-sweep], on the round Earth. */
export function designRangeSweep(scenario: Scenario, mode: ModeOf<'range-sweep'>): Designed<RangeSweepDesign> {
  const site = siteOf(scenario, 'strip');
  const { strip, crossing, wavelength } = site;
  const { radar, target } = scenario;
  const geometry: SweepGeometry = {
    wavelength,
    slantRange: site.slantRange,
    incidence: crossing.incidence,
    tilt: crossing.tilt,
    beamwidth: site.widths.azimuth,
    rangeResolution: mode.rangeResolutionM,
    azimuthResolution: target.resolutionM,
    pulseWidth: radar.pulseWidthS,
    oversampling: mode.oversampling,
  };
  const slidingFactor = slidingFactorFor(target.resolutionM, geometry.beamwidth, wavelength);
  const bandwidth = bandwidthFor(mode.rangeResolutionM, crossing.incidence);
  if (bandwidth > radar.carrierHz / 2) {
    throw new Unflyable(
      `A range resolution of ${mode.rangeResolutionM} m needs ${spoken(bandwidth / 1e6)} MHz, over half the carrier.`,
      'Ask for a coarser range resolution, or use a farther pass.',
    );
  }
  const steered = steerAlongStrip(site, slidingFactor);
  const samplingRate = dechirpedSamplingRate(geometry, Math.max(strip.width, LEAST_CELLS * mode.rangeResolutionM));
  const flight = { ...steered.flight, radar: { ...radar, bandwidthHz: bandwidth }, samplingHz: samplingRate };
  const { timing, pulses, segments } = timeSweep(
    flight,
    flight.duration / sweepSamples(geometry, strip.length, strip.width).azimuth,
    roundTripTime(strip.width * Math.sin(crossing.incidence)),
    mode.continuousInterval && canVaryInterval(radar),
  );

  const rangeAxis = unit(reject(reject(subtract(strip.centre, crossing.position), upAt(strip.centre)), strip.along));
  const slopeAt = (time: number, axis = rangeAxis) => groundSlope(flight.trajectory, time, strip.centre, axis);
  // [Wang-sweep, eq. 46]. Its second factor is 1 here, because each pulse is dechirped at the centre's own delay.
  const referenceSlope = slopeAt(steered.crossingTime);
  const tuningAt = (time: number) => (mode.adjustParameters ? referenceSlope / slopeAt(time) : 1);
  const tunings = pulses.times.map(tuningAt);
  if (![0, flight.duration].every((time) => Math.abs(slopeAt(time) / referenceSlope - 1) < MOST_TURN)) {
    throw new Unflyable(
      `Over ${spokenKm(strip.length)} the line of sight turns too far for one polar format.`,
      'Shorten the line to a few tens of kilometres, or use terrain matching.',
    );
  }
  const waveforms = mode.adjustParameters && {
    carriers: tunings.map((tuning) => tuning * radar.carrierHz),
    bandwidths: tunings.map((tuning) => tuning * bandwidth),
  };

  const wavenumber = (frequency: number) => (4 * Math.PI * frequency) / SPEED_OF_LIGHT;
  const [low, high] = [-0.5, 0.5].map((half) => wavenumber(radar.carrierHz + half * bandwidth) * referenceSlope);
  const middles = (axis: Vec3) => timing.times.map((time) => wavenumber(radar.carrierHz) * slopeAt(time, axis));
  const support = { along: middles(strip.along), across: middles(rangeAxis) };
  const windowShare = windowShareOf(strip.width, crossing.incidence, radar.pulseWidthS);
  const fixedCarrierBand = commonBand({ low, high }, support.across, windowShare);
  const derived = {
    type: 'range-sweep',
    algorithm: 'polar-format',
    strip,
    reflectors: reflectorGrid(strip, 5, site.terrain),
    geometry,
    slidingFactor,
    bandwidth,
    samplingRate,
    timing,
    rangeAxis,
    processing: { rangeAxis },
    pulseBand: { low, high },
    keptBand: mode.adjustParameters ? { low, high } : fixedCarrierBand,
    fixedCarrierBand,
    support,
  } as const;
  const carriers = linspace(0, flight.duration, 21).map((time) => tuningAt(time) * radar.carrierHz);
  const design = { ...derived, steps: stepsOf(site, flight, derived, carriers) };
  const swing = maxOf(carriers.map((carrier) => Math.abs(carrier / radar.carrierHz - 1)));
  return {
    take: {
      acquisition: { ...flight, pulses: { ...pulses, ...waveforms } },
      points: targetPoints(site.routes, () => target.resolutionM),
      segments,
    },
    design,
    warnings: warningsOf(site, mode, design, swing),
  };
}
