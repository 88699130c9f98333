import type { Command } from './command';
import { imageFlags, imageOrderOf } from './image-flags';
import { imagingFlags, withImaging } from './imaging-job';
import { writeImage } from './write-image';

export const imageCommand: Command = {
  operands: ['[SCENARIO]'],
  summary: 'Write the focused swath as GeoTIFF tiles with a mosaic index, or as a SICD; run it again to resume',
  flags: {
    ...imageFlags,
    acquisition: { value: 'N', help: 'For a SICD: which one; by default the one that lights most of the box' },
    ...imagingFlags,
  },
  run(args) {
    const order = imageOrderOf(args);
    return withImaging(args, (run) => writeImage(run, order));
  },
};
