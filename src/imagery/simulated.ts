import { patchFocusers } from '../focus/focusers';
import type { GroundMap } from '../ground/mapped/map';
import { patternScatterers } from '../ground/reflectors';
import { buildScene, type Scene } from '../ground/scene';
import { dwellFinder } from '../radar/dwell';
import { trueTrajectory } from '../simulation/orbit-error';
import { simulatedRecording } from '../simulation/recording';
import type { World } from '../simulation/simulate';
import { Imager, Shot } from './imager';
import { algorithmOf, asImaged, type SimulationJob } from './job';

/** An imager of a plan's simulated echoes. */
export class SimulatedImager extends Imager {
  private constructor(
    readonly job: SimulationJob,
    override readonly scene: Scene,
    /** One for each shot. */
    readonly worlds: readonly World[],
  ) {
    const { scenario, design } = job;
    const focuser = patchFocusers[algorithmOf(job)];
    const options = { ...scenario.imaging, ...design?.processing };
    const shots = worlds.map((world) => {
      const { acquisition } = world;
      const recording = simulatedRecording(world, design?.strip);
      return new Shot(recording, focuser, options, (point) => dwellFinder(acquisition, acquisition.flown)(point));
    });
    const { chart, ground } = scene;
    const heightAt = (lonDeg: number, latDeg: number) => ground.heightAt(...chart.fromLonLat(lonDeg, latDeg));
    super(shots, focuser, options, { isLevel: ground.isLevel, heightAt }, scene);
  }

  /** `map` is the one that the job names, opened. */
  static async open(job: SimulationJob, map?: GroundMap): Promise<SimulatedImager> {
    const { scenario, reflectors, acquisitions } = job;
    const { imaging } = scenario;
    const scene = await buildScene(scenario, [...reflectors, ...patternScatterers(scenario)], map);
    const worlds = acquisitions.map((acquisition) => ({
      acquisition: asImaged(acquisition, imaging),
      scene,
      trajectory: trueTrajectory(acquisition, imaging.orbitError),
      noise: imaging.noise,
      interference: imaging.lostPulses !== 'none',
    }));
    return new SimulatedImager(job, scene, worlds);
  }
}
