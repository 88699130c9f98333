import type { Backend, DeviceArray } from '../compute/backend';
import { planApertureTree, type ApertureTree } from '../focus/backprojection/aperture-tree';
import { projectForward } from '../focus/backprojection/levels';
import type { Scene } from '../ground/scene';
import { sinc, sum, tabulate } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import type { Trajectory } from '../orbit/trajectory';
import type { Acquisition } from '../radar/acquisition';
import { echoPath, rangeAlong } from '../radar/echo-path';
import { SPEED_OF_LIGHT, twoWayWavenumber } from '../radar/radar';
import { radarFrame, toGround } from '../recording/frame';
import {
  azimuthCell,
  logNodePatternOf,
  patternOf,
  rangeCell,
  type EchoBlock,
  type EchoGate,
  type GatedPulse,
} from '../recording/gate';
import { patchLike, widened, type Patch } from '../recording/patch';
import { filterRange } from '../recording/range-filter';
import { reflectivityOn } from './clutter';
import { noise } from './kernels/noise';
import { ECHO_SIZE, POINT_REACH, pointEchoes } from './kernels/point-echoes';
import { nadirFinder, noiseLevels, uneclipsed } from './receiver';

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
/** The reach of the pulse's response, in cells, for the ground. */
const GROUND_REACH = 10;
/** At two samples to a cell, every other tap lies this close to a null, and is left out. */
const FAINTEST_TAP = 0.002;

/** A tapered sinc with the energy of a whole one. */
function pulseResponse(samplesPerCell: number): number[] {
  const half = Math.ceil(GROUND_REACH * samplesPerCell);
  const taps = tabulate(2 * half + 1, (k) => sinc((k - half) / samplesPerCell) * (1 - ((k - half) / (half + 1)) ** 4));
  const kept = taps.map((tap) => (Math.abs(tap) < FAINTEST_TAP ? 0 : tap));
  const gain = Math.sqrt(samplesPerCell / sum(kept.map((tap) => tap * tap)));
  return kept.map((tap) => tap * gain);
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
  const cell = azimuthCell(frame, carrier, aperture.end - aperture.start);
  return widened(patchLike(patch, { frame }), MARGIN_CELLS * cell, MARGIN_CELLS * rangeCell(bandwidth));
}

export const heardShare = (world: World, pulse: Pick<GatedPulse, 'recorded' | 'index' | 'range'>): number =>
  !pulse.recorded ? 0 : world.interference ? uneclipsed(world.acquisition, pulse) : 1;

/** The tree down which the ground of a patch reaches a gate's pulses, as they are really flown. */
export const groundTree = (world: World, gate: EchoGate, patch: Patch): ApertureTree =>
  planApertureTree(gate, patch, {
    trajectory: world.trajectory,
    logGains(pulse, nodes, into) {
      logNodePatternOf(gate.recording, pulse, nodes, into);
      const logShare = Math.log(heardShare(world, pulse));
      for (let node = 0; node < into.length; node++) into[node] += logShare;
    },
  });

/** Lines of the ground's echoes, in which each scatterer is still a spike. */
async function groundEchoes(backend: Backend, world: World, gate: EchoGate): Promise<DeviceArray> {
  const { scene } = world;
  if (!scene.cover) return backend.allocate(2 * gate.samples * gate.pulses.length);
  const tree = groundTree(world, gate, groundInView(world, gate));
  return projectForward(backend, tree, await reflectivityOn(backend, scene, scene.cover, tree));
}

/**
 * Bright points and nadir returns, placed pulse by pulse in float64. A point counts wherever it is, so long as its range
 * falls in the gate: one that lies a PRF away in Doppler then shows as an ambiguity by itself.
 */
function addBrightPoints(backend: Backend, world: World, gate: EchoGate, lines: DeviceArray): void {
  const { recording, patch, pulses, samples, spacing, presum } = gate;
  const reach = (samples * spacing) / 2 + POINT_REACH * rangeCell(pulses[0].bandwidth);
  const { trajectory } = world;
  const paths = pulses.map((pulse) => (trajectory ? echoPath(trajectory, pulse.time, patch.frame.centre) : pulse.path));
  const beyondAt = (i: number, position: Vec3) => rangeAlong(paths[i], position) - pulses[i].range;
  const probes = [0, pulses.length >> 1, pulses.length - 1];
  const points = world.scene.points.filter(
    ({ position }) => ![1, -1].some((sign) => probes.every((i) => sign * beyondAt(i, position) > reach)),
  );
  const survivesPresumming = (i: number, position: Vec3) => {
    const fromCentre = (k: number) => rangeAlong(paths[k], position) - rangeAlong(paths[k], patch.frame.centre);
    const cyclesPerPulse =
      (2 * pulses[i].carrier * (fromCentre(i > 0 ? i - 1 : 1) - fromCentre(i))) / SPEED_OF_LIGHT / presum;
    return Math.abs(cyclesPerPulse - Math.round(cyclesPerPulse)) <= 0.5 / presum;
  };
  const nadirOf = world.interference ? nadirFinder(world.acquisition, pulses, world.scene.nadirSigmaZero) : undefined;

  const echoes: number[] = [];
  const firstEchoes = [0];
  const add = (pulse: GatedPulse, beyond: number, amplitude: number) => {
    if (amplitude === 0 || Math.abs(beyond) > reach) return;
    const phase = -twoWayWavenumber(pulse.carrier) * beyond;
    const cellsPerSample = spacing / rangeCell(pulse.bandwidth);
    echoes.push(
      samples / 2 + beyond / spacing,
      cellsPerSample,
      amplitude * Math.cos(phase),
      amplitude * Math.sin(phase),
    );
  };
  pulses.forEach((pulse, i) => {
    const share = points.length > 0 ? heardShare(world, pulse) : 0;
    for (const { position, rcs } of points) {
      if (presum > 1 && !survivesPresumming(i, position)) continue;
      const beyond = beyondAt(i, position);
      const spreading = (pulse.range / (pulse.range + beyond)) ** 2;
      add(pulse, beyond, share * Math.sqrt(rcs) * patternOf(recording, pulse, position) * spreading);
    }
    if (nadirOf && pulse.recorded) {
      const [beyond, amplitude] = nadirOf(pulse);
      add(pulse, beyond, amplitude / Math.sqrt(presum));
    }
    firstEchoes.push(echoes.length / ECHO_SIZE);
  });
  if (echoes.length > 0) backend.run(pointEchoes, { lines, samples, echoes, firstEchoes });
}

/** The echoes of a patch and its surroundings, in a gate of at least two pulses. The caller frees `data`. */
export async function simulateEchoes(backend: Backend, world: World, gate: EchoGate): Promise<EchoBlock> {
  const { acquisition, scene } = world;
  const lines = await groundEchoes(backend, world, gate);
  if (world.noise)
    backend.run(noise, { lines, samples: gate.samples, levels: noiseLevels(acquisition, gate, scene.seed) });
  const data = world.noise || scene.cover ? filterRange(backend, gate, lines, pulseResponse) : lines;
  addBrightPoints(backend, world, gate, data);
  return { ...gate, data };
}
