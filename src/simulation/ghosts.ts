import { survey, type Survey } from '../ground/survey';
import { clamp, fromDecibels, maxOf, tabulate } from '../math/scalar';
import { HALF_POWER_WIDTH } from '../radar/radar';
import { noiseEquivalentSigmaZero } from '../radar/noise';
import { offsetInPattern, patternTowards } from '../radar/pattern';
import { middleOf } from '../radar/resolution';
import { groundScale, toGround, type RadarFrame } from '../recording/frame';
import { azimuthCell, rangeCell, type EchoGate, type GatedPulse } from '../recording/gate';
import type { Patch } from '../recording/patch';
import { intervalOf, pulseBefore } from '../recording/recording';
import { dwellMeantFor, ghostRatio } from './ghost-ratio';
import { rawNoisePower, type Reception } from './receiver';
import type { Simulation } from './simulation';
import { blindSpeedOf, isAmbiguous, sentPulse, sourceFor, sourceOf, type Order, type Source } from './sources';

/** As many as the plan's ratios count, either way. */
export const HIGHEST_ORDER = 5;
/** A wide ghost can be seen where it adds this share to what is there already, which is a quarter of a decibel. */
export const VISIBLE = 0.06;
/** A small one is lost in the speckle until it adds this much. */
const VISIBLE_SPOT = 0.5;
/** Without noise nothing hides a ghost. They are then followed this far below it, and this far below the strongest of a kind. */
const NOISELESS = { floor: fromDecibels(-50), share: 0.02 };
/** The mean two-way power over a dwell, near enough for deciding what can be seen. */
const TYPICAL_PATTERN = 0.6;
/** Towards nadir a cell grows by up to this much, while the sidelobes only fall. */
const MOST_CELL_GAIN = 10;
/** A two-way amplitude a little outside the half-power ellipse. */
const EDGE_OF_SWATH = 0.35;
/** Steps through a dwell that give a ghost's level within half a decibel. */
const ROUGH_STEPS = 8;
/** A change of interval by more than this share starts another run, whose ghosts come from other ground. */
const PRF_CHANGE = 0.02;
const SHORTEST_RUN = 8;
/** A run is cut up until its source strays by at most this share of the patch and this many cells. */
const MOST_DRIFT = { share: 0.3, cells: 12 };
/** A survey takes a sample for about this many cells along each side. */
const CELLS_A_SAMPLE = 7;

/** The sigma zero that a ghost in a gate's image must stand out from: that of the noise, the receiver's own included. */
export function noiseFloorOf(
  { acquisition, noise }: Simulation,
  { patch: { frame }, pulses }: EchoGate,
  reception: Reception,
): number {
  const { index, time } = pulses[pulses.length >> 1];
  const nesz = noiseEquivalentSigmaZero(acquisition.radar, {
    slantRange: frame.range,
    incidence: Math.acos(frame.depth / frame.range),
    crossSpeed: frame.speed,
    prf: 1 / intervalOf(acquisition.pulses, index),
    pattern: TYPICAL_PATTERN,
  });
  const thermal = rawNoisePower(acquisition, frame.range);
  return nesz * ((noise ? 1 : NOISELESS.floor) + reception(time).distortion / thermal);
}

/** The stretches of a gate's recorded lines that each have one PRF, or nearly. */
function runsOf(pulses: readonly GatedPulse[]): [number, number][] {
  const runs: [number, number][] = [];
  pulses.forEach(({ recorded, interval }, line) => {
    if (!recorded) return;
    const last = runs.at(-1);
    if (last && Math.abs(interval / pulses[last[0]].interval - 1) < PRF_CHANGE) last[1] = line + 1;
    else runs.push([line, line + 1]);
  });
  return runs.filter(([first, end]) => end - first >= SHORTEST_RUN);
}

/** No sidelobe of a uniform aperture has more two-way power than this, a half beamwidth nearer to the boresight. */
const sidelobesNear = (halfWidths: number): number =>
  Math.min(1, ((Math.PI * HALF_POWER_WIDTH * Math.max(0, Math.abs(halfWidths) - 1)) / 2) ** -4);

/** A source's cell is larger than the one where it appears, and its echo weaker, by their ranges and incidences. */
const cellGain = (own: RadarFrame, source: RadarFrame): number =>
  ((own.range / source.range) ** 3 * groundScale(source).area) / groundScale(own).area;

/** The orders that the antenna's sidelobes alone do not keep below `least` times their source. */
function ordersAbove(simulation: Simulation, gate: EchoGate, pulse: GatedPulse, least: number): Order[] {
  const { frame } = gate.patch;
  const widths = gate.recording.beam?.widths;
  const { beam } = sentPulse(simulation, gate, pulse, 0);
  if (!widths || !beam || !pulse.beam) return [];
  const own = offsetInPattern(pulse.beam, widths, frame.centre);
  const perOrder = (2 * blindSpeedOf(simulation, pulse)) / frame.speed / widths.azimuth;
  const steps = tabulate(2 * HIGHEST_ORDER + 1, (k) => k - HIGHEST_ORDER);
  const found: Order[] = [];
  /** Returns whether ranges beyond this one are worth a look. */
  const addOrdersAt = (range: number): boolean => {
    const source = range === 0 ? frame : sourceOf(simulation, pulse, frame.centre, { azimuth: 0, range });
    if (!source) return false;
    const { azimuth, elevation } = offsetInPattern(beam, widths, source.centre);
    // At the edge of the beam the focuser raises everything fourfold.
    const most = 4 * cellGain(frame, source) * sidelobesNear(elevation - own.elevation);
    const nearest = Math.round((own.azimuth - azimuth) / perOrder);
    for (const step of steps) {
      const order = { azimuth: nearest + step, range };
      const offset = azimuth - own.azimuth + order.azimuth * perOrder;
      if (isAmbiguous(order) && most * sidelobesNear(offset) >= least) found.push(order);
    }
    return most * MOST_CELL_GAIN >= least;
  };
  addOrdersAt(0);
  for (const way of [-1, 1]) for (let range = 1; range <= HIGHEST_ORDER && addOrdersAt(way * range); range++);
  return found;
}

/** The middle of a gate's patch, and those of its corners and sides that are lit, each with its dwell. */
function litPlacesOf(gate: EchoGate) {
  const { recording, patch } = gate;
  return tabulate(9, (node) => {
    const x = ((node % 3) - 1) * patch.halfWidth;
    const y = patch.shear * x + (Math.floor(node / 3) - 1) * patch.halfDepth;
    const place = toGround(patch.frame, x, y);
    const dwell = dwellMeantFor(gate, place);
    const { beam } = recording;
    const pattern = beam
      ? patternTowards(beam.ofPulse(pulseBefore(recording, middleOf(dwell))), beam.widths, place)
      : 1;
    return node === 4 || pattern > EDGE_OF_SWATH ? { x, y, place, dwell } : [];
  }).flat();
}

/** The most that a source's ghost has of its sigma zero, at any of those places. */
function strongestRatio(
  simulation: Simulation,
  gate: EchoGate,
  places: ReturnType<typeof litPlacesOf>,
  source: RadarFrame,
): number {
  const { frame } = gate.patch;
  const ratios = places.map(({ x, y, place, dwell }) => {
    const from = toGround(source, (x * source.range) / frame.range, y);
    return ghostRatio(simulation, gate, dwell, place, () => from, ROUGH_STEPS);
  });
  return maxOf(ratios) * cellGain(frame, source);
}

/** How bright a gate's own patch is, or that of one of its sources. */
export function surveyOf({ world, acquisition }: Simulation, gate: EchoGate, patch: Patch): Promise<Survey> {
  const { frame, halfWidth, halfDepth, shear } = patch;
  const { carrier, bandwidth } = gate.pulses[gate.pulses.length >> 1];
  const { start, end } = gate.patch.aperture;
  const cells = (4 * halfWidth * halfDepth) / azimuthCell(frame, carrier, end - start) / rangeCell(bandwidth);
  const sides = [frame.centre, toGround(frame, halfWidth, shear * halfWidth), toGround(frame, 0, halfDepth)] as const;
  const squares = clamp(Math.round(Math.sqrt(cells) / CELLS_A_SAMPLE / 16), 1, 6);
  return survey(world, sides, frame.position, acquisition.radar, squares);
}

/** A source of ambiguous echoes, with the sigma zero that it adds to the image: on average, and where it is brightest. */
export interface Ghost extends Source {
  readonly mean: number;
  readonly brightest: number;
}

/** The ground's ghosts that can be seen in a gate's image over some sigma zero. */
export async function ghostsAbove(simulation: Simulation, gate: EchoGate, floor: number): Promise<Ghost[]> {
  const { world, ambiguities, noise } = simulation;
  if (!ambiguities || !world.cover) return [];
  const { pulses, patch } = gate;
  const least = floor * Math.min(VISIBLE / world.brightest.mean, VISIBLE_SPOT / world.brightest.part);
  let places: ReturnType<typeof litPlacesOf> | undefined;
  const candidates = runsOf(pulses).flatMap(([first, end]) => {
    const middle = pulses[(first + end) >> 1];
    return ordersAbove(simulation, gate, middle, least).flatMap((order) => {
      const frame = sourceOf(simulation, middle, patch.frame.centre, order);
      const ratio = frame ? strongestRatio(simulation, gate, (places ??= litPlacesOf(gate)), frame) : 0;
      const source = ratio >= least && sourceFor(simulation, gate, order, first, end);
      return source ? [{ source, ratio }] : [];
    });
  });
  const ghosts = await Promise.all(
    candidates.map(async ({ source, ratio }) => {
      const { mean, brightest } = await surveyOf(simulation, gate, source.patch);
      return { ...source, mean: ratio * mean, brightest: ratio * brightest };
    }),
  );
  const strongestLike = ({ order }: Ghost) =>
    maxOf(ghosts.filter((other) => (other.order.range === 0) === (order.range === 0)).map(({ mean }) => mean));
  return ghosts.filter(
    (ghost) => standsOut(ghost, floor) && (noise || ghost.brightest >= NOISELESS.share * strongestLike(ghost)),
  );
}

const standsOut = ({ mean, brightest }: Ghost, floor: number): boolean =>
  mean >= VISIBLE * floor || brightest >= VISIBLE_SPOT * floor;

/** A source that strays far from its patch is simulated in shorter runs, each from only the ground that it then needs. */
function steadied(simulation: Simulation, gate: EchoGate, source: Source): Source[] {
  const { patch, pulses } = gate;
  const { order, firstLine, endLine, drift } = source;
  const { carrier, bandwidth } = pulses[firstLine];
  const cells = [azimuthCell(patch.frame, carrier, patch.aperture.end - patch.aperture.start), rangeCell(bandwidth)];
  const excess = [patch.halfWidth, patch.halfDepth].map(
    (half, axis) => drift[axis] / (MOST_DRIFT.share * half + MOST_DRIFT.cells * cells[axis]),
  );
  const count = Math.min(Math.ceil(maxOf(excess)), Math.floor((endLine - firstLine) / SHORTEST_RUN / 2));
  if (count < 2) return [source];
  const edge = (run: number) => firstLine + Math.round((run * (endLine - firstLine)) / count);
  return tabulate(count, (run) => sourceFor(simulation, gate, order, edge(run), edge(run + 1)) ?? []).flat();
}

/** The ambiguous ground that is worth simulating: that which shows over both the noise and the patch's darkest ground. */
export async function ghostSources(simulation: Simulation, gate: EchoGate, floor: number): Promise<Source[]> {
  const { world, ambiguities, noise } = simulation;
  if (!ambiguities || !world.cover) return [];
  const { frame } = gate.patch;
  const mayBeShaded = (world.ground.bounds?.steepest ?? 0) * Math.tan(Math.acos(frame.depth / frame.range)) >= 1;
  const darkest = noise && !mayBeShaded ? (await surveyOf(simulation, gate, gate.patch)).darkest : 0;
  return (await ghostsAbove(simulation, gate, floor + darkest)).flatMap((ghost) => steadied(simulation, gate, ghost));
}
