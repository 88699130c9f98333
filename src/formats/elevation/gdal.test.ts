import fc from 'fast-check';
import { writeArrayBuffer } from 'geotiff';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { hash } from '../../math/hash';
import { radians } from '../../math/scalar';
import { modelTerrain } from '../../scenario/model-terrain';
import { hasGdal } from '../../testing/imports';
import { readElevationFile } from './disk';

const folder = mkdtempSync(join(tmpdir(), 'meander-voids-'));
afterAll(() => rmSync(folder, { recursive: true }));
const inFolder = (name) => join(folder, name);
const gdal = (program, ...args) => execFileSync(program, ['-q', ...args], { cwd: folder });

const SIDE = 56;
const STEP = 0.01;
const placeOf = (pixel) => [11 + STEP * ((pixel % SIDE) + 0.5), 47.5 - STEP * (Math.floor(pixel / SIDE) + 0.5)];

/** How each kind of void is written, from a source whose voids are its nodata value. */
const VOIDS = {
  nodata: [],
  sparse: ['-co', 'SPARSE_OK=TRUE'],
  'internal mask': ['--config', 'GDAL_TIFF_INTERNAL_MASK', 'YES', '-mask', 'mask', '-a_nodata', 'none'],
  'mask file': ['--config', 'GDAL_TIFF_INTERNAL_MASK', 'NO', '-mask', 'mask', '-a_nodata', 'none'],
  alpha: ['-b', '1', '-b', 'mask', '-co', 'ALPHA=YES', '-a_nodata', 'none'],
  nan: [],
};
const LAYOUTS = [
  ['BLOCKYSIZE=1'],
  ['BLOCKYSIZE=13'],
  ['TILED=YES', 'BLOCKXSIZE=16', 'BLOCKYSIZE=16'],
  ['TILED=YES', 'BLOCKXSIZE=48', 'BLOCKYSIZE=16', 'INTERLEAVE=BAND'],
  ['TILED=YES', 'BIGTIFF=YES'],
];
const COMPRESSIONS = ['NONE', 'LZW', 'DEFLATE', 'PACKBITS', 'ZSTD', 'LERC', 'LERC_DEFLATE', 'LERC_ZSTD'];

test.skipIf(!hasGdal)(
  'the same ground in any tiling, compression or kind of void has the heights that GDAL reads',
  async () => {
    const storage = fc.record({
      seed: fc.nat(1000),
      // At least 16 pixels each way, which is too wide to be bridged.
      corner: fc.tuple(fc.constantFrom(0, 16, 21, 32), fc.constantFrom(0, 16, 23)),
      kind: fc.constantFrom(...Object.keys(VOIDS)),
      layout: fc.constantFrom(...LAYOUTS),
      compression: fc.constantFrom(...COMPRESSIONS),
      type: fc.constantFrom('Int16', 'UInt16', 'Int32', 'Float32', 'Float64'),
      hasPredictor: fc.boolean(),
    });
    const property = fc.asyncProperty(
      storage,
      async ({ seed, corner, kind, layout, compression, type, hasPredictor }) => {
        const isVoid = (pixel) =>
          [pixel % SIDE, Math.floor(pixel / SIDE)].every((at, axis) => at >= corner[axis] && at < corner[axis] + 20);
        // Zero is a height that ground could have, so only the void's own mark tells it apart.
        const mark = kind === 'nan' ? NaN : 0;
        const pixels = Float32Array.from({ length: SIDE ** 2 }, (_, pixel) =>
          isVoid(pixel) ? mark : 500 + ((hash(seed, pixel, 1) >>> 0) % 2000),
        );
        const source = writeArrayBuffer(pixels, {
          width: SIDE,
          height: SIDE,
          ModelPixelScale: [STEP, STEP, 0],
          ModelTiepoint: [0, 0, 0, 11, 47.5, 0],
          GeographicTypeGeoKey: 4326,
          GTModelTypeGeoKey: 2,
          GDAL_NODATA: String(mark).toLowerCase(),
        });
        writeFileSync(inFolder('source.tif'), Buffer.from(source));
        rmSync(inFolder('dem.tif.msk'), { force: true });
        const stored = kind === 'nan' && !type.startsWith('Float') ? 'Float32' : type;
        const predictor =
          hasPredictor && /^(LZW|DEFLATE|ZSTD)/.test(compression)
            ? [`PREDICTOR=${stored.startsWith('Float') ? 3 : 2}`]
            : [];
        const options = [...layout, `COMPRESS=${compression}`, ...predictor].flatMap((option) => ['-co', option]);
        gdal('gdal_translate', '-ot', stored, ...options, ...VOIDS[kind], 'source.tif', 'dem.tif');
        gdal('gdal_translate', '-of', 'ENVI', '-ot', 'Float32', '-b', '1', 'dem.tif', 'read.bin');
        const byGdal = new Float32Array(new Uint8Array(readFileSync(inFolder('read.bin'))).buffer);

        const { model } = await readElevationFile(inFolder('dem.tif'), [], { heights: 'ellipsoid' });
        const relief = modelTerrain(model, () => NaN);
        const ours = Array.from(pixels, (_, pixel) => relief(...placeOf(pixel).map(radians)));
        expect(ours.map((height) => Math.round(100 * height) / 100)).toEqual(
          Array.from(byGdal, (height, pixel) => (isVoid(pixel) ? NaN : height)),
        );
      },
    );
    await fc.assert(property, { seed: 22, numRuns: 40, endOnFailure: true });
  },
  300_000,
);
