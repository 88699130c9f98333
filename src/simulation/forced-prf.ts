import { groundPoint } from '../earth/wgs84';
import { InputError } from '../math/errors';
import { piecewiseAt } from '../math/polynomial';
import { interpolate } from '../math/scalar';
import { velocityAt } from '../orbit/trajectory';
import { heardRanges, pulseAt, type Acquisition, type PulseTrain } from '../radar/acquisition';
import { beamwidthsOf } from '../radar/antenna';
import { beamAt, offsetInBeam } from '../radar/beam';
import { beamDopplerBandwidth } from '../radar/doppler';
import { roundTripTime } from '../radar/radar';

/** At this many times the beam's Doppler bandwidth, each first ghost is about 12 dB below its source. */
const BAD_OVERSAMPLING = { sliding: 1.03, staring: 0.66 };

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
 * A PRF too low for the beam, at which the echo of the acquisition's middle comes half-way between
 * two transmissions. The image there then shows ghosts, and is not blanked.
 */
export function tooLowPrf(acquisition: Acquisition): number {
  const { radar, trajectory, flown, duration } = acquisition;
  const time = duration / 2;
  const beam = beamAt(trajectory, flown, time);
  const centre = groundPoint(beam.position, beam.boresight, piecewiseAt(acquisition.groundHeight, time));
  const isStaring = Math.abs(offsetInBeam(beamAt(trajectory, flown, 0), beamwidthsOf(radar), centre).azimuth) < 0.5;
  const wanted =
    BAD_OVERSAMPLING[isStaring ? 'staring' : 'sliding'] *
    beamDopplerBandwidth(radar, beam, velocityAt(trajectory, time));
  const { near, far } = heardRanges(acquisition, time);
  const delay = roundTripTime((near + far) / 2);
  return Math.round((Math.max(0, Math.floor(wanted * delay - 0.5)) + 0.5) / delay);
}
