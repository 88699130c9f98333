import { groundPoint } from '../../earth/wgs84';
import { piecewiseAt } from '../../math/polynomial';
import { clamp, lastAtOrBefore, linspace } from '../../math/scalar';
import { angleBetween, distance, scale, type Vec3 } from '../../math/vec3';
import { velocityAt } from '../../orbit/trajectory';
import type { Acquisition } from '../../radar/acquisition';
import { beamwidthsOf } from '../../radar/antenna';
import { beamAt, scanAt } from '../../radar/beam';
import { beamDopplerBandwidth } from '../../radar/doppler';
import { rangeSpan } from '../../radar/footprint';
import { roundTripTime } from '../../radar/radar';

/** The platform and the radar at one time. */
export interface Instant {
  readonly time: number;
  /** Where the design beam's centre meets the ground. */
  readonly centre: Vec3;
  readonly roll: number;
  readonly rollRate: number;
  readonly rollAcceleration: number;
  readonly scan: number;
  readonly flownScan: number;
  /** From the direction to the Earth's centre: the lesser of the design's and the flown. */
  readonly look: number;
  readonly slantRange: number;
  readonly prf: number;
  readonly dopplerBandwidth: number;
  /** Bits a second. */
  readonly dataRate: number;
}

/** Complex samples for each hertz of bandwidth. */
const SAMPLING_RATIO = 1.2;

export function prfAt({ pulses: { times } }: Pick<Acquisition, 'pulses'>, time: number): number {
  const pulse = clamp(lastAtOrBefore(times, time), 0, times.length - 2);
  return 1 / (times[pulse + 1] - times[pulse]);
}

function instantAt(acquisition: Acquisition, time: number): Instant {
  const { trajectory, design, flown, radar } = acquisition;
  const [beam, flownBeam] = [beamAt(trajectory, design, time), beamAt(trajectory, flown, time)];
  const height = piecewiseAt(acquisition.groundHeight, time);
  const centre = groundPoint(beam.position, beam.boresight, height);
  const { near, far } = rangeSpan(flownBeam, beamwidthsOf(radar), height);
  const down = scale(beam.position, -1);
  const prf = prfAt(acquisition, time);
  const samples = (roundTripTime(far - near) + radar.pulseWidthS) * SAMPLING_RATIO * radar.bandwidthHz;
  return {
    time,
    centre,
    roll: piecewiseAt(design.roll, time),
    rollRate: piecewiseAt(design.roll, time, 1),
    rollAcceleration: piecewiseAt(design.roll, time, 2),
    scan: scanAt(design, time),
    flownScan: scanAt(flown, time),
    look: Math.min(angleBetween(down, beam.boresight), angleBetween(down, flownBeam.boresight)),
    slantRange: distance(centre, beam.position),
    prf,
    dopplerBandwidth: beamDopplerBandwidth(radar, flownBeam, velocityAt(trajectory, time)),
    dataRate: prf * samples * 2 * radar.bitsPerSample,
  };
}

/** Even steps, and every knot of the laws, since that is where a spline's acceleration and a flown scan peak. */
export function motionOf(acquisition: Acquisition): Instant[] {
  const { duration, design, flown } = acquisition;
  const knots = [...design.roll.starts, ...flown.scan.starts].filter((time) => time > 0 && time < duration);
  const times = [...new Set([...linspace(0, duration, 401), ...knots])].sort((a, b) => a - b);
  return times.map((time) => instantAt(acquisition, time));
}
