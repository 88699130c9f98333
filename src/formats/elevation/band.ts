import { getDecoder, type GeoTIFFImage } from 'geotiff';
import { InputError } from '../../math/errors';

const DIFFERENCES = 2;
const FLOAT_DIFFERENCES = 3;
const LERC = 34887;
/** LERC's output may be packed again: not at all, by DEFLATE, or by Zstandard. */
const ROUND_LERC = [1, 8, 50000];
const COMPRESSIONS = [1, 5, 8, 32773, 32946, LERC, 50000];
const UNREAD: Readonly<Record<number, string | undefined>> = {
  7: 'JPEG',
  34925: 'LZMA',
  50001: 'WebP',
  50002: 'JPEG XL',
};

/** Each sample is stored as its difference from the one to its left. They are added byte by byte, from the lowest. */
function addDifferences(bytes: Uint8Array, size: number, pixelBytes: number, rowBytes: number, isLittle: boolean) {
  for (let sample = 0; sample < bytes.length; sample += size) {
    if (sample % rowBytes < pixelBytes) continue;
    let carry = 0;
    for (let k = 0; k < size; k++) {
      const at = sample + (isLittle ? k : size - 1 - k);
      carry = bytes[at] + bytes[at - pixelBytes] + (carry >> 8);
      bytes[at] = carry;
    }
  }
}

/**
 * The stored values of one tile or strip of a band, with NaN where the file stores none. geotiff.js would give zeros
 * for a sparse tile and under LERC's mask, undo a predictor as if every file were little-endian, and fail on
 * differences of 64 bits.
 */
export async function readTile(image: GeoTIFFImage, x: number, y: number, band: number): Promise<Float64Array> {
  const { fileDirectory: tags, planarConfiguration, littleEndian } = image;
  const compression = tags.getValue('Compression') ?? 1;
  if (!COMPRESSIONS.includes(compression))
    throw new InputError(
      `It is compressed with ${UNREAD[compression] ?? `method ${compression}`}, which Meander does not read. Save it again with: gdal_translate -co COMPRESS=DEFLATE in.tif out.tif`,
    );
  const size = Math.ceil(image.getBitsPerSample() / 8);
  const [stride, first] = planarConfiguration === 2 ? [1, 0] : [image.getSamplesPerPixel(), band];
  const predictor = (await tags.loadValue('Predictor')) ?? 1;
  const tileWidth = image.getTileWidth();
  const decoder = await getDecoder(
    compression === LERC ? ROUND_LERC[(await tags.loadValue('LercParameters'))?.[1] ?? 0] : compression,
    {
      tileWidth,
      tileHeight: image.getTileHeight(),
      planarConfiguration,
      bitsPerSample: (await tags.loadValue('BitsPerSample')) ?? 1,
      predictor: predictor === DIFFERENCES ? 1 : predictor,
    },
  );
  let isStored: ((pixel: number) => boolean) | undefined;
  const decode = async (block: ArrayBufferLike) => {
    const decoded = await decoder.decode(block);
    if (compression === LERC) {
      const { pixels, mask } = (await import('lerc')).default.decode(decoded, { returnPixelInterleavedDims: true });
      isStored = (pixel) => !mask || mask[pixel] > 0;
      return pixels[0].buffer;
    }
    isStored = () => true;
    const bytes = new Uint8Array(decoded);
    if (predictor === DIFFERENCES) addDifferences(bytes, size, size * stride, size * stride * tileWidth, littleEndian);
    if (predictor === FLOAT_DIFFERENCES && !littleEndian)
      for (let sample = 0; sample < bytes.length; sample += size) bytes.subarray(sample, sample + size).reverse();
    return decoded;
  };
  const view = new DataView((await image.getTileOrStrip(x, y, band, { decode })).data);
  const read = image.getReaderForSample(band);
  return new Float64Array(tileWidth * image.getBlockHeight(y)).map((_, pixel) =>
    isStored?.(pixel) ? read.call(view, size * (pixel * stride + first), littleEndian) : NaN,
  );
}
