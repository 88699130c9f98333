import type { Runner } from '../compute/backend';
import { InputError } from '../math/errors';
import { hash } from '../math/hash';
import { GRID_OVERSAMPLING } from '../math/interpolator';
import { maxOf, minOf } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import type { Dwell } from '../radar/resolution';
import { wholeChirpRanges } from '../recording/compression';
import { FEWEST_PULSES } from '../recording/flight';
import { pulsesWithin, rangeCell, spacingFor } from '../recording/gate';
import type { Recording } from '../recording/recording';
import { AreaEchoes, nadirsOf, windowMiddles } from '../simulation/area-echoes';
import { GroundLines } from '../simulation/ground-lines';
import { rawTableOf } from '../simulation/raw-table';
import { flownRecording, simulatedRecording } from '../simulation/recording';
import { boxAreaOf, locateIn } from './box-area';
import { KEPT_DWELLS, piecesOf, stretched, TALLEST } from './ground-pieces';
import type { Box } from './mosaic';
import type { SimulatedImager } from './simulated';

export interface BoxRequest {
  readonly box: Box;
  /** An index into the plan's. By default, the one that lights most of the box. */
  readonly acquisition?: number;
  /** Of the samples, as complex64. More is refused before any is made. */
  readonly mostBytes: number;
}

/** The echoes of a box, with what a file says about them. */
export interface RecordedBox {
  readonly name: string;
  readonly satellite: string;
  readonly echoes: AreaEchoes;
  readonly recording: Recording;
  /** The finest on the ground, in metres. */
  readonly resolution: number;
  readonly dwellOf: (point: Vec3) => Dwell;
}

/** Simulates every pulse that lights a box, with all the ground in it. */
export async function recordBox(
  imager: SimulatedImager,
  runner: Runner,
  { box, acquisition: only, mostBytes }: BoxRequest,
  /** Told how many squares of ground there are, and returns what to call as each is done. */
  follow?: (squares: number) => () => void,
): Promise<RecordedBox> {
  const boxArea = boxAreaOf(imager, box, only);
  const { area, relief, shot, lit } = boxArea;
  const simulation = imager.simulations[imager.shots.indexOf(shot)];
  const { acquisition, world } = simulation;
  // A mode's processor may hear it otherwise, but a file holds the recording as it was sent.
  const recording = simulatedRecording(simulation);
  const dwells = lit.map(({ point, step }) => stretched(shot.swath.dwellOf(point, step), KEPT_DWELLS, recording.span));
  const kept = { start: minOf(dwells.map(({ start }) => start)), end: maxOf(dwells.map(({ end }) => end)) };
  const [first, end] = pulsesWithin(recording, kept);
  if (end - first < FEWEST_PULSES)
    throw new InputError('Too few pulses light that box. Give one nearer the middle of the swath.');
  const table = rawTableOf(acquisition, area, [first, end], { relief: relief + TALLEST });
  const bytes = 8 * (end - first) * table.chirps.samples;
  if (bytes > mostBytes) {
    throw new InputError(
      `The echoes of that box are ${(bytes / 1e9).toFixed(2)} GB, and the limit here is ${mostBytes / 1e9} GB. Give a smaller box, or zoom in.`,
    );
  }

  let ground: GroundLines | undefined;
  const flown = flownRecording(simulation);
  const pieces = world.cover ? await piecesOf(simulation, flown, boxArea, kept) : [];
  const { near, far } = wholeChirpRanges(table.chirps, 0);
  const nadirs = nadirsOf(simulation, table, first);
  const half = (far - near) / 2;
  const hasTail = nadirs.some((nadir) => nadir && nadir.beyond < half && nadir.beyond + nadir.tail.length > -half);
  if (pieces.length > 0 || hasTail) {
    const finest = rangeCell(table.chirps.samplingHz) / GRID_OVERSAMPLING;
    const spacing = pieces.length > 0 ? minOf(pieces.map(({ patch }) => spacingFor(flown, patch))) : finest;
    ground = new GroundLines(first, windowMiddles(table), far - near, spacing);
    for (const [line, nadir] of nadirs.entries())
      if (nadir) ground.addTail(line, nadir, hash(first + line, 2, simulation.seed));
    const tick = follow?.(pieces.length);
    for (const piece of pieces) {
      await ground.add(runner, simulation, flown, piece);
      await runner.checkpoint?.();
      tick?.();
    }
  }
  return {
    name: imager.job.scenario.name,
    satellite: acquisition.satellite,
    echoes: new AreaEchoes(simulation, area, table, first, ground),
    recording,
    resolution: shot.swath.resolution,
    dwellOf: (point) => shot.swath.dwellOf(point, locateIn(shot.swath, point).step),
  };
}
