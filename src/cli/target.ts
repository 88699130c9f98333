import { wishesToProperties } from '../formats/deck/wishes';
import { groundToGeoJson } from '../formats/import/requests';
import { EXIT, type Command } from './command';
import { requestsFromFile, routeFlags } from './imports';

export const targetCommand: Command = {
  operands: ['FILE'],
  summary: 'Print the lines, areas or points of a route file as GeoJSON',
  flags: routeFlags,
  async run(args) {
    const features = (await requestsFromFile(args.operands[0], args)).map((request) => ({
      type: 'Feature',
      properties: { name: request.name, ...wishesToProperties(request.wishes) },
      geometry: groundToGeoJson(request),
    }));
    console.log(JSON.stringify(args.has('each') ? { type: 'FeatureCollection', features } : features[0].geometry));
    return EXIT.done;
  },
};
