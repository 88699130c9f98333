import type { Backend, DeviceArray } from '../compute/backend';
import {
  allocateLevel,
  planApertureTree,
  projectLevel,
  resampleColumns,
  type ApertureTree,
} from '../focus/backprojection/aperture-tree';
import type { Scene } from '../ground/scene';
import { sinc, sum, tabulate } from '../math/scalar';
import type { Trajectory } from '../orbit/trajectory';
import type { Acquisition } from '../radar/acquisition';
import { echoPath, rangeAlong } from '../radar/echo-path';
import { SPEED_OF_LIGHT } from '../radar/radar';
import { radarFrame, toGround } from '../recording/frame';
import {
  azimuthCell,
  nodePatternOf,
  patternOf,
  rangeCell,
  type EchoBlock,
  type EchoGate,
  type GatedPulse,
  type Patch,
} from '../recording/gate';
import { filterRange } from '../recording/range-filter';
import { reflectivityOn } from './clutter';
import { nadirFinder, thermalNoise, uneclipsed } from './receiver';

/** What is true, as against what the plan says. */
export interface World {
  readonly acquisition: Acquisition;
  readonly scene: Scene;
  /** The orbit really flown, where it is not the planned one. */
  readonly trajectory?: Trajectory;
  readonly noise: boolean;
  /** Whether transmissions eclipse echoes and nadir returns arrive. */
  readonly interference: boolean;
}

/** Ground this many resolution cells outside a patch is simulated too, for the sake of its sidelobes. */
const MARGIN_CELLS = 4;
/** The reach of the pulse's response, in cells, for the ground and for a bright point. */
const GROUND_REACH = 10;
const POINT_REACH = 200;

/** A tapered sinc with the energy of a whole one. */
function pulseResponse(samplesPerCell: number): number[] {
  const half = Math.ceil(GROUND_REACH * samplesPerCell);
  const taps = tabulate(2 * half + 1, (k) => sinc((k - half) / samplesPerCell) * (1 - ((k - half) / (half + 1)) ** 4));
  const gain = Math.sqrt(samplesPerCell / sum(taps.map((tap) => tap * tap)));
  return taps.map((tap) => tap * gain);
}

/** The ground that really lies at the patch's range and Doppler, with a margin. */
function groundInView({ trajectory }: World, gate: EchoGate): Patch {
  const { patch } = gate;
  const { frame: planned, aperture } = patch;
  const { carrier, bandwidth } = gate.pulses[gate.pulses.length >> 1];
  let frame = planned;
  if (trajectory) {
    const seen = radarFrame(trajectory, planned.time, planned.centre);
    const x = seen.range * ((planned.cosine * planned.speed) / seen.speed - seen.cosine);
    frame = radarFrame(trajectory, planned.time, toGround(seen, x, planned.range - seen.range));
  }
  const halfWidth = patch.halfWidth + MARGIN_CELLS * azimuthCell(frame, carrier, aperture.end - aperture.start);
  return { ...patch, frame, halfWidth, halfDepth: patch.halfDepth + MARGIN_CELLS * rangeCell(bandwidth) };
}

export const heardShare = (world: World, pulse: Pick<GatedPulse, 'recorded' | 'index' | 'range'>): number =>
  !pulse.recorded ? 0 : world.interference ? uneclipsed(world.acquisition, pulse) : 1;

/** The transpose of the subaperture focuser: an image is split down the tree, and added into a line for each pulse. */
export function projectForward(backend: Backend, tree: ApertureTree, image: Float32Array, lines: DeviceArray): void {
  let parents = backend.upload(image);
  tree.levels.forEach((level, index) => {
    const below = tree.levels.at(index + 1);
    const children = below ? allocateLevel(backend, { ...below, columns: level.columns }) : lines;
    projectLevel(backend, tree, index, { direction: 'forward', parents, children });
    backend.free(parents);
    if (!below) return;
    parents = resampleColumns(backend, children, below, level, 'down');
    backend.free(children);
  });
}

/** The tree down which the ground of a patch reaches a gate's pulses, as they are really flown. */
export const groundTree = (world: World, gate: EchoGate, patch: Patch): ApertureTree =>
  planApertureTree(gate, patch, {
    trajectory: world.trajectory,
    gains(pulse, nodes, into) {
      nodePatternOf(gate.recording, pulse, nodes, into);
      const share = heardShare(world, pulse);
      for (let node = 0; node < into.length; node++) into[node] *= share;
    },
  });

async function addGround(backend: Backend, world: World, gate: EchoGate, lines: DeviceArray): Promise<void> {
  const { scene } = world;
  if (!scene.cover) return;
  const tree = groundTree(world, gate, groundInView(world, gate));
  projectForward(backend, tree, await reflectivityOn(scene, scene.cover, tree), lines);
}

/** Adds a point's compressed echo to a line. The sine is carried from sample to sample by rotation. */
function addPoint(line: Float32Array, gate: EchoGate, pulse: GatedPulse, beyond: number, amplitude: number): void {
  const step = (Math.PI * gate.spacing) / rangeCell(pulse.bandwidth);
  const centre = gate.samples / 2 + beyond / gate.spacing;
  const reach = (POINT_REACH * Math.PI) / step;
  const first = Math.max(0, Math.ceil(centre - reach));
  const last = Math.min(gate.samples - 1, centre + reach);
  const phase = (-4 * Math.PI * pulse.carrier * beyond) / SPEED_OF_LIGHT;
  const re = amplitude * Math.cos(phase);
  const im = amplitude * Math.sin(phase);
  const twiceCosine = 2 * Math.cos(step);
  let previous = Math.sin((first - 1 - centre) * step);
  let sine = Math.sin((first - centre) * step);
  for (let n = first; n <= last; n++) {
    const angle = (n - centre) * step;
    const response = Math.abs(angle) < 1e-4 ? 1 : sine / angle;
    line[2 * n] += re * response;
    line[2 * n + 1] += im * response;
    const next = twiceCosine * sine - previous;
    previous = sine;
    sine = next;
  }
}

/**
 * Bright points and nadir returns, pulse by pulse in float64. A point counts wherever it is, so long as its range falls
 * in the gate: one that lies a PRF away in Doppler then shows as an ambiguity by itself.
 */
function pointEchoes(world: World, gate: EchoGate): Float32Array {
  const { recording, patch, pulses, samples, spacing, presum } = gate;
  const lines = new Float32Array(2 * samples * pulses.length);
  const lineOf = (i: number) => lines.subarray(2 * samples * i, 2 * samples * (i + 1));
  const reach = (samples * spacing) / 2 + POINT_REACH * rangeCell(pulses[0].bandwidth);
  const { trajectory } = world;
  const paths = pulses.map((pulse) => (trajectory ? echoPath(trajectory, pulse.time, patch.frame.centre) : pulse.path));

  for (const { position, rcs } of world.scene.points) {
    const beyondAt = (i: number) => rangeAlong(paths[i], position) - pulses[i].range;
    const probes = [0, pulses.length >> 1, pulses.length - 1];
    if ([1, -1].some((sign) => probes.every((i) => sign * beyondAt(i) > reach))) continue;
    pulses.forEach((pulse, i) => {
      const beyond = beyondAt(i);
      const amplitude = heardShare(world, pulse) * Math.sqrt(rcs) * patternOf(recording, pulse, position);
      if (amplitude === 0 || Math.abs(beyond) > reach) return;
      if (presum > 1) {
        const other = i > 0 ? i - 1 : 1;
        const fromCentre = (k: number) => rangeAlong(paths[k], position) - rangeAlong(paths[k], patch.frame.centre);
        const cyclesPerPulse = (2 * pulse.carrier * (fromCentre(other) - fromCentre(i))) / SPEED_OF_LIGHT / presum;
        if (Math.abs(cyclesPerPulse - Math.round(cyclesPerPulse)) > 0.5 / presum) return;
      }
      addPoint(lineOf(i), gate, pulse, beyond, amplitude * (pulse.range / (pulse.range + beyond)) ** 2);
    });
  }

  if (!world.interference) return lines;
  const nadirOf = nadirFinder(world.acquisition, pulses, world.scene.nadirSigmaZero);
  pulses.forEach((pulse, i) => {
    const [beyond, amplitude] = nadirOf(pulse);
    if (pulse.recorded && Math.abs(beyond) < reach)
      addPoint(lineOf(i), gate, pulse, beyond, amplitude / Math.sqrt(presum));
  });
  return lines;
}

/** The echoes of a patch and its surroundings, in a gate of at least two pulses. The caller frees `data`. */
export async function simulateEchoes(backend: Backend, world: World, gate: EchoGate): Promise<EchoBlock> {
  const data = backend.upload(pointEchoes(world, gate));
  if (world.noise || world.scene.cover) {
    const source = world.noise
      ? backend.upload(thermalNoise(world.acquisition, gate, world.scene.seed))
      : backend.allocate(data.length);
    await addGround(backend, world, gate, source);
    filterRange(backend, gate, { source, target: data }, pulseResponse);
    backend.free(source);
  }
  return { ...gate, data };
}
