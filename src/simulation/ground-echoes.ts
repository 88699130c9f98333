import type { Backend, DeviceArray } from '../compute/backend';
import {
  columnX,
  nodesSeenFrom,
  planApertureTree,
  type ApertureTree,
  type TreeOptions,
} from '../focus/backprojection/aperture-tree';
import { projectForward } from '../focus/backprojection/levels';
import { clamp, lerp, maxOf, tabulate } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import { logPatternAtNodes } from '../radar/pattern';
import { groundScale, toGround } from '../recording/frame';
import { azimuthCell, logNodePatternOf, patternOf, rangeCell, type EchoGate, type GatedPulse } from '../recording/gate';
import { patchLike, type Patch } from '../recording/patch';
import { NO_EXCESS, type Excess } from './atmosphere';
import { reflectivityOn, type Scatterers } from './clutter';
import { asCompensated, dwellMeantFor, ghostRatio, isPartOfDwell } from './ghost-ratio';
import { weighImage } from './kernels/weigh-image';
import { ghostLatticeFor, latticeFor } from './lattice';
import type { Simulation } from './simulation';
import { isAmbiguous, leadOf, sentPulse, type Source } from './sources';

/** A ghost's level is worked out at nodes about this many half beamwidths apart, and at most this many along a side. */
const NODE_STEP = 0.12;
const MOST_NODES = 17;

/** A patch's resolution cell on the ground, peak to null, for some seconds of pulses like this one. */
function groundCells({ frame }: Patch, { carrier, bandwidth }: GatedPulse, seconds: number): [number, number] {
  const scale = groundScale(frame);
  return [azimuthCell(frame, carrier, seconds) * scale.x, rangeCell(bandwidth) * scale.y];
}

function spacingFor(
  simulation: Simulation,
  gate: EchoGate,
  { order, patch, drift, firstLine, endLine }: Source,
): number {
  const { pulses, patch: own } = gate;
  const middle = pulses[pulses.length >> 1];
  const seconds = own.aperture.end - own.aperture.start;
  const spacing = latticeFor(simulation.grain(), groundCells(own, middle, seconds), own.standsFor);
  if (!own.standsFor || !isAmbiguous(order)) return spacing;
  const runSeconds = (seconds * (endLine - firstLine)) / pulses.length;
  const blurs = [
    drift[0] / azimuthCell(patch.frame, middle.carrier, runSeconds),
    drift[1] / rangeCell(middle.bandwidth),
  ];
  return ghostLatticeFor(spacing, groundCells(patch, middle, runSeconds), 2 * maxOf(blurs));
}

/**
 * The air's delay in two parts. How it varies over the ground in the middle of the aperture goes to each scatterer, so it
 * runs on from patch to patch. The rest goes to each pulse.
 */
function airOver({ errors: { atmosphere } }: Simulation, { frame }: Patch, carrier: number) {
  if (!atmosphere) return undefined;
  const atCentre = atmosphere(frame.position, frame.centre, carrier);
  const ofPlace = (place: Vec3): Excess => {
    const { delay, phase } = atmosphere(frame.position, place, carrier);
    return { delay: delay - atCentre.delay, phase: phase - atCentre.phase };
  };
  let known: { nodes: Float64Array; places: Vec3[]; excesses: Excess[] } | undefined;
  const ofPulse = (pulse: GatedPulse, nodes: Float64Array, node: number): Excess => {
    if (known?.nodes !== nodes) {
      const places = tabulate(9, (k): Vec3 => [nodes[3 * k], nodes[3 * k + 1], nodes[3 * k + 2]]);
      known = { nodes, places, excesses: places.map(ofPlace) };
    }
    const { delay, phase } = atmosphere(pulse.path.transmit, known.places[node], pulse.carrier);
    return { delay: delay - known.excesses[node].delay, phase: phase - known.excesses[node].phase };
  };
  return { ofPlace, ofPulse };
}

/** Some ground, and the pulses that really reach it. */
export interface Illumination extends Omit<Scatterers, 'wave' | 'excessAt'> {
  /** Its pulses are from `sentPulse`, `intervals` before those in whose lines their echoes fall. */
  readonly gate: EchoGate;
  readonly intervals: number;
  readonly patch: Patch;
  /** The share of a pulse's echo that the receiver passes. */
  readonly shareOf: (pulse: GatedPulse) => number;
  /** In place of the beam's pattern, and for the scatterers once they are on the tree's grid. */
  readonly logPattern?: TreeOptions['logGains'];
  readonly weigh?: (tree: ApertureTree, image: DeviceArray) => void;
}

/** A line for each pulse, in which each scatterer is still a spike. */
export async function echoesOfGround(
  backend: Backend,
  simulation: Simulation,
  { gate, intervals, patch, shareOf, logPattern, weigh, ...scatterers }: Illumination,
): Promise<DeviceArray> {
  const { world, errors } = simulation;
  const { recording, pulses, samples } = gate;
  if (!world.cover) return backend.allocate(2 * samples * pulses.length);
  const air = airOver(simulation, patch, pulses[pulses.length >> 1].carrier);
  const lead = (pulse: GatedPulse) => (intervals === 0 ? 0 : -leadOf(simulation, pulse.index, -intervals));
  const excess: TreeOptions['excess'] = (pulse, nodes, delays, phases) => {
    for (let node = 0; node < 9; node++) {
      const { delay, phase } = air?.ofPulse(pulse, nodes, node) ?? NO_EXCESS;
      delays[node] = delay;
      // An echo of an earlier pulse comes sooner than its range says, but keeps the phase of its whole way.
      phases[node] = phase + (lead(pulse) * recording.carrier) / pulse.carrier;
    }
  };
  const tree = planApertureTree(gate, patch, {
    trajectory: errors.trajectory,
    excess: air || intervals !== 0 ? excess : undefined,
    logGains(pulse, nodes, into) {
      if (logPattern) logPattern(pulse, nodes, into);
      else logNodePatternOf(recording, pulse, nodes, into);
      const logShare = Math.log(shareOf(pulse) * (1 - lead(pulse) / pulse.range) ** 2);
      for (let node = 0; node < into.length; node++) into[node] += logShare;
    },
  });
  const image = await reflectivityOn(backend, world, world.cover, tree, {
    ...scatterers,
    wave: simulation.acquisition.radar,
    excessAt: air?.ofPlace,
  });
  weigh?.(tree, image);
  return projectForward(backend, tree, image);
}

/**
 * A patch has one aperture, so towards its ends it would see too much of one ghost and too little of the other. Each
 * source is therefore lit as the place where it appears is, times the ratio that this place's own dwell would give.
 */
function asInFullImage(
  backend: Backend,
  simulation: Simulation,
  gate: EchoGate,
  { patch, stretch, order }: Source,
): Pick<Illumination, 'logPattern' | 'weigh'> {
  const { recording, patch: own } = gate;
  const { beam } = recording;
  if (!beam) return {};
  const ownNodes = nodesSeenFrom(
    patchLike(patch, { frame: own.frame, halfWidth: patch.halfWidth / stretch, shear: own.shear }),
  );
  const isPart = isPartOfDwell(gate);
  const given = isPart ? 1 : ghostRatio(simulation, gate, own.aperture, own.frame.centre, () => patch.frame.centre);
  return {
    logPattern(pulse, _, into) {
      const planned = beam.ofPulse(clamp(pulse.index + order.range, 0, recording.times.length - 1));
      logPatternAtNodes(planned, beam.widths, ownNodes, into);
      if (isPart) return;
      const logRatio = Math.log(patternOf(recording, pulse, patch.frame.centre) / asCompensated(Math.exp(into[4])));
      for (let node = 0; node < 9; node++) into[node] += logRatio - Math.log(given) / 2;
    },
    weigh({ levels: [grid] }, image) {
      const { columns, rows, rowSpacing } = grid;
      const scale = groundScale(own.frame);
      const spans = [patch.halfWidth / beam.widths.azimuth, (patch.halfDepth * scale.y) / beam.widths.elevation];
      const side = clamp(Math.ceil((4 * maxOf(spans)) / own.frame.range / NODE_STEP) + 1, 2, MOST_NODES);
      const gains = tabulate(side * side, (node) => {
        const x = columnX(grid, lerp(0, columns, Math.floor(node / side) / (side - 1)) - 0.5);
        const y = patch.shear * x + rows * rowSpacing * ((node % side) / (side - 1) - 0.5);
        const [place, source] = [toGround(own.frame, x / stretch, y), toGround(patch.frame, x, y)];
        return Math.sqrt(ghostRatio(simulation, gate, dwellMeantFor(gate, place), place, () => source));
      });
      backend.run(weighImage, { image, columns, rows, gains, side });
    },
  };
}

/** The lines of a source's run. */
export function echoesOfSource(
  backend: Backend,
  simulation: Simulation,
  gate: EchoGate,
  source: Source,
  shareOf: Illumination['shareOf'],
): Promise<DeviceArray> {
  const { order, patch, firstLine, endLine } = source;
  const pulses = gate.pulses.slice(firstLine, endLine).map((pulse) => sentPulse(simulation, gate, pulse, order.range));
  const isGhost = isAmbiguous(order);
  const isOffBeam = isGhost || simulation.errors.isMispointed;
  return echoesOfGround(backend, simulation, {
    gate: { ...gate, pulses },
    intervals: order.range,
    patch,
    spacing: spacingFor(simulation, gate, source),
    isGhost,
    shareOf,
    ...(isOffBeam && gate.patch.standsFor && asInFullImage(backend, simulation, gate, source)),
  });
}
