import { TooLargeError, withScratch, type Backend, type Samples } from '../compute/backend';
import type { Patch } from '../echo/block';
import { trueTrajectory } from '../echo/orbit-error';
import { patternScatterers } from '../echo/scene/reflectors';
import { buildScene, type Scene } from '../echo/scene/scene';
import { simulateEchoes, type World } from '../echo/simulate';
import type { Focuser, FocusTask } from '../focus/focuser';
import { algorithmOf, focuserFor } from '../focus/focusers';
import type { Acquisition } from '../radar/acquisition';
import { asImaged, type ImagingJob } from './job';
import { cellArea, halvesOf, patchesOf, pointsOf, type PatchOfTargets, type PatchRules, type Targets } from './patches';
import { Swath } from './swath';

/** One acquisition, made ready for imaging. */
export class Pass {
  readonly memory = new Map<string, unknown>();
  private table?: Swath;

  constructor(
    readonly acquisition: Acquisition,
    readonly world: World,
  ) {}

  get swath(): Swath {
    return (this.table ??= new Swath(this.acquisition));
  }
}

/** Where and how a piece of work runs. */
export interface Work extends Pick<FocusTask, 'until' | 'report'> {
  readonly backend: Backend;
  /** Awaited between patches. It cancels the work by throwing. */
  readonly checkpoint?: () => Promise<void>;
}

/** A GPU is kept busy with several small patches at once, up to this many samples, while the host prepares more. */
const SAMPLES_IN_FLIGHT = 100_000;

/** Simulates and focuses any part of a plan. It holds nothing on a backend between calls. */
export class Imager {
  readonly passes: readonly Pass[];
  readonly rules: PatchRules;

  private constructor(
    readonly job: ImagingJob,
    readonly focuser: Focuser,
    readonly scene: Scene,
  ) {
    const { imaging } = job.scenario;
    const { mostCells, fromStart } = focuser;
    this.rules = { mostCells, fromStart, mostBand: focuser.bandShare?.(job.design) ?? 1 };
    const [noise, interference] = [imaging.noise, imaging.lostPulses !== 'none'];
    this.passes = job.acquisitions.map((acquisition) => {
      const trajectory = trueTrajectory(acquisition, imaging.orbitError);
      const imaged = asImaged(acquisition, imaging);
      return new Pass(focuser.tune?.(imaged, job.design) ?? imaged, { scene, trajectory, noise, interference });
    });
  }

  static async open(job: ImagingJob): Promise<Imager> {
    const { scenario, design, reflectors } = job;
    const focuser = focuserFor(algorithmOf(scenario, design), design);
    return new Imager(job, focuser, await buildScene(scenario, [...reflectors, ...patternScatterers(scenario)]));
  }

  /** Runs `use` on the task of focusing a patch, and frees whatever it allocated. */
  withTask<T>(
    { backend, until, report }: Work,
    pass: Pass,
    patch: Patch,
    points: Float64Array,
    use: (task: FocusTask) => Promise<T>,
  ): Promise<T> {
    const { acquisition, world, memory } = pass;
    const { scenario, design } = this.job;
    return withScratch(backend, (scratch) => {
      const echoes: FocusTask['echoes'] = (gate) => simulateEchoes(scratch, world, gate, patch);
      return use({ backend: scratch, acquisition, scenario, design, patch, points, echoes, until, memory, report });
    });
  }

  focusPatch(work: Work, pass: Pass, patch: Patch, points: Float64Array): Promise<Samples> {
    return this.withTask(work, pass, patch, points, (task) => this.focuser.focus(task));
  }

  /** Writes a patch's samples among those of all the targets. A patch that is too large for the device is done in halves. */
  private async focusPart(
    work: Work,
    pass: Pass,
    part: PatchOfTargets,
    points: Float64Array,
    into: Float32Array,
  ): Promise<void> {
    const { patch, members } = part;
    try {
      const focused = await this.focusPatch(work, pass, patch, pointsOf(points, members));
      const gain = 1 / Math.sqrt(cellArea(pass.acquisition, patch));
      members.forEach((member, i) => {
        into[2 * member] = gain * focused[2 * i];
        into[2 * member + 1] = gain * focused[2 * i + 1];
      });
    } catch (error) {
      const halves = error instanceof TooLargeError && halvesOf(pass.acquisition, part, points);
      if (!halves) throw error;
      for (const half of halves) {
        await this.focusPart(work, pass, half, points, into);
        await work.checkpoint?.();
      }
    }
  }

  /** A complex sample for each target, whose power is sigma zero. */
  async focusTargets(work: Work, pass: Pass, targets: Targets, resolution: number): Promise<Float32Array> {
    const samples = new Float32Array(2 * targets.steps.length);
    let flying: Promise<void>[] = [];
    let load = 0;
    for (const part of patchesOf(pass.swath, targets, resolution, this.rules)) {
      flying.push(this.focusPart(work, pass, part, targets.points, samples));
      load += part.members.length + SAMPLES_IN_FLIGHT / 16;
      if (work.backend.hasRoomToQueue && load < SAMPLES_IN_FLIGHT) continue;
      await allEnded(flying);
      flying = [];
      load = 0;
      await work.checkpoint?.();
    }
    await allEnded(flying);
    return samples;
  }
}

/** As `Promise.all`, but nothing is still using the device when a failure is reported. */
async function allEnded(pending: readonly Promise<void>[]): Promise<void> {
  await Promise.allSettled(pending);
  await Promise.all(pending);
}
