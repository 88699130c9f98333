import type { Strip } from '../earth/strip';
import { carrierOf, type Acquisition } from '../radar/acquisition';
import { beamwidthsOf } from '../radar/antenna';
import { beamAt } from '../radar/beam';
import { rangeAlong } from '../radar/echo-path';
import { patternTowards } from '../radar/pattern';
import { roundTripTime } from '../radar/radar';
import type { Scatterer } from '../radar/scatterer';
import { addChirp } from '../recording/chirp';
import { delayOfSample } from '../recording/compression';
import { recordingOfRaw } from '../recording/raw';
import type { RawChirps, Recording } from '../recording/recording';
import { dispersionOf, NO_EXCESS } from './atmosphere';
import { placeAt, pointsDuring, type PassingPoint } from './points';
import { pathFrom, rawTableOf, type UnsampledTable } from './raw-table';
import type { Simulation } from './simulation';
import { leadOf } from './sources';

/** One point's echo in one pulse's window. */
export interface PointEcho {
  /** The range at which it falls, and the one whose phase it has. */
  readonly range: number;
  readonly phaseRange: number;
  /** Radians for each hertz squared from the carrier. */
  readonly dispersion: number;
  readonly amplitude: number;
}

/**
 * The echoes, in the window of one of an acquisition's pulses, of the pulse `intervals` before it. The loss with range is
 * left out as far as that window's, so a peak there is the root of a cross-section.
 */
export function pointEchoesOf(
  simulation: Pick<Simulation, 'acquisition' | 'errors'>,
  points: readonly PassingPoint[],
  pulse: number,
  intervals = 0,
): PointEcho[] {
  const { acquisition, errors } = simulation;
  const { pulses, radar, flown } = acquisition;
  const time = pulses.times[pulse - intervals];
  if (!pulses.recorded[pulse] || points.length === 0 || time === undefined) return [];
  const planned = beamAt(acquisition.trajectory, flown, time);
  const beam = errors.trueBeam?.(planned, time) ?? planned;
  const path = pathFrom(errors.trajectory ?? acquisition.trajectory, time + radar.pulseWidthS / 2, points[0].position);
  const widths = beamwidthsOf(radar);
  const carrier = carrierOf(acquisition, pulse);
  const lead = leadOf(simulation, pulse, intervals);
  return points.map((point) => {
    const position = placeAt(point, time + (radar.pulseWidthS + path.delay) / 2);
    const range = rangeAlong(path, position);
    const air = errors.atmosphere?.(path.transmit, position, carrier) ?? NO_EXCESS;
    return {
      range: range + air.delay - lead,
      phaseRange: range + air.phase - lead * (1 - radar.carrierHz / carrier),
      dispersion: dispersionOf(air, carrier),
      amplitude: Math.sqrt(point.rcs) * patternTowards(beam, widths, position) * (1 - lead / range) ** 2,
    };
  });
}

/** Adds whole chirps to a pulse's line, sample by sample. */
export function addPointChirps(
  line: Float32Array,
  { chirps, carriers }: UnsampledTable,
  pulse: number,
  echoes: readonly PointEcho[],
): void {
  const { samplingHz, rates, widths } = chirps;
  for (const { range, phaseRange, dispersion, amplitude } of echoes) {
    addChirp(line, {
      centre: (roundTripTime(range) - delayOfSample(chirps, pulse, 0)) * samplingHz,
      halfLength: (widths[pulse] * samplingHz) / 2,
      phase: -2 * Math.PI * ((carriers[pulse] * roundTripTime(phaseRange)) % 1),
      bend: ((Math.PI + dispersion * rates[pulse]) * rates[pulse]) / samplingHz ** 2,
      amplitude,
    });
  }
}

/** A whole acquisition as raw chirps of some points, made as they are read. It shares nothing with any processor. */
export function exactRecording(
  acquisition: Acquisition,
  scatterers: readonly Scatterer[],
  area: Strip,
  samplingRatio?: number,
  /** Told the seconds that each read takes, for a benchmark to leave out. */
  onRead?: (seconds: number) => void,
): Recording & { readonly chirps: RawChirps } {
  const table = rawTableOf(acquisition, area, [0, acquisition.pulses.times.length], { samplingRatio });
  const points = pointsDuring(acquisition, scatterers);
  const length = 2 * table.chirps.samples;
  const read = async (first: number, count: number) => {
    const start = performance.now();
    const lines = new Float32Array(length * count);
    for (let row = 0; row < count; row++) {
      const echoes = pointEchoesOf({ acquisition, errors: {} }, points, first + row);
      addPointChirps(lines.subarray(row * length, (row + 1) * length), table, first + row, echoes);
    }
    onRead?.((performance.now() - start) / 1000);
    return lines;
  };
  const chirps = { ...table.chirps, read };
  return { ...recordingOfRaw({ ...table, chirps }), chirps };
}
