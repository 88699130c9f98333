import { TooLargeError, withScratch, type DeviceArray, type Runner, type Samples } from '../compute/backend';
import { Autofocus } from '../focus/autofocus/autofocus';
import type { Focuser, FocusOutput, FocusRunner, FocusTask } from '../focus/focuser';
import type { FocusOptions } from '../focus/options';
import type { Wave, World } from '../ground/scene';
import type { Vec3 } from '../math/vec3';
import type { LitDwell } from '../radar/dwell';
import { dwellsIn } from '../recording/dwells';
import type { Patch } from '../recording/patch';
import type { Recording } from '../recording/recording';
import { AreaSwath } from './area-swath';
import { autofocusPatches } from './autofocus-patches';
import { BeamSwath } from './beam-swath';
import {
  allOf,
  cellArea,
  halvesOf,
  patchesOf,
  pointTargets,
  type PatchOfTargets,
  type PatchRules,
  type Targets,
} from './patches';
import type { Surface } from './raster-ground';
import type { Swath } from './swath';

/** Over this share of a dwell, an error that bends the phase by ten cycles over all of it leaves a sixth of a cycle. */
const TOO_SHORT_TO_BLUR = 1 / 8;

/** One recording, made ready for a focuser. */
export class Shot {
  readonly recording: Recording;
  readonly rules: PatchRules;
  readonly memory: FocusTask['memory'] = new Map();
  /** The same for the recording once it is autofocused, since a focuser may keep a whole image there. */
  readonly autofocusedMemory: FocusTask['memory'] = new Map();
  private table?: Swath;
  private corrector?: Autofocus;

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

  get autofocus(): Autofocus {
    return (this.corrector ??= new Autofocus(this.recording, autofocusPatches(this.swath, this.rules.mostBand)));
  }

  /** The recording with its phase error taken out, at least over a patch's aperture. */
  async autofocused(runner: Runner, { aperture, frame, standsFor }: Patch): Promise<Recording> {
    const { recording } = this;
    // Stored echoes may be focused whole for their first patch. A simulated strip may be long, and its overview need not wait.
    const isStored = recording.history !== undefined;
    const dwell = standsFor?.dwellOf(frame.centre) ?? aperture;
    if (!isStored && aperture.end - aperture.start < TOO_SHORT_TO_BLUR * (dwell.end - dwell.start)) return recording;
    await this.autofocus.settle(runner, isStored ? recording.span : aperture);
    return this.autofocus.recording;
  }
}

export interface ImagerOptions extends FocusOptions {
  /** Resolution cells averaged along each axis at full resolution. */
  readonly looks: number;
  /** Whether the phase error is found from the echoes, and taken out. */
  readonly autofocus?: boolean;
}

/** Focuses any part of some recordings. It holds nothing on a backend between calls. */
export class Imager {
  constructor(
    readonly shots: readonly Shot[],
    readonly focuser: Focuser,
    readonly options: ImagerOptions,
    readonly surface: Surface,
    /** What is really there, where the echoes are simulated. */
    readonly scene?: World,
  ) {}

  waveOf({ recording }: Shot): Wave {
    return { carrierHz: recording.carrier };
  }

  /** Queues the work of one patch, and frees whatever that allocated. */
  private async focusInto(
    runner: FocusRunner,
    shot: Shot,
    { patch, members }: PatchOfTargets,
    targets: Targets,
    output: FocusOutput,
  ): Promise<void> {
    const recording = this.options.autofocus ? await shot.autofocused(runner, patch) : shot.recording;
    const memory = recording === shot.recording ? shot.memory : shot.autofocusedMemory;
    return withScratch(runner.backend, (backend) => {
      const places = targets.placesIn(backend, patch.frame, members);
      return this.focuser.focus({
        ...runner,
        backend,
        recording,
        options: this.options,
        patch,
        places,
        output,
        memory,
      });
    });
  }

  /** A complex sample for each Earth-fixed point, whose power at a reflector is its cross-section. */
  focusPatch(runner: FocusRunner, shot: Shot, patch: Patch, points: Float64Array): Promise<Samples> {
    const targets = pointTargets(points);
    return withScratch(runner.backend, async (backend) => {
      const samples = backend.allocate(2 * targets.steps.length);
      await this.focusInto(runner, shot, { patch, members: allOf(targets) }, targets, { samples, first: 0, gain: 1 });
      return backend.read(samples);
    });
  }

  /**
   * Complex samples whose power is sigma zero, in an array that the caller frees. They lie in the order of the parts,
   * and of each part's members. A patch that is too large for the device is done in halves.
   */
  async focusTargets(
    runner: FocusRunner,
    shot: Shot,
    targets: Targets,
    resolution: number,
    rules = shot.rules,
  ): Promise<{ samples: DeviceArray; parts: PatchOfTargets[] }> {
    const samples = runner.backend.allocate(2 * targets.steps.length * targets.samplesEach);
    const parts: PatchOfTargets[] = [];
    let first = 0;
    const focusPart = async (part: PatchOfTargets): Promise<void> => {
      try {
        const gain = 1 / Math.sqrt(cellArea(shot.recording, part.patch));
        await this.focusInto(runner, shot, part, targets, { samples, first, gain });
        parts.push(part);
        first += part.members.length * targets.samplesEach;
      } catch (error) {
        const halves = error instanceof TooLargeError && halvesOf(shot.recording, part, targets);
        if (!halves) throw error;
        for (const half of halves) await focusPart(half);
      }
      await runner.checkpoint?.();
    };
    for (const part of patchesOf(shot.swath, targets, resolution, rules)) await focusPart(part);
    return { samples, parts };
  }
}
