import { ecefToLonLat } from '../earth/wgs84';
import { openMap } from '../formats/tiles/any-map';
import { SimulatedImager } from '../imagery/simulated';
import { describeGhost, ghostsAt } from '../imagery/trace-ghosts';
import { decibels } from '../math/scalar';
import { distance } from '../math/vec3';
import type { Command } from './command';
import { placeOf } from './image-flags';
import { prfFlag, withSimulation } from './imaging-job';
import { scenarioFlags } from './load-scenario';
import { alignColumns } from './table';

export const ghostsCommand: Command = {
  operands: ['SCENARIO'],
  summary: 'Say which ghosts lie at a place in the image, and where each comes from',
  flags: { at: { value: 'LON,LAT', help: 'The place, in degrees' }, ...prfFlag, ...scenarioFlags },
  run(args) {
    const [lonDeg, latDeg] = placeOf(args.required('at'));
    return withSimulation(args, async (job) => {
      const imager = await SimulatedImager.open(job, await openMap(job.map));
      const rows = (await ghostsAt(imager, { lonDeg, latDeg, pixelM: 0 })).map((ghost) => [
        describeGhost(ghost),
        ecefToLonLat(ghost.source)
          .slice(0, 2)
          .map((angle) => angle.toFixed(5))
          .join(),
        `${(distance(ghost.source, ghost.place) / 1000).toFixed(2)} km`,
        `${decibels(ghost.sigmaZero).toFixed(1)} dB`,
        `${(100 * ghost.share).toFixed(0)} %`,
      ]);
      if (rows.length > 0)
        console.log(alignColumns([['What', 'Source', 'Away', 'Sigma zero', 'Of the image'], ...rows]));
      else console.log('No ghost shows there above the ground and the noise, or the beam never lights the place.');
    });
  },
};
