import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { crc32, deflateSync } from 'node:zlib';
import { readImport } from '../formats/import/read';
import { entriesFor, notesOn, satellitesOf } from '../formats/import/satellites';
import { targetLinesOf, usualFeatures } from '../formats/import/target';
import { isInputError } from '../math/errors';
import { satelliteSchema } from '../scenario/sections/satellite';
import { targetSchema } from '../scenario/sections/target';

export const read = (contents, name = 'file', options?) =>
  readImport([{ name, bytes: Buffer.from(contents) }], options);

export const fixturePath = (name) => `src/formats/import/fixtures/${name}`;
export const fixture = (name) => readFileSync(fixturePath(name));
export const hasGdal = spawnSync('ogr2ogr', ['--version']).status === 0;

/** Everything that an import says of itself, as one text. */
export async function notesIn(contents) {
  const imported = await read(contents);
  if (imported.kind === 'orbits') return notesOn(await entriesIn(contents)).join(' ');
  return imported.kind === 'route' ? imported.notes.join(' ') : '';
}

export async function linesIn(contents, tolerance?) {
  const imported = await read(contents);
  return targetLinesOf(usualFeatures(imported.kind === 'route' ? imported.features : []), tolerance).lines;
}

export async function entriesIn(contents) {
  const imported = await read(contents);
  return imported.kind === 'orbits' ? entriesFor(imported.entries, { startUtc: '2099-01-01', days: 1 }, true) : [];
}

export const satellitesIn = async (contents) => satellitesOf(await entriesIn(contents));

/** Changes, cuts and inserts bytes. The schemas refuse NaN, so whatever is read must be usable. */
export function survivesMangling(samples, numRuns) {
  const edit = fc.tuple(fc.nat(), fc.uint8Array({ maxLength: 2 }), fc.option(fc.nat(6), { freq: 2 }));
  const edits = fc.array(edit, { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(fc.nat(samples.length - 1), edits, async (sample, changes) => {
    const bytes = [...Buffer.from(samples[sample])];
    for (const [at, insert, cut] of changes) bytes.splice(at % bytes.length, cut ?? insert.length, ...insert);
    try {
      targetSchema.parse({ lines: await linesIn(bytes) });
      satelliteSchema.array().parse(await satellitesIn(bytes));
    } catch (error) {
      if (!isInputError(error)) throw error;
    }
  });
  return fc.assert(property, { seed: 7, numRuns });
}

/** A Terrarium tile of level ground, as a PNG. */
export function levelTile(metres) {
  const chunk = (type, data) => {
    const whole = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    whole.writeUInt32BE(data.length);
    whole.writeUInt32BE(crc32(whole.subarray(4, -4)), whole.length - 4);
    return whole;
  };
  const pixel = Buffer.from([(metres + 32768) >> 8, (metres + 32768) & 255, 0]);
  const row = Buffer.concat([Buffer.alloc(1), Buffer.alloc(768, pixel)]);
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.from('00000100000001000802000000', 'hex')),
    chunk('IDAT', deflateSync(Buffer.alloc(256 * row.length, row))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

/** TerraSAR-X, from CelesTrak in June 2026. */
export const TLE = `TERRASAR-X
1 31698U 07026A   26168.58693640  .00000280  00000+0  16539-4 0  9993
2 31698  97.4452 176.2866 0001560  90.2646 269.8767 15.19150392 53284
`;

/** The same elements. */
export const OMM = {
  OBJECT_NAME: 'TERRASAR-X',
  OBJECT_ID: '2007-026A',
  EPOCH: '2026-06-17T14:05:11.304960',
  MEAN_MOTION: 15.19150392,
  ECCENTRICITY: 0.000156,
  INCLINATION: 97.4452,
  RA_OF_ASC_NODE: 176.2866,
  ARG_OF_PERICENTER: 90.2646,
  MEAN_ANOMALY: 269.8767,
  NORAD_CAT_ID: 31698,
  BSTAR: 1.6539e-5,
};
