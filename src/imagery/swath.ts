import { groundPoint, upAt } from '../earth/wgs84';
import { piecewiseAt } from '../math/polynomial';
import { clamp, lerp, linspace, maxOf, mean, minOf, sum, tabulate } from '../math/scalar';
import { addScaled, distance, scale, type Vec3 } from '../math/vec3';
import { bandwidthOf, heardRanges, type Acquisition } from '../radar/acquisition';
import { beamwidthsOf } from '../radar/antenna';
import { beamAt, offsetInBeam } from '../radar/beam';
import { footprintOutline, type RangeSpan } from '../radar/footprint';
import { wavelengthOf } from '../radar/radar';
import { azimuthResolution, groundRangeResolution, type Dwell } from '../radar/resolution';

/** The footprint at one step: its centre, and the nearest and the farthest that its edge lies from it. */
export interface Footprint {
  readonly centre: Vec3;
  /** The centre, brought down to the ellipsoid. */
  readonly foot: Vec3;
  readonly least: number;
  readonly most: number;
}

/** A dwell is taken no shorter than this many half beamwidths, so that the swath's very edge still focuses. */
const SHORTEST_CHORD = 0.8;

/**
 * Tells quickly, for millions of points, when the beam passes closest and how close. It tabulates the beam at steps of
 * about half its radius; a `step` below is a place in that table, and need not be whole.
 */
export class Swath {
  readonly footprints: readonly Footprint[];
  /** The finest resolution of a typical point, and the typical footprint's long and short diameters, in metres. */
  readonly resolution: number;
  readonly width: number;
  readonly narrowest: number;
  /** Results of the last `locate`: the step of closest approach, and the distance then, in half beamwidths. */
  step = 0;
  radius = 0;
  /** Twelve numbers a step: the position, the boresight, and the two axes over their half-widths. */
  private readonly beams: Float64Array;
  /** Half beamwidths that the footprint has moved by each step. A staring beam does not move. */
  private readonly travelled: number[] = [0];
  /** The ranges that are received at each step, where a window cuts off some of the footprint. */
  private readonly windows?: readonly RangeSpan[];
  private readonly lastStep: number;
  private readonly offsets = new Float64Array(4);

  constructor(readonly acquisition: Acquisition) {
    const { trajectory, duration, radar, groundHeight } = acquisition;
    const [widths, law] = [beamwidthsOf(radar), { ...acquisition.flown, scanStep: 0 }];
    const centreAt = (time: number) => {
      const beam = beamAt(trajectory, law, time);
      return groundPoint(beam.position, beam.boresight, piecewiseAt(groundHeight, time));
    };
    const moved = (from: number, to: number) => {
      const { azimuth, elevation } = offsetInBeam(beamAt(trajectory, law, to), widths, centreAt(from));
      return Math.hypot(azimuth, elevation) || 0;
    };
    const fastest = maxOf(tabulate(32, (i) => moved((i * duration) / 32, ((i + 1) * duration) / 32)));
    this.lastStep = clamp(Math.ceil(64 * fastest), 32, 20_000);
    const times = linspace(0, duration, this.lastStep + 1);
    if (acquisition.pulses.isWindowed) this.windows = times.map((time) => heardRanges(acquisition, time));
    this.beams = new Float64Array(12 * times.length);
    this.footprints = times.map((time, i) => {
      const beam = beamAt(trajectory, law, time);
      const azimuth = scale(beam.azimuthAxis, 1 / Math.tan(widths.azimuth / 2));
      const elevation = scale(beam.elevationAxis, 1 / Math.tan(widths.elevation / 2));
      this.beams.set([...beam.position, ...beam.boresight, ...azimuth, ...elevation], 12 * i);
      if (i > 0) this.travelled.push(this.travelled[i - 1] + moved(times[i - 1], time));
      const centre = centreAt(time);
      const radii = footprintOutline(beam, widths, piecewiseAt(groundHeight, time), 8).map((edge) =>
        distance(edge, centre),
      );
      const foot = addScaled(centre, upAt(centre), -piecewiseAt(groundHeight, time));
      return { centre, foot, least: 0.8 * minOf(radii), most: 1.15 * maxOf(radii) };
    });

    const probes = [0.3, 0.5, 0.7].map((share) => Math.round(share * this.lastStep));
    this.width = (2 * sum(probes.map((i) => this.footprints[i].most))) / probes.length;
    this.narrowest = 2 * mean(probes.map((i) => this.footprints[i].least));
    const bandwidth = bandwidthOf(acquisition, acquisition.pulses.times.length >> 1);
    const finest = probes.flatMap((i) => {
      const { centre } = this.footprints[i];
      const azimuth = azimuthResolution(trajectory, this.dwellOf(centre, i), centre, wavelengthOf(radar));
      return [azimuth, groundRangeResolution(trajectory, times[i], centre, bandwidth)];
    });
    this.resolution = minOf(finest);
  }

  private offsetAt(step: number, x: number, y: number, z: number, slot: number): void {
    const { beams } = this;
    const at = 12 * step;
    const dx = x - beams[at];
    const dy = y - beams[at + 1];
    const dz = z - beams[at + 2];
    const depth = dx * beams[at + 3] + dy * beams[at + 4] + dz * beams[at + 5];
    this.offsets[slot] = (dx * beams[at + 6] + dy * beams[at + 7] + dz * beams[at + 8]) / depth;
    this.offsets[slot + 1] = (dx * beams[at + 9] + dy * beams[at + 10] + dz * beams[at + 11]) / depth;
  }

  private radiusAt(step: number, [x, y, z]: Vec3): number {
    this.offsetAt(step, x, y, z, 0);
    return Math.sqrt(this.offsets[0] ** 2 + this.offsets[1] ** 2);
  }

  /** The steps whose footprints may touch a ball. */
  stepsNear(centre: Vec3, radius: number, among: Iterable<number> = this.footprints.keys()): number[] {
    const touches = (step: number) => {
      const { centre: own, most } = this.footprints[step];
      return distance(own, centre) < radius + 1.5 * most + 2000;
    };
    return [...among].filter(touches);
  }

  /** Of some steps, the one that passes closest to a point. */
  closestOf(steps: readonly number[], point: Vec3): number {
    let [best, least] = [steps[0], Infinity];
    for (const step of steps) {
      const radius = this.radiusAt(step, point);
      if (radius < least) [best, least] = [step, radius];
    }
    return best;
  }

  /** Walks from a guess to the closest approach, and sets `step` and `radius`. */
  locate(x: number, y: number, z: number, guess: number): void {
    const { offsets, lastStep } = this;
    for (let step = Math.min(Math.floor(guess), lastStep - 1), heading = 0; ; step += heading) {
      this.offsetAt(step, x, y, z, 0);
      this.offsetAt(step + 1, x, y, z, 2);
      const da = offsets[2] - offsets[0];
      const de = offsets[3] - offsets[1];
      const share = -(offsets[0] * da + offsets[1] * de) / (da * da + de * de) || 0;
      const onward = share < 0 && step > 0 ? -1 : share > 1 && step < lastStep - 1 ? 1 : 0;
      if (onward === 0 || onward === -heading) {
        const held = clamp(share, 0, 1);
        this.step = step + held;
        this.radius = Math.sqrt((offsets[0] + held * da) ** 2 + (offsets[1] + held * de) ** 2);
        if (this.windows)
          this.radius = Math.max(this.radius, this.placeInWindow(this.windows, Math.round(this.step), x, y, z));
        return;
      }
      heading = onward;
    }
  }

  /** 0 in the middle of the receive window, and 1 at either end, as the radius is at the beam's edge. */
  private placeInWindow(windows: readonly RangeSpan[], step: number, x: number, y: number, z: number): number {
    const { near, far } = windows[step];
    const at = 12 * step;
    const range = Math.sqrt((x - this.beams[at]) ** 2 + (y - this.beams[at + 1]) ** 2 + (z - this.beams[at + 2]) ** 2);
    return Math.abs(2 * range - near - far) / (far - near);
  }

  travelledBy(step: number): number {
    const whole = Math.min(Math.floor(step), this.lastStep - 1);
    return lerp(this.travelled[whole], this.travelled[whole + 1], step - whole);
  }

  /** The dwell around the closest approach that is nearest to a guess. */
  dwellOf(point: Vec3, guess: number): Dwell {
    const { offsets, lastStep } = this;
    this.locate(...point, guess);
    const limit = Math.max(1, Math.hypot(this.radius, SHORTEST_CHORD / 2));
    const edge = (heading: number) => {
      let outside = heading < 0 ? Math.floor(this.step) : Math.ceil(this.step);
      while (outside >= 0 && outside <= lastStep && this.radiusAt(outside, point) < limit) outside += heading;
      if (outside < 0 || outside > lastStep) return clamp(outside, 0, lastStep);
      this.offsetAt(clamp(outside - heading, 0, lastStep), ...point, 2);
      const [a, e, da, de] = [offsets[0], offsets[1], offsets[2] - offsets[0], offsets[3] - offsets[1]];
      const [square, middle] = [da * da + de * de, a * da + e * de];
      const inward =
        (-middle - Math.sqrt(Math.max(0, middle * middle - square * (a * a + e * e - limit * limit)))) / square;
      return outside - heading * (inward || 0);
    };
    const secondsPerStep = this.acquisition.duration / lastStep;
    return { start: edge(-1) * secondsPerStep, end: edge(1) * secondsPerStep };
  }
}
