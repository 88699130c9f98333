import { LONGEST_RUN } from '../../compute/kernels/project';
import { LINK, SILENT } from '../../compute/kernels/project-level';
import { multipleOfFour } from '../../compute/spectral/matrix';
import { GRID_OVERSAMPLING, SHORT_TAPS } from '../../math/interpolator';
import { clamp, maxOf, mean, tabulate, thinned } from '../../math/scalar';
import type { Trajectory } from '../../orbit/trajectory';
import { echoPath, rangeAlong, rangesAlong, type EchoPath } from '../../radar/echo-path';
import { SPEED_OF_LIGHT } from '../../radar/radar';
import { azimuthCell, bandOf, type EchoGate, type GatedPulse } from '../../recording/gate';
import type { Patch } from '../../recording/patch';
import { toGround } from '../../recording/frame';

/**
 * Images on a terrain-matching grid, a line to a column. Column `j` lies at
 * `x = (j - (columns - 1) / 2) columnSpacing`, and its row `i` at range `(i - rows / 2 + offsets[j]) rowSpacing`: the
 * offsets are the shear `dy(x)` of [Wang-terrain, eq. 8].
 */
export interface Grid {
  readonly columns: number;
  readonly rows: number;
  readonly columnSpacing: number;
  readonly rowSpacing: number;
  readonly offsets: readonly number[];
}

/** `count` subaperture images, each in range and phase from its own centre, and how the level below adds into them. */
export interface Level extends Grid {
  readonly count: number;
  readonly links: Float64Array;
  readonly firstChildren: readonly number[];
  readonly run: number;
  readonly steepest: number;
}

/** Level 0 is the whole aperture; the children of the last level are the pulses. */
export interface ApertureTree {
  readonly levels: readonly Level[];
  readonly gate: EchoGate;
  readonly patch: Patch;
  /** The image's phase is referred to this frequency, along `y`. */
  readonly carrier: number;
}

export interface TreeOptions {
  /** The orbit that the pulses' paths lie on, if not the recording's. */
  readonly trajectory?: Trajectory;
  /** Writes the metres by which a pulse's echo from each of nine nodes is later than its path says, in delay and in phase. */
  readonly excess?: (pulse: GatedPulse, nodes: Float64Array, delays: Float64Array, phases: Float64Array) => void;
  /** Writes the logarithm of the amplitude with which a pulse meets each of nine nodes, `x, y, z` in turn. */
  readonly logGains: (pulse: GatedPulse, nodes: Float64Array, into: Float64Array) => void;
  /** 0 for direct backprojection. By default, the number that costs least. */
  readonly merges?: number;
}

const BRANCHES = 4;
/**
 * Along a run of rows the kernel holds a link's shift constant and its exponent (phase and log gain) linear. Over half a
 * run, `h` in units of `v`, the shift then errs by `h |d shift / dv|` and the exponent by `h^2` times its term in `v^2`.
 * A run is as long as keeps the first within this many rows, and the second within this many radians.
 */
const SHIFT_ERROR = 0.008;
const EXPONENT_ERROR = 0.004;
/** With less of the band than this, a place has very nearly the same row in every subaperture, and so can share a gain. */
const SHARING_BAND = 0.5;

export const columnX = (grid: Pick<Grid, 'columns' | 'columnSpacing'>, column: number): number =>
  (column - (grid.columns - 1) / 2) * grid.columnSpacing;

function cheapestMerges(pulses: number, columns: number): number {
  const width = (count: number) => (count === 1 ? columns : columns / count + 1.4 * SHORT_TAPS);
  let best = 0;
  let leastCost = pulses * columns;
  let merging = 0;
  for (let merges = 1; 4 * BRANCHES ** merges <= pulses; merges++) {
    merging += 1.8 * BRANCHES ** merges * width(BRANCHES ** (merges - 1));
    const cost = merging + pulses * width(BRANCHES ** merges);
    if (cost < leastCost) {
      best = merges;
      leastCost = cost;
    }
  }
  return best;
}

/** Turns nine values at `u, v = -1, 0, 1` into the coefficients of the polynomial through them, in place. */
function fitNodes(values: Float64Array, at: number): void {
  for (let stride = 1; stride <= 3; stride += 2) {
    for (let k = 0; k < 3; k++) {
      const first = at + k * (4 - stride);
      const low = values[first];
      const middle = values[first + stride];
      const high = values[first + 2 * stride];
      values[first] = middle;
      values[first + stride] = (high - low) / 2;
      values[first + 2 * stride] = (high + low) / 2 - middle;
    }
  }
}

/** The most that the terms in `v^power` of one of the links' polynomials reach for `|u|` up to `reach`. */
function largest(links: Float64Array, polynomial: number, power: number, reach: number): number {
  let most = 0;
  for (let at = polynomial + 3 * power; at < links.length; at += LINK.size) {
    most = Math.max(most, Math.abs(links[at]) + reach * (Math.abs(links[at + 1]) + reach * Math.abs(links[at + 2])));
  }
  return most;
}

/** The half-depth by which `v` is measured. */
export const depthScale = ({ halfDepth, shear, halfWidth }: Patch): number => halfDepth + Math.abs(shear) * halfWidth;

/** A subaperture's centre, or a pulse. */
interface Viewpoint {
  readonly path: EchoPath;
  readonly range: number;
  readonly carrier: number;
}

/** The ground at `u, v = -1, 0, 1` in the coordinates of a subaperture, or of the whole one. */
export function nodesSeenFrom(patch: Patch, viewpoint?: Viewpoint): Float64Array {
  const nodes = new Float64Array(27);
  const ranges = new Float64Array(9);
  const excesses = new Float64Array(9);
  const wantedAt = (node: number) => (Math.floor(node / 3) - 1) * depthScale(patch);
  for (let round = 0, worst = Infinity; round < 6 && worst > 1e-5; round++) {
    for (let node = 0; node < 9; node++) {
      const point = toGround(patch.frame, ((node % 3) - 1) * patch.halfWidth, wantedAt(node) - excesses[node]);
      for (let axis = 0; axis < 3; axis++) nodes[3 * node + axis] = point[axis];
    }
    if (!viewpoint) break;
    rangesAlong(viewpoint.path, nodes, ranges);
    worst = 0;
    for (let node = 0; node < 9; node++) {
      const excess = ranges[node] - viewpoint.range - wantedAt(node);
      excesses[node] += excess;
      worst = Math.max(worst, Math.abs(excess));
    }
  }
  return nodes;
}

/**
 * How the gain varies over a patch for all its pulses alike. A coarse patch spans the whole beam, and is quicker with that
 * part applied once, to the finished image, than to every pulse in short runs.
 */
function sharedLogGains(pulses: readonly GatedPulse[], patch: Patch, { logGains }: TreeOptions): Float64Array {
  const nodes = nodesSeenFrom(patch);
  const heard = thinned(pulses, 5).flatMap((pulse) => {
    const own = new Float64Array(9);
    logGains(pulse, nodes, own);
    return own[4] > SILENT ? [own] : [];
  });
  return new Float64Array(9).map((_, node) => mean(heard.map((own) => own[node] - own[4])) || 0);
}

const nodeRanges = new Float64Array(9);

/** Writes a link's shift and phase at its parent's nodes, which lie `depth` apart in range. */
function writeDifferences(
  links: Float64Array,
  link: number,
  child: Viewpoint,
  nodes: Float64Array,
  carrier: number,
  depth: number,
  rowSpacing: number,
): void {
  const { range, carrier: childCarrier } = child;
  rangesAlong(child.path, nodes, nodeRanges);
  for (let node = 0; node < 9; node++) {
    const own = nodeRanges[node] - range;
    const parents = (Math.floor(node / 3) - 1) * depth;
    links[link + LINK.shift + node] = (own - parents) / rowSpacing;
    links[link + LINK.phase + node] = (childCarrier * own - carrier * parents) * (2 / SPEED_OF_LIGHT);
  }
}

const [extraDelays, extraPhases] = [new Float64Array(9), new Float64Array(9)];

function addExcess(
  links: Float64Array,
  link: number,
  pulse: GatedPulse,
  nodes: Float64Array,
  rowSpacing: number,
  excess: NonNullable<TreeOptions['excess']>,
): void {
  excess(pulse, nodes, extraDelays, extraPhases);
  for (let node = 0; node < 9; node++) {
    links[link + LINK.shift + node] += extraDelays[node] / rowSpacing;
    links[link + LINK.phase + node] += (2 * pulse.carrier * extraPhases[node]) / SPEED_OF_LIGHT;
  }
}

/**
 * Splits an aperture in four, again and again, into stretches of equal time, so uneven pulses and gaps need no special
 * care. Ranges are exact, in float64, at nine nodes; only their small differences reach the device.
 */
export function planApertureTree(gate: EchoGate, patch: Patch, options: TreeOptions): ApertureTree {
  const { pulses, spacing: rowSpacing } = gate;
  const { frame, halfWidth, halfDepth, shear } = patch;
  const trajectory = options.trajectory ?? gate.recording.trajectory;
  const { carrier, span } = bandOf(gate.recording, gate.patch);
  const halfSeconds = maxOf(
    [pulses[0], pulses[pulses.length - 1]].map((p) => Math.abs(p.time - frame.time) + p.interval / 2),
  );
  const finest = azimuthCell(frame, carrier + span / 2, 2 * halfSeconds) / GRID_OVERSAMPLING;
  const merges = options.merges ?? cheapestMerges(pulses.length, (2 * halfWidth) / finest + SHORT_TAPS);
  const depth = depthScale(patch);

  const centresOf = (count: number): Viewpoint[] =>
    tabulate(count, (i) => {
      const path = echoPath(trajectory, frame.time + halfSeconds * ((2 * i + 1) / count - 1), frame.centre);
      return { path, range: rangeAlong(path, frame.centre), carrier };
    });

  const levels: Level[] = [];
  const logGains = new Float64Array(9);
  const sharedGains =
    merges > 0 && patch.bandShare < SHARING_BAND ? sharedLogGains(pulses, patch, options) : new Float64Array(9);
  let reach = halfWidth;
  let halfRows = halfDepth / rowSpacing + SHORT_TAPS / 2 + 1;
  let parents: readonly (Viewpoint | undefined)[] = [undefined];
  for (let level = 0; level <= merges; level++) {
    const count = parents.length;
    const isLast = level === merges;
    const columnSpacing = finest * count;
    // With a column in the middle of every level, a quarter of the finer level's need no interpolation.
    const columns = 2 * Math.floor(reach / columnSpacing) + SHORT_TAPS + 1;
    reach = columnX({ columns, columnSpacing }, columns - 1);
    const rows = multipleOfFour(2 * (halfRows + (Math.abs(shear) * columnSpacing * SHORT_TAPS) / 2 / rowSpacing));
    const offsets = tabulate(columns, (j) => Math.round((shear * columnX({ columns, columnSpacing }, j)) / rowSpacing));

    const children: readonly Viewpoint[] = isLast ? pulses : centresOf(count * BRANCHES);
    const nodes = parents.map((parent) => nodesSeenFrom(patch, parent));
    const links = new Float64Array(children.length * LINK.size);
    const firstChildren = tabulate(count + 1, () => 0);
    children.forEach((child, i) => {
      const share = isLast ? ((pulses[i].time - frame.time) / halfSeconds + 1) / 2 : (i + 0.5) / children.length;
      const parent = clamp(Math.floor(share * count), 0, count - 1);
      const link = i * LINK.size;
      firstChildren[parent + 1]++;
      links[link + LINK.parent] = parent;
      writeDifferences(links, link, child, nodes[parent], carrier, depth, rowSpacing);
      if (isLast && options.excess) addExcess(links, link, pulses[i], nodes[parent], rowSpacing, options.excess);
      if (isLast) options.logGains(pulses[i], nodes[parent], logGains);
      for (let node = 0; node < 9; node++) {
        const shared = level === 0 ? sharedGains[node] : 0;
        links[link + LINK.gain + node] = isLast ? Math.max(logGains[node] - sharedGains[node], SILENT) : shared;
      }
      for (let polynomial = 0; polynomial < LINK.parent; polynomial += 9) fitNodes(links, link + polynomial);
      links[link + LINK.phase] -= Math.round(links[link + LINK.phase]);
    });
    for (let parent = 0; parent < count; parent++) firstChildren[parent + 1] += firstChildren[parent];

    const u = reach / halfWidth;
    const v = ((rows / 2) * rowSpacing + Math.abs(shear) * reach) / depth;
    const [shift0, shift1, shift2] = [0, 1, 2].map((power) => largest(links, LINK.shift, power, u));
    const bend = 2 * Math.PI * largest(links, LINK.phase, 2, u) + largest(links, LINK.gain, 2, u);
    const halfRun =
      (depth / rowSpacing) * Math.min(SHIFT_ERROR / (shift1 + 2 * v * shift2), Math.sqrt(EXPONENT_ERROR / bend));
    const longest = clamp(4 * Math.floor(halfRun / 2), 4, LONGEST_RUN);
    const run = multipleOfFour(rows / Math.ceil(rows / longest));
    const slope = 2 * Math.PI * largest(links, LINK.phase, 1, u) + largest(links, LINK.gain, 1, u);
    const steepest = ((slope + 2 * v * bend) * rowSpacing) / depth;
    levels.push({ count, columns, rows, columnSpacing, rowSpacing, offsets, links, firstChildren, run, steepest });
    halfRows = rows / 2 + shift0 + v * (shift1 + v * shift2) + SHORT_TAPS / 2;
    parents = children;
  }
  return { levels, gate, patch, carrier };
}
