import { groundPoint } from '../../earth/wgs84';
import { piecewiseAt } from '../../math/polynomial';
import { clamp, lastAtOrBefore, linspace } from '../../math/scalar';
import { angleBetween, distance, dot, norm, scale, unit, type Vec3 } from '../../math/vec3';
import { velocityAt } from '../../orbit/trajectory';
import { pulseAt, type Acquisition } from '../../radar/acquisition';
import { bodyMotionAt, headingFromRest } from '../../radar/attitude';
import { angleAt, beamAt, scanAt } from '../../radar/beam';
import { beamDopplerBandwidth } from '../../radar/doppler';

/** The platform and the radar at one time. */
export interface Instant {
  readonly time: number;
  /** Where the design beam's centre meets the ground. */
  readonly centre: Vec3;
  /** 1 where the beam looks to the right of the track, and -1 to the left. */
  readonly side: number;
  /** The body's angles from the platform's rest attitude. */
  readonly yaw: number;
  readonly pitch: number;
  readonly roll: number;
  readonly rollRate: number;
  readonly rollAcceleration: number;
  /** The sizes of the body's whole rate and acceleration, against the stars. */
  readonly bodyRate: number;
  readonly bodyAcceleration: number;
  /** The array's angles. In elevation, positive is away from the nadir. */
  readonly elevationScan: number;
  readonly scan: number;
  readonly flownScan: number;
  /** From the plane of zero Doppler, positive ahead. */
  readonly squint: number;
  /** From the direction to the Earth's centre: the lesser of the design's and the flown. */
  readonly look: number;
  readonly slantRange: number;
  readonly prf: number;
  readonly dopplerBandwidth: number;
  /** Bits a second. */
  readonly dataRate: number;
}

/** Complex samples for each hertz of bandwidth. */
export const SAMPLING_RATIO = 1.2;

export function prfAt({ pulses: { times } }: Pick<Acquisition, 'pulses'>, time: number): number {
  const pulse = clamp(lastAtOrBefore(times, time), 0, times.length - 2);
  return 1 / (times[pulse + 1] - times[pulse]);
}

function instantAt(acquisition: Acquisition, restsAtZeroDoppler: boolean, time: number): Instant {
  const { trajectory, design, flown, radar } = acquisition;
  const beam = beamAt(trajectory, design, time);
  const flownBeam = beamAt(trajectory, flown, time);
  const height = piecewiseAt(acquisition.groundHeight, time);
  const centre = groundPoint(beam.position, beam.boresight, height);
  const down = scale(beam.position, -1);
  const prf = prfAt(acquisition, time);
  const samplingHz = acquisition.samplingHz ?? SAMPLING_RATIO * radar.bandwidthHz;
  const samples = acquisition.pulses.windowLengths[pulseAt(acquisition, time)] * samplingHz;
  const heading = headingFromRest(trajectory, design, time, restsAtZeroDoppler);
  const body = bodyMotionAt(trajectory, design, time);
  const side = Math.sign(piecewiseAt(design.roll, time) + angleAt(design.elevationScan, time));
  return {
    time,
    centre,
    side,
    yaw: heading.yaw,
    pitch: heading.pitch + angleAt(design.pitch, time),
    roll: piecewiseAt(design.roll, time),
    rollRate: piecewiseAt(design.roll, time, 1),
    rollAcceleration: piecewiseAt(design.roll, time, 2),
    bodyRate: norm(body.rate),
    bodyAcceleration: norm(body.acceleration),
    elevationScan: side * angleAt(design.elevationScan, time),
    scan: scanAt(design, time),
    flownScan: scanAt(flown, time),
    squint: Math.asin(dot(flownBeam.boresight, unit(velocityAt(trajectory, time)))),
    look: Math.min(angleBetween(down, beam.boresight), angleBetween(down, flownBeam.boresight)),
    slantRange: distance(centre, beam.position),
    prf,
    dopplerBandwidth: beamDopplerBandwidth(radar, flownBeam, velocityAt(trajectory, time)),
    dataRate: prf * samples * 2 * radar.bitsPerSample,
  };
}

/** Even steps, and every knot of the laws, since that is where a spline's acceleration and a flown scan peak. */
export function motionOf(acquisition: Acquisition, restsAtZeroDoppler: boolean): Instant[] {
  const { duration, design, flown } = acquisition;
  const knots = [...design.roll.starts, ...flown.scan.starts].filter((time) => time > 0 && time < duration);
  const times = [...new Set([...linspace(0, duration, 401), ...knots])].sort((a, b) => a - b);
  return times.map((time) => instantAt(acquisition, restsAtZeroDoppler, time));
}
