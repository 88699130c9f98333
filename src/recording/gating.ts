import type { Backend } from '../compute/backend';
import { filterRowsInto } from '../compute/spectral/mix-rows';
import { multiplyPhase } from '../compute/spectral/phase';
import { resampled } from '../compute/spectral/resample';
import { SINC_TAPS } from '../compute/spectral/sinc-table';
import { interpolatorTable, SHORT_TAPS, TAPS_BEFORE, tapsFor } from '../math/interpolator';
import { clamp, maxOf, minOf, tabulate } from '../math/scalar';
import { rangeAlong } from '../radar/echo-path';
import { SPEED_OF_LIGHT, twoWayWavenumber } from '../radar/radar';
import type { EchoBlock, EchoGate } from './gate';
import { LineCache } from './line-cache';
import type { PhaseHistory, Recording } from './recording';

/** Pulses are compressed about this many samples at a time. */
const CHUNK_SAMPLES = 2 ** 20;

/**
 * The weights with which pulses make one presummed line: the short interpolator, stretched over `presum` pulses. It passes
 * the half of the lines' Doppler band that a patch may fill, and stops all that would alias onto it.
 */
function presumFilter(presum: number): number[] {
  if (presum === 1) return [1];
  return tabulate(SHORT_TAPS * presum - 1, (i) => {
    const lag = (i + 1) / presum - SHORT_TAPS / 2;
    const sample = Math.ceil(lag);
    return interpolatorTable[tapsFor(sample - lag) + TAPS_BEFORE + sample] / presum;
  });
}

/** Pulses `first` onwards, compressed, moved onto the gate's samples and referred to its centre. */
async function gatedChunk(
  backend: Backend,
  history: PhaseHistory,
  cache: LineCache,
  { recording, patch, samples, spacing, pulses, presum }: EchoGate,
  first: number,
  count: number,
) {
  const { bandShare, frame } = patch;
  const length = history.columnsFor(bandShare);
  const lines = tabulate(count, (row) => {
    const pulse = first + row;
    return {
      beyond: rangeAlong(recording.pathOf(pulse, frame.centre), frame.centre) - history.referenceOf(pulse),
      lag: history.lagOf?.(pulse, frame.centre) ?? 0,
      samplesPerMetre: (2 * history.stepOf(pulse) * length) / SPEED_OF_LIGHT,
      carrier: recording.carrierOf(pulse),
      middle: history.middleOf(pulse),
    };
  });
  const lineAt = (row: number) => lines[Math.min(row, count - 1)];
  const rangeAt = (row: number, sample: number) => lineAt(row).beyond + (sample - samples / 2) * spacing;
  const placeAt = (row: number, sample: number) =>
    length / 2 + (rangeAt(row, sample) + lineAt(row).lag) * lineAt(row).samplesPerMetre;

  const ends = lines.flatMap((_, row) => [placeAt(row, 0), placeAt(row, samples)]);
  const from = Math.max(0, Math.floor(minOf(ends)) - SINC_TAPS);
  const to = Math.min(length, Math.ceil(maxOf(ends)) + SINC_TAPS);
  if (!(from < to)) return undefined;
  const pulsesInAll = presum * pulses.length + 2 * count;
  const { matrix, firstSample } = await cache.lines(backend, { first, count, bandShare, from, to, pulsesInAll });
  const gated = resampled(backend, matrix, 'rows', samples, (row) => (sample) => placeAt(row, sample) - firstSample);
  const phase = (row: number) => {
    const { beyond, carrier, middle } = lineAt(row);
    return (sample: number) =>
      twoWayWavenumber(carrier) * beyond - twoWayWavenumber(carrier - middle) * rangeAt(row, sample);
  };
  multiplyPhase(backend, gated, phase, { row: (row) => (row < count ? recording.recorded[first + row] : 0) });
  return gated;
}

/** Returns a recording's `read` for stored samples. Its memory does not depend on their number. */
export function gatedReader(history: PhaseHistory): Recording['read'] {
  const cache = new LineCache(history);
  return async (backend, gate): Promise<EchoBlock> => {
    const { recording, patch, pulses, samples, presum } = gate;
    const block = { data: backend.allocate(2 * pulses.length * samples), rows: pulses.length, columns: samples };
    const weights = presumFilter(presum);
    const reach = weights.length >> 1;
    const total = recording.times.length;
    const chunk = clamp(CHUNK_SAMPLES / history.columnsFor(patch.bandShare), 4, 128);
    const end = Math.min(total, pulses[pulses.length - 1].index + reach + 1);
    for (let first = chunk * Math.floor(Math.max(0, pulses[0].index - reach) / chunk); first < end; first += chunk) {
      const gated = await gatedChunk(backend, history, cache, gate, first, Math.min(chunk, total - first));
      if (!gated) continue;
      filterRowsInto(backend, gated, block, weights, (line) => pulses[line].index - reach - first);
      backend.free(gated.data);
    }
    return { ...gate, data: block.data };
  };
}
