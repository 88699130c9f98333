import { mostEchoBytes, saveEchoes } from '../formats/disk-output';
import { openMap } from '../formats/tiles/any-map';
import { recordBox } from '../imagery/record-box';
import { onDevice } from '../imagery/resilient-device';
import { SimulatedImager } from '../imagery/simulated';
import type { Command } from './command';
import { tellMapUse } from './ground-flags';
import { acquisitionOf, boxOf } from './image-flags';
import { backendFlag, idealFlag, withSimulation } from './imaging-job';
import { scenarioFlags } from './load-scenario';
import { progressPrinter } from './progress';
import { settledBackend } from './imaging-pool';

export const echoesCommand: Command = {
  operands: ['[SCENARIO]'],
  summary: 'Write the simulated echoes of a box, as CPHD or as a raw recording',
  flags: {
    bbox: { value: 'W,S,E,N', help: 'The ground, in degrees' },
    out: { value: 'PATH', help: 'A .cphd file, a .zip file, or a folder' },
    acquisition: { value: 'N', help: 'Which one; by default the one that lights most of the box' },
    ...backendFlag,
    ...idealFlag,
    ...scenarioFlags,
  },
  run(args) {
    const path = args.required('out');
    const request = {
      box: boxOf(args.required('bbox')),
      acquisition: acquisitionOf(args),
      mostBytes: mostEchoBytes(path),
    };
    return withSimulation(args, async (job, { backend }) => {
      const imager = await SimulatedImager.open(job, await openMap(job.map));
      await onDevice(await settledBackend(backend, 1), async (runner) => {
        const box = await recordBox(imager, runner, request, (squares) =>
          progressPrinter(squares, 'squares of ground'),
        );
        await saveEchoes(runner, box, path);
        console.log(`${path}: ${box.echoes.table.times.length} pulses`);
      });
      tellMapUse([imager.scene.mapUse()]);
    });
  },
};
