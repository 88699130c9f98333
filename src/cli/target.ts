import { EXIT, type Command } from './command';
import { linesFrom, routeFlags } from './imports';

export const targetCommand: Command = {
  operands: ['FILE'],
  summary: 'Print the lines of a route file as a GeoJSON MultiLineString',
  flags: routeFlags,
  async run(args) {
    console.log(JSON.stringify({ type: 'MultiLineString', coordinates: await linesFrom(args.operands[0], args) }));
    return EXIT.done;
  },
};
