import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ecefToLonLat } from '../earth/wgs84';
import { writeNpy } from '../formats/npy';
import { CHIP_SIZE } from '../focus/response';
import type { AxisQuality, ReflectorQuality } from '../imagery/quality';
import { tabulate } from '../math/scalar';
import type { Reflector } from '../radar/scatterer';
import type { Command } from './command';
import { makeFolder, writeWhole } from './files';
import { imagingFlags, withImaging, type ImagingRun } from './imaging-job';
import { isInShard, listFinished, UNSHARDED } from './shards';
import { alignColumns } from './table';

function tableOf(reflectors: readonly ReflectorQuality[]): string {
  const cells = ({ irwM, predictedM, pslrDb, islrDb }: AxisQuality) => [
    `${irwM.toPrecision(4)} m`,
    `${predictedM.toPrecision(4)} m`,
    `${pslrDb.toFixed(2)} dB`,
    `${islrDb.toFixed(2)} dB`,
  ];
  const heads = (axis: string) => [`${axis} IRW`, 'Predicted', 'PSLR', 'ISLR'];
  const isAutofocused = reflectors.some(({ autofocus }) => autofocus);
  return alignColumns([
    [
      'Reflector',
      ...heads('Azimuth'),
      ...heads('Range'),
      'Off by',
      'Well focused',
      ...(isAutofocused ? ['Azimuth IRW before', 'Peak gained'] : []),
    ],
    ...reflectors.map(({ name, azimuth, range, positionErrorM, wellFocused, peakDb, autofocus }) => [
      name.replace(/\p{Cc}/gu, ' '),
      ...cells(azimuth),
      ...cells(range),
      `${positionErrorM.toFixed(3)} m`,
      wellFocused ? 'yes' : 'no',
      ...(autofocus ? [cells(autofocus.before.azimuth)[0], `${(peakDb - autofocus.before.peakDb).toFixed(2)} dB`] : []),
    ]),
  ]);
}

/** A place's part of `quality.json`. It has only a name if the beam never lights it. */
type Entry = ReturnType<typeof entryOf>;

const chipName = (index: number) => `chip-${index + 1}.npy`;

function entryOf(place: Reflector, index: number, result?: ReflectorQuality) {
  if (!result) return { name: place.name };
  const { name, acquisition, positionErrorM, peakDb, azimuth, range, wellFocused, spacingM, autofocus } = result;
  const position = ecefToLonLat(place.position);
  return {
    name,
    position,
    acquisition,
    positionErrorM,
    peakDb,
    azimuth,
    range,
    wellFocused,
    chip: chipName(index),
    spacingM,
    autofocus: autofocus && {
      before: { peakDb: autofocus.before.peakDb, azimuth: autofocus.before.azimuth, range: autofocus.before.range },
      timesS: autofocus.times,
      phaseErrorRad: autofocus.phases,
    },
  };
}

/** Leaves a shard's entries for the others, and returns a function that reads those of all. Another job's are passed over. */
function shareEntries(folder: string, job: unknown, count: number, own: ReadonlyMap<number, Entry>): () => Entry[] {
  const fingerprint = createHash('sha256').update(JSON.stringify(job)).digest('hex').slice(0, 16);
  const paths = tabulate(count, (i) => join(folder, 'places', `${fingerprint}-${i + 1}.json`));
  makeFolder(join(folder, 'places'));
  for (const [i, entry] of own) writeWhole(paths[i], JSON.stringify(entry));
  return () => paths.filter((path) => existsSync(path)).map((path) => JSON.parse(readFileSync(path, 'utf8')) as Entry);
}

/** Measures the shard's reflectors, writes their chips, and prints their table. `quality.json` gets those of every shard so far. */
export async function writeQuality(
  { job, identity, pool, algorithm, description }: ImagingRun,
  places: readonly Reflector[],
  folder: string,
  isIdeal: boolean,
  shard = UNSHARDED,
): Promise<void> {
  makeFolder(folder);
  const mine = [...places.keys()].filter((i) => isInShard(shard, i));
  const results = await Promise.all(
    mine.map((i) => pool.run(job, (worker, ticket) => worker.quality(ticket, places[i]))),
  );
  const own = new Map(mine.map((i, k) => [i, entryOf(places[i], i, results[k])]));
  mine.forEach((i, k) => {
    const chip = results[k]?.chip;
    if (chip) writeWhole(join(folder, chipName(i)), writeNpy(chip, [CHIP_SIZE, CHIP_SIZE]));
    else
      console.error(
        `Warning: the beam never lights the reflector ${JSON.stringify(places[i].name)}. Move it into the swath.`,
      );
  });
  listFinished(
    shard.count > 1 ? shareEntries(folder, [identity, places], places.length, own) : () => [...own.values()],
    (entries) => {
      const reflectors = entries.filter(({ chip }) => chip);
      const unlit = entries.filter(({ chip }) => !chip).map(({ name }) => name);
      const report = { algorithm, backend: pool.backend, adapter: description, ideal: isIdeal, reflectors, unlit };
      writeWhole(join(folder, 'quality.json'), `${JSON.stringify(report, undefined, 2)}\n`);
    },
  );
  if (mine.length > 0 || shard.count === 1) console.log(tableOf(results.filter((result) => result !== undefined)));
}

export const qualityCommand: Command = {
  operands: ['[SCENARIO]'],
  summary: 'Focus the reflectors, write quality.json and chips, and print the table',
  flags: { out: { value: 'DIR', help: 'Where to write' }, ...imagingFlags },
  run(args) {
    const folder = args.required('out');
    return withImaging(args, (run) => writeQuality(run, run.job.reflectors, folder, args.has('ideal')));
  },
};
