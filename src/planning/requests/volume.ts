import { mean } from '../../math/scalar';
import { distance, norm } from '../../math/vec3';
import { positionAt, velocityAt } from '../../orbit/trajectory';
import { beamwidthsOf } from '../../radar/antenna';
import { roundTripTime, wavelengthOf } from '../../radar/radar';
import { SAMPLING_RATIO } from '../evaluation/motion';
import { allowedPrfBand } from '../timing/prf-bounds';
import type { Candidate } from './prospect';

/** About the bytes that a candidate would store. The receiver listens for its whole footprint, or most of the time between pulses. */
export function estimatedVolume({ sighted: { pass, place, opportunity }, slot }: Candidate): number {
  const { scenario, trajectory, epoch } = pass;
  const { radar } = scenario;
  const widths = beamwidthsOf(radar);
  const time = opportunity.time - epoch;
  const depth = roundTripTime(
    distance(positionAt(trajectory, time), place) * widths.elevation * Math.tan(mean(opportunity.incidence)),
  );
  const { low, high } = allowedPrfBand(
    scenario,
    (2 * norm(velocityAt(trajectory, time)) * widths.azimuth) / wavelengthOf(radar),
  );
  const prf = (low + high) / 2;
  const listening = Math.min(prf * (depth + radar.pulseWidthS), 1 - prf * radar.pulseWidthS);
  return (
    (listening * (slot.end.time - slot.start.time) * SAMPLING_RATIO * radar.bandwidthHz * 2 * radar.bitsPerSample) / 8
  );
}
