import { shareToEdge, type Strip } from '../earth/strip';
import { groundPoint, upAt } from '../earth/wgs84';
import { clamp, lerp, linspace, maxOf, mean, minOf, tabulate } from '../math/scalar';
import { addScaled, distance, scale, type Vec3 } from '../math/vec3';
import { offsetInBeam } from '../radar/beam';
import type { RangeSpan } from '../radar/footprint';
import type { Dwell } from '../radar/resolution';
import { heardFootprint } from '../recording/footprint';
import type { RecordedBeam, Recording } from '../recording/recording';
import { finestResolution, type Footprint, type Swath } from './swath';

/** A dwell is taken no shorter than this many half beamwidths, so that the swath's very edge still focuses. */
const SHORTEST_CHORD = 0.8;

/** The ground within a beam's half-power ellipse. It tabulates the beam at steps of about half its radius. */
export class BeamSwath implements Swath {
  readonly footprints: readonly Footprint[];
  readonly resolution: number;
  readonly width: number;
  readonly narrowest: number;
  step = 0;
  radius = 0;
  /** Twelve numbers a step: the position, the boresight, and the two axes over their half-widths. */
  private readonly beams: Float64Array;
  private readonly travelled: number[] = [0];
  /** The ranges that are received at each step, where a window cuts off some of the footprint. */
  private readonly windows?: readonly RangeSpan[];
  private readonly bounds?: Strip;
  private readonly lastStep: number;
  private readonly offsets = new Float64Array(4);

  constructor(
    readonly recording: Recording,
    { widths, at: beamAt }: RecordedBeam,
  ) {
    const { span, groundHeightAt, heardAt } = recording;
    const moved = (from: number, to: number) => {
      const { position, boresight } = beamAt(from);
      const { azimuth, elevation } = offsetInBeam(
        beamAt(to),
        widths,
        groundPoint(position, boresight, groundHeightAt(from)),
      );
      return Math.hypot(azimuth, elevation) || 0;
    };
    const samples = linspace(span.start, span.end, 33);
    const fastest = maxOf(tabulate(32, (i) => moved(samples[i], samples[i + 1])));
    this.lastStep = clamp(Math.ceil(64 * fastest), 32, 20_000);
    const times = linspace(span.start, span.end, this.lastStep + 1);
    this.windows = heardAt && times.map(heardAt);
    this.bounds = recording.isBounded ? recording.scene : undefined;
    this.beams = new Float64Array(12 * times.length);
    this.footprints = times.map((time, i) => {
      const beam = beamAt(time);
      const azimuth = scale(beam.azimuthAxis, 1 / Math.tan(widths.azimuth / 2));
      const elevation = scale(beam.elevationAxis, 1 / Math.tan(widths.elevation / 2));
      this.beams.set([...beam.position, ...beam.boresight, ...azimuth, ...elevation], 12 * i);
      if (i > 0) this.travelled.push(this.travelled[i - 1] + moved(times[i - 1], time));
      const { centre, outline } = heardFootprint(beam, widths, groundHeightAt(time), this.windows?.[i]);
      const radii = outline.map((edge) => distance(edge, centre));
      const foot = addScaled(centre, upAt(centre), -groundHeightAt(time));
      return { centre, foot, least: 0.8 * minOf(radii), most: 1.15 * maxOf(radii) };
    });

    const probes = [0.3, 0.5, 0.7].map((share) => Math.round(share * this.lastStep));
    const { length, width } = this.bounds ?? { length: Infinity, width: Infinity };
    this.width = Math.min(2 * mean(probes.map((i) => this.footprints[i].most)), Math.max(length, width));
    this.narrowest = Math.min(2 * mean(probes.map((i) => this.footprints[i].least)), length, width);
    this.resolution = minOf(
      probes.map((i) => {
        const { centre } = this.footprints[i];
        return finestResolution(recording, centre, this.dwellOf(centre, i));
      }),
    );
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

  stepsNear(centre: Vec3, radius: number, among: Iterable<number> = this.footprints.keys()): number[] {
    const touches = (step: number) => {
      const { centre: own, most } = this.footprints[step];
      return distance(own, centre) < radius + 1.5 * most + 2000;
    };
    return [...among].filter(touches);
  }

  closestOf(steps: readonly number[], point: Vec3): number {
    let best = steps[0];
    let least = Infinity;
    for (const step of steps) {
      const radius = this.radiusAt(step, point);
      if (radius < least) {
        best = step;
        least = radius;
      }
    }
    return best;
  }

  locate(x: number, y: number, z: number, guess: number): void {
    this.walk(x, y, z, guess);
    if (this.windows) this.radius = Math.max(this.radius, this.placeInWindow(this.windows, x, y, z));
    if (this.bounds) this.radius = Math.max(this.radius, shareToEdge(this.bounds, x, y, z));
  }

  /** Walks from a guess to the beam's closest approach, and sets `step`, and `radius` in half beamwidths. */
  private walk(x: number, y: number, z: number, guess: number): void {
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
        return;
      }
      heading = onward;
    }
  }

  /** 0 in the middle of the receive window, and 1 at either end, as the radius is at the beam's edge. */
  private placeInWindow(windows: readonly RangeSpan[], x: number, y: number, z: number): number {
    const placeAt = (step: number) => {
      const { near, far } = windows[step];
      const at = 12 * step;
      const range = Math.sqrt(
        (x - this.beams[at]) ** 2 + (y - this.beams[at + 1]) ** 2 + (z - this.beams[at + 2]) ** 2,
      );
      return (2 * range - near - far) / (far - near);
    };
    const whole = Math.min(Math.floor(this.step), this.lastStep - 1);
    return Math.abs(lerp(placeAt(whole), placeAt(whole + 1), this.step - whole));
  }

  travelledBy(step: number): number {
    const whole = Math.min(Math.floor(step), this.lastStep - 1);
    return lerp(this.travelled[whole], this.travelled[whole + 1], step - whole);
  }

  dwellOf(point: Vec3, guess: number): Dwell {
    const { offsets, lastStep } = this;
    this.walk(...point, guess);
    const limit = Math.max(1, Math.hypot(this.radius, SHORTEST_CHORD / 2));
    const edge = (heading: number) => {
      let outside = heading < 0 ? Math.floor(this.step) : Math.ceil(this.step);
      while (outside >= 0 && outside <= lastStep && this.radiusAt(outside, point) < limit) outside += heading;
      if (outside < 0 || outside > lastStep) return clamp(outside, 0, lastStep);
      this.offsetAt(clamp(outside - heading, 0, lastStep), ...point, 2);
      const a = offsets[0];
      const e = offsets[1];
      const da = offsets[2] - offsets[0];
      const de = offsets[3] - offsets[1];
      const square = da * da + de * de;
      const middle = a * da + e * de;
      const inward =
        (-middle - Math.sqrt(Math.max(0, middle * middle - square * (a * a + e * e - limit * limit)))) / square;
      return outside - heading * (inward || 0);
    };
    const { start, end } = this.recording.span;
    return { start: lerp(start, end, edge(-1) / lastStep), end: lerp(start, end, edge(1) / lastStep) };
  }
}
