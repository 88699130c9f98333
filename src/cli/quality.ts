import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ecefToLonLat } from '../earth/wgs84';
import { writeNpy } from '../formats/npy';
import { CHIP_SIZE } from '../focus/response';
import type { AxisQuality, ReflectorQuality } from '../imagery/quality';
import type { Reflector } from '../radar/scatterer';
import type { Command } from './command';
import { makeFolder } from './files';
import { imagingFlags, withImaging, type ImagingRun } from './imaging-job';
import { alignColumns } from './table';

function tableOf(reflectors: readonly ReflectorQuality[]): string {
  const cells = ({ irwM, predictedM, pslrDb, islrDb }: AxisQuality) => [
    `${irwM.toPrecision(4)} m`,
    `${predictedM.toPrecision(4)} m`,
    `${pslrDb.toFixed(2)} dB`,
    `${islrDb.toFixed(2)} dB`,
  ];
  const heads = (axis: string) => [`${axis} IRW`, 'Predicted', 'PSLR', 'ISLR'];
  return alignColumns([
    ['Reflector', ...heads('Azimuth'), ...heads('Range'), 'Off by', 'Well focused'],
    ...reflectors.map(({ name, azimuth, range, positionErrorM, wellFocused }) => [
      name.replace(/\p{Cc}/gu, ' '),
      ...cells(azimuth),
      ...cells(range),
      `${positionErrorM.toFixed(3)} m`,
      wellFocused ? 'yes' : 'no',
    ]),
  ]);
}

/** Measures each reflector, writes its chip and `quality.json`, and prints the table. */
export async function writeQuality(
  { job, pool, algorithm, description }: ImagingRun,
  places: readonly Reflector[],
  folder: string,
  isIdeal: boolean,
): Promise<void> {
  makeFolder(folder);
  const results = await Promise.all(
    places.map((place) => pool.run(job, (worker, ticket) => worker.quality(ticket, place))),
  );
  const unlit = places.filter((_, i) => !results[i]).map(({ name }) => name);
  for (const name of unlit)
    console.error(`Warning: the beam never lights the reflector ${JSON.stringify(name)}. Move it into the swath.`);
  const reflectors = results.flatMap((result, i) => {
    if (!result) return [];
    const { name, acquisition, positionErrorM, peakDb, azimuth, range, wellFocused, spacingM } = result;
    const chip = `chip-${i + 1}.npy`;
    const position = ecefToLonLat(places[i].position);
    writeFileSync(join(folder, chip), writeNpy(result.chip, [CHIP_SIZE, CHIP_SIZE]));
    return [{ name, position, acquisition, positionErrorM, peakDb, azimuth, range, wellFocused, chip, spacingM }];
  });
  const report = { algorithm, backend: pool.backend, adapter: description, ideal: isIdeal, reflectors, unlit };
  writeFileSync(join(folder, 'quality.json'), `${JSON.stringify(report, undefined, 2)}\n`);
  console.log(tableOf(results.filter((result) => result !== undefined)));
}

export const qualityCommand: Command = {
  operands: ['SCENARIO'],
  summary: 'Focus the reflectors, write quality.json and chips, and print the table',
  flags: { out: { value: 'DIR', help: 'Where to write' }, ...imagingFlags },
  run(args) {
    const folder = args.required('out');
    return withImaging(args, (run) => writeQuality(run, run.job.reflectors, folder, args.has('ideal')));
  },
};
