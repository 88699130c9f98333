import type { Strip } from '../earth/strip';
import type { Acquisition } from '../radar/acquisition';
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
import { pathFrom, rawTableOf, type UnsampledTable } from './raw-table';
import type { World } from './simulate';

/** One point's echo of one pulse. */
export interface PointEcho {
  readonly range: number;
  readonly amplitude: number;
}

/** The echoes of one of an acquisition's pulses. The loss with range is left out, so a peak is the root of a cross-section. */
export function pointEchoesOf(
  { acquisition, trajectory = acquisition.trajectory }: Pick<World, 'acquisition' | 'trajectory'>,
  scatterers: readonly Scatterer[],
  pulse: number,
): PointEcho[] {
  const { pulses, radar, flown } = acquisition;
  if (!pulses.recorded[pulse] || scatterers.length === 0) return [];
  const beam = beamAt(acquisition.trajectory, flown, pulses.times[pulse]);
  const path = pathFrom(trajectory, pulses.times[pulse] + radar.pulseWidthS / 2, scatterers[0].position);
  const widths = beamwidthsOf(radar);
  return scatterers.map(({ position, rcs }) => ({
    range: rangeAlong(path, position),
    amplitude: Math.sqrt(rcs) * patternTowards(beam, widths, position),
  }));
}

/** Adds whole chirps to a pulse's line, sample by sample. */
export function addPointChirps(
  line: Float32Array,
  { chirps, carriers }: UnsampledTable,
  pulse: number,
  echoes: readonly PointEcho[],
): void {
  const { samplingHz, rates, widths } = chirps;
  for (const { range, amplitude } of echoes) {
    const delay = roundTripTime(range);
    addChirp(line, {
      centre: (delay - delayOfSample(chirps, pulse, 0)) * samplingHz,
      halfLength: (widths[pulse] * samplingHz) / 2,
      phase: -2 * Math.PI * ((carriers[pulse] * delay) % 1),
      bend: (Math.PI * rates[pulse]) / samplingHz ** 2,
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
  const length = 2 * table.chirps.samples;
  const read = async (first: number, count: number) => {
    const start = performance.now();
    const lines = new Float32Array(length * count);
    for (let row = 0; row < count; row++) {
      const echoes = pointEchoesOf({ acquisition }, scatterers, first + row);
      addPointChirps(lines.subarray(row * length, (row + 1) * length), table, first + row, echoes);
    }
    onRead?.((performance.now() - start) / 1000);
    return lines;
  };
  const chirps = { ...table.chirps, read };
  return { ...recordingOfRaw({ ...table, chirps }), chirps };
}
