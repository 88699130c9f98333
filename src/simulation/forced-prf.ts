import { InputError } from '../math/errors';
import { interpolate } from '../math/scalar';
import { pulseAt, type Acquisition, type PulseTrain } from '../radar/acquisition';

/**
 * An acquisition's pulses at one steady PRF, with nothing planned again. Every echo is recorded, so one that meets a
 * transmission or a nadir return is imaged as it comes.
 */
export function pulsesAtPrf(acquisition: Acquisition, prf: number): PulseTrain {
  const { pulses, duration, radar } = acquisition;
  if (prf * radar.pulseWidthS >= 0.5) {
    throw new InputError(
      `At ${prf} Hz the radar would transmit for over half of the time. Force a PRF under ${Math.floor(0.5 / radar.pulseWidthS)} Hz.`,
    );
  }
  const times = Float64Array.from({ length: Math.floor(duration * prf) + 1 }, (_, pulse) => pulse / prf);
  const held = (values: Float32Array) => Float32Array.from(times, (time) => values[pulseAt(acquisition, time)]);
  const smooth = (values?: Float64Array) => values && times.map((time) => interpolate(pulses.times, values, time));
  return {
    ...pulses,
    times,
    recorded: new Uint8Array(times.length).fill(1),
    windowStarts: held(pulses.windowStarts),
    windowLengths: held(pulses.windowLengths),
    carriers: smooth(pulses.carriers),
    bandwidths: smooth(pulses.bandwidths),
  };
}

/**
 * A PRF too low for the beam, by about a quarter, at which the echo of the acquisition's middle comes half-way
 * between two transmissions. The image there then shows ghosts, and is not blanked.
 */
export function tooLowPrf(acquisition: Acquisition): number {
  const { times, windowStarts, windowLengths } = acquisition.pulses;
  const pulse = Math.min(pulseAt(acquisition, acquisition.duration / 2), times.length - 2);
  const delay = windowStarts[pulse] + (windowLengths[pulse] - acquisition.radar.pulseWidthS) / 2;
  const inFlight = delay / (times[pulse + 1] - times[pulse]);
  return Math.round((Math.floor(0.75 * inFlight) + 0.5) / delay);
}
