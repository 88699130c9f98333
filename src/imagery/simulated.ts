import { patchFocusers } from '../focus/focusers';
import type { GroundMap } from '../ground/mapped/map';
import { moverScatterers, patternScatterers } from '../ground/reflectors';
import { buildWorld, type Wave, type World } from '../ground/scene';
import { minOf } from '../math/scalar';
import { dwellFinder } from '../radar/dwell';
import { grainFor } from '../simulation/lattice';
import { simulatedRecording } from '../simulation/recording';
import { simulationOf, type Simulation } from '../simulation/simulation';
import { Imager, Shot } from './imager';
import { algorithmOf, asImaged, type SimulationJob } from './job';

/** An imager of a plan's simulated echoes. */
export class SimulatedImager extends Imager {
  /** One for each shot. */
  readonly simulations: readonly Simulation[];

  private constructor(
    readonly job: SimulationJob,
    override readonly scene: World,
  ) {
    const { scenario, design, acquisitions, resolutions } = job;
    const { imaging } = scenario;
    const focuser = patchFocusers[algorithmOf(job)];
    const options = { ...imaging, ...design?.processing };
    // All passes that were asked for one resolution share their scatterers, whatever their bands.
    const grains = new Map<number, number>();
    const grainAt = (asked: number): number => {
      const finest = () => minOf(shots.filter((_, i) => resolutions[i] === asked).map(({ swath }) => swath.resolution));
      const grain = grains.get(asked) ?? grainFor(asked, finest(), scenario.scene.scattererSpacingM);
      grains.set(asked, grain);
      return grain;
    };
    const simulations = acquisitions.map((acquisition, i) =>
      simulationOf(scene, asImaged(acquisition, imaging), imaging, () => grainAt(resolutions[i])),
    );
    const shots = simulations.map((simulation) => {
      const { acquisition } = simulation;
      const recording = simulatedRecording(simulation, design?.strip);
      return new Shot(recording, focuser, options, (point) => dwellFinder(acquisition, acquisition.flown)(point));
    });
    const { chart, ground } = scene;
    const heightAt = (lonDeg: number, latDeg: number) => ground.heightAt(...chart.fromLonLat(lonDeg, latDeg));
    super(shots, focuser, options, { isLevel: ground.isLevel, heightAt }, scene);
    this.simulations = simulations;
  }

  override waveOf(shot: Shot): Wave {
    return this.simulations[this.shots.indexOf(shot)].acquisition.radar;
  }

  /** `map` is the one that the job names, opened. */
  static async open(job: SimulationJob, map?: GroundMap): Promise<SimulatedImager> {
    const { scenario, reflectors } = job;
    const points = [...reflectors, ...patternScatterers(scenario), ...moverScatterers(scenario)];
    return new SimulatedImager(job, await buildWorld(scenario, points, map));
  }
}
