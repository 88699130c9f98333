import { upAt } from '../../earth/wgs84';
import { clamp, lerp, tabulate } from '../../math/scalar';
import { dot, norm, subtract, type Vec3 } from '../../math/vec3';
import { velocityAt } from '../../orbit/trajectory';
import { heardRanges, type Acquisition, type Margins } from '../../radar/acquisition';
import { beamwidthsOf } from '../../radar/antenna';
import { beamAt, offsetInBeam, type Beam, type BeamOffset, type FlightError } from '../../radar/beam';
import { stepsToFollow } from '../../radar/dwell';
import type { RangeSpan } from '../../radar/footprint';
import { middleOf, type Dwell } from '../../radar/resolution';
import { OCTAGON } from '../passes/breadth';

/** One way in which the truth may depart from a plan: in the flight, and by metres of ground above its assumed height. */
export interface Departure {
  readonly error: FlightError;
  readonly rise: number;
}

/** The corners of a shape that holds every error within the margins. */
export function extremeDepartures({ pointingError, timingError, heightError }: Margins): Departure[] {
  if (pointingError + timingError + heightError === 0) return [];
  const eitherWay = (size: number) => (size > 0 ? [-size, size] : [0]);
  const headings = tabulate(pointingError > 0 ? 8 : 1, (k) => ((k + 0.5) * Math.PI) / 4);
  const size = OCTAGON * pointingError;
  const errors = eitherWay(timingError).flatMap((lead) =>
    headings.map((heading) => ({ azimuth: size * Math.cos(heading), elevation: size * Math.sin(heading), lead })),
  );
  return errors.flatMap((error) => eitherWay(heightError).map((rise) => ({ error, rise })));
}

/** A place at one moment: where it is in the beam, and how a second of lead and a metre of height would move it. */
interface Sighting {
  readonly time: number;
  readonly at: BeamOffset;
  readonly perLead: BeamOffset;
  readonly perRise: BeamOffset;
  /** Metres of range to spare at each end of the receive window, and the change of range for the same two errors. */
  readonly nearRoom: number;
  readonly farRoom: number;
  readonly rangePerLead: number;
  readonly rangePerRise: number;
}

/** A dwell under some departure, as straight lines between sightings give it. */
export interface RoughDwell extends Dwell {
  /** The share of it in which the receive window may miss the echo. */
  readonly unheard: number;
  /** Half beamwidths from the beam's centre to the place, when the acquisition starts or ends. Under 1, it is cut short. */
  readonly clearance: number;
}

const STEPS_IN_DWELL = 10;
/** A place is followed this many half beamwidths beyond where it could be lit. */
const NEAR_EDGE = 0.03;

/**
 * There are up to 32 extreme departures, and finding each one's dwell exactly would take most of a plan's time. Errors are
 * small, so they move a place through the beam in proportion. This returns a function that follows a place once, and gives
 * its rough dwell under any departure.
 */
export function roughDwellFinder(acquisition: Acquisition, margins: Margins) {
  const { trajectory, duration, radar, flown } = acquisition;
  const widths = beamwidthsOf(radar);
  const law = { ...flown, scanStep: 0 };
  const steps = stepsToFollow(acquisition, law);
  const moments: { beam: Beam; velocity: Vec3; heard: RangeSpan }[] = [];
  const momentAt = (step: number, time: number) =>
    (moments[step] ??= {
      beam: beamAt(trajectory, law, time),
      velocity: velocityAt(trajectory, time),
      heard: heardRanges(acquisition, time),
    });
  const edge = 1 + NEAR_EDGE + flown.scanStep / widths.azimuth;
  const pointingShift = (2 * OCTAGON * margins.pointingError) / Math.min(widths.azimuth, widths.elevation);
  const sizeOf = ({ azimuth, elevation }: BeamOffset) => Math.sqrt(azimuth * azimuth + elevation * elevation);

  function sightingOf(place: Vec3, up: Vec3, step: number): Sighting {
    const time = (duration * step) / steps;
    const { beam, velocity, heard } = momentAt(step, time);
    const sight = subtract(place, beam.position);
    const range = norm(sight);
    const inBeam = (move: Vec3, sign: number) => ({
      azimuth: (2 * sign * dot(move, beam.azimuthAxis)) / range / widths.azimuth,
      elevation: (2 * sign * dot(move, beam.elevationAxis)) / range / widths.elevation,
    });
    return {
      time,
      at: offsetInBeam(beam, widths, place),
      perLead: inBeam(velocity, -1),
      perRise: inBeam(up, 1),
      nearRoom: range - heard.near,
      farRoom: heard.far - range,
      rangePerLead: -dot(velocity, sight) / range,
      rangePerRise: dot(up, sight) / range,
    };
  }

  const isBeyondReach = ({ at, perLead, perRise }: Sighting) =>
    sizeOf(at) > edge + pointingShift + margins.timingError * sizeOf(perLead) + margins.heightError * sizeOf(perRise);

  /** From the middle of a dwell outwards, as far as any departure could bring the place into the beam. */
  function trackOf(place: Vec3, dwell: Dwell): Sighting[] {
    const up = upAt(place);
    const stride = Math.max(1, Math.floor(((dwell.end - dwell.start) * steps) / duration / STEPS_IN_DWELL));
    const middle = Math.round((middleOf(dwell) * steps) / duration);
    const outwards = (way: number) => {
      const side: Sighting[] = [];
      for (let step = middle; way > 0 ? step < steps : step > 0;) {
        step = clamp(step + way * stride, 0, steps);
        if (isBeyondReach(side[side.push(sightingOf(place, up, step)) - 1])) break;
      }
      return side;
    };
    return [...outwards(-1).reverse(), sightingOf(place, up, middle), ...outwards(1)];
  }

  function dwellOn(track: readonly Sighting[], { error, rise }: Departure): RoughDwell {
    const { lead } = error;
    const ahead = (2 * error.azimuth) / widths.azimuth;
    const aside = (2 * error.elevation) / widths.elevation;
    const best = { start: 0, end: 0, unheard: 0, clearance: Infinity };
    let start = NaN;
    let unheard = 0;
    let lastX = 0;
    let lastY = 0;
    let wasHeard = true;
    for (let k = 0; k < track.length; k++) {
      const { time, at, perLead, perRise, nearRoom, farRoom, rangePerLead, rangePerRise } = track[k];
      const x = at.azimuth - ahead + lead * perLead.azimuth + rise * perRise.azimuth;
      const y = at.elevation - aside + lead * perLead.elevation + rise * perRise.elevation;
      const farther = lead * rangePerLead + rise * rangePerRise;
      const isHeard = nearRoom + farther >= 0 && farRoom - farther >= 0;
      if (time === 0 || time >= duration - 1e-9) best.clearance = Math.min(best.clearance, Math.sqrt(x * x + y * y));
      if (k > 0) {
        // Where the step from the last sighting lies inside the unit circle, as shares of the step.
        const length = (x - lastX) ** 2 + (y - lastY) ** 2 || 1e-30;
        const nearest = -(lastX * (x - lastX) + lastY * (y - lastY)) / length;
        const half = Math.sqrt(nearest * nearest + (1 - lastX * lastX - lastY * lastY) / length);
        const from = lerp(track[k - 1].time, time, Math.max(0, nearest - half));
        const to = lerp(track[k - 1].time, time, Math.min(1, nearest + half));
        if (to > from) {
          if (Number.isNaN(start)) {
            start = from;
            unheard = 0;
          }
          if (!isHeard || !wasHeard) unheard += to - from;
          if (to - start > best.end - best.start) {
            best.start = start;
            best.end = to;
            best.unheard = unheard / (to - start);
          }
        }
        if (!(to > from && nearest + half >= 1)) start = NaN;
      }
      lastX = x;
      lastY = y;
      wasHeard = isHeard;
    }
    return best;
  }

  return (place: Vec3, dwell: Dwell): ((departure: Departure) => RoughDwell) => {
    const track = trackOf(place, dwell);
    return (departure) => dwellOn(track, departure);
  };
}
