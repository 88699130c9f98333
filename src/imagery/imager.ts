import { TooLargeError, withScratch, type Samples } from '../compute/backend';
import type { Focuser, FocusRunner, FocusTask } from '../focus/focuser';
import type { FocusOptions } from '../focus/options';
import type { Scene } from '../ground/scene';
import { turnSample } from '../math/complex';
import type { Vec3 } from '../math/vec3';
import type { LitDwell } from '../radar/dwell';
import { twoWayWavenumber } from '../radar/radar';
import { dwellsIn } from '../recording/dwells';
import { toRadar } from '../recording/frame';
import { bandOf, type Patch } from '../recording/gate';
import type { Recording } from '../recording/recording';
import { AreaSwath } from './area-swath';
import { BeamSwath } from './beam-swath';
import { cellArea, halvesOf, patchesOf, pointsOf, type PatchOfTargets, type PatchRules, type Targets } from './patches';
import type { Swath } from './swath';

/** One recording, made ready for a focuser. */
export class Shot {
  readonly recording: Recording;
  readonly rules: PatchRules;
  readonly memory: FocusTask['memory'] = new Map();
  private table?: Swath;

  /** `dwellsOf` is for a source that knows its beam between the pulses too. */
  constructor(
    source: Recording,
    { mostCells, mostCoarsening, fromStart, tune }: Focuser,
    options: FocusOptions,
    readonly dwellsOf: (point: Vec3) => LitDwell[] = (point) => dwellsIn(source, point),
  ) {
    const { recording, bandShare } = tune?.(source, options) ?? { recording: source, bandShare: 1 };
    this.recording = recording;
    this.rules = { mostCells, mostCoarsening, fromStart, mostBand: bandShare };
  }

  get swath(): Swath {
    const { recording } = this;
    return (this.table ??= recording.beam ? new BeamSwath(recording, recording.beam) : new AreaSwath(recording));
  }
}

/** The ground onto which an image is laid. */
export interface Surface {
  readonly isLevel: boolean;
  readonly heightAt: (lonDeg: number, latDeg: number) => number;
}

export interface ImagerOptions extends FocusOptions {
  /** Resolution cells averaged along each axis at full resolution. */
  readonly looks: number;
}

/** A GPU is kept busy with several small patches at once, up to this many samples, while the host prepares more. */
const SAMPLES_IN_FLIGHT = 100_000;

/** Focuses any part of some recordings. It holds nothing on a backend between calls. */
export class Imager {
  constructor(
    readonly shots: readonly Shot[],
    readonly focuser: Focuser,
    readonly options: ImagerOptions,
    readonly surface: Surface,
    /** What is really there, where the echoes are simulated. */
    readonly scene?: Scene,
  ) {}

  /** Runs `use` on the task of focusing a patch, and frees whatever it allocated. */
  withTask<T>(
    runner: FocusRunner,
    { recording, memory }: Shot,
    patch: Patch,
    points: Float64Array,
    use: (task: FocusTask) => Promise<T>,
  ): Promise<T> {
    return withScratch(runner.backend, (backend) =>
      use({ ...runner, backend, recording, options: this.options, patch, points, memory }),
    );
  }

  focusPatch(runner: FocusRunner, shot: Shot, patch: Patch, points: Float64Array): Promise<Samples> {
    return this.withTask(runner, shot, patch, points, (task) => this.focuser.focus(task));
  }

  /** Writes a patch's samples among those of all the targets. A patch that is too large for the device is done in halves. */
  private async focusPart(
    runner: FocusRunner,
    shot: Shot,
    part: PatchOfTargets,
    points: Float64Array,
    rules: PatchRules,
    into: Float32Array,
  ): Promise<void> {
    const { patch, members } = part;
    try {
      const own = pointsOf(points, members);
      const focused = await this.focusPatch(runner, shot, patch, own);
      if (rules.isCoherent) restoreCarrier(shot.recording, patch, own, focused);
      const gain = 1 / Math.sqrt(cellArea(shot.recording, patch));
      members.forEach((member, i) => {
        into[2 * member] = gain * focused[2 * i];
        into[2 * member + 1] = gain * focused[2 * i + 1];
      });
    } catch (error) {
      const halves = error instanceof TooLargeError && halvesOf(shot.recording, part, points);
      if (!halves) throw error;
      for (const half of halves) {
        await this.focusPart(runner, shot, half, points, rules, into);
        await runner.checkpoint?.();
      }
    }
  }

  /** A complex sample for each target, whose power is sigma zero. */
  async focusTargets(
    runner: FocusRunner,
    shot: Shot,
    targets: Targets,
    resolution: number,
    rules = shot.rules,
  ): Promise<Float32Array> {
    const samples = new Float32Array(2 * targets.steps.length);
    let flying: Promise<void>[] = [];
    let load = 0;
    for (const part of patchesOf(shot.swath, targets, resolution, rules)) {
      flying.push(this.focusPart(runner, shot, part, targets.points, rules, samples));
      load += part.members.length + SAMPLES_IN_FLIGHT / 16;
      // Stored echoes reach the device only once they are read, so it cannot yet tell whether it has room.
      if (runner.backend.name === 'webgpu' && !shot.recording.history && load < SAMPLES_IN_FLIGHT) continue;
      await allEnded(flying);
      flying = [];
      load = 0;
      await runner.checkpoint?.();
    }
    await allEnded(flying);
    return samples;
  }
}

/** Each patch is at its own baseband. With the carrier put back, their phases run on from one to the next. */
function restoreCarrier(recording: Recording, patch: Patch, points: Float64Array, samples: Samples): void {
  const wavenumber = twoWayWavenumber(bandOf(recording, patch).carrier);
  const radar = new Float64Array(2);
  for (let i = 0; 2 * i < samples.length; i++) {
    toRadar(patch.frame, points[3 * i], points[3 * i + 1], points[3 * i + 2], radar);
    turnSample(samples, i, wavenumber * radar[1]);
  }
}

/** As `Promise.all`, but nothing is still using the device when a failure is reported. */
async function allEnded(pending: readonly Promise<void>[]): Promise<void> {
  await Promise.allSettled(pending);
  await Promise.all(pending);
}
