import { sinc } from '../math/scalar';
import type { Radar } from '../radar/radar';

type Pulse = Pick<Radar, 'bandwidthHz' | 'pulseWidthS'>;

/** The wave of a rising chirp, `time` seconds after it starts, less its lowest frequency: `cos(pi B t^2 / T)`. */
export const chirpWave = ({ bandwidthHz, pulseWidthS }: Pulse, time: number): number =>
  time >= 0 && time <= pulseWidthS ? Math.cos((Math.PI * bandwidthHz * time * time) / pulseWidthS) : 0;

/**
 * The matched filter's output, `lag` seconds from an echo's own delay, against its peak. It is the chirp's correlation
 * with itself: `s sinc(B lag s)`, where `s = 1 - |lag| / T` is the share of the pulse that still overlaps.
 */
export function compressedAmplitude({ bandwidthHz, pulseWidthS }: Pulse, lag: number): number {
  const overlap = Math.max(0, 1 - Math.abs(lag) / pulseWidthS);
  return overlap * sinc(bandwidthHz * lag * overlap);
}
