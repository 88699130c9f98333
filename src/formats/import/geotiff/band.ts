import { getDecoder, type GeoTIFFImage, type Pool } from 'geotiff';

type DecoderParameters = Parameters<typeof getDecoder>[1];

const DIFFERENCES = 2;
const FLOAT_DIFFERENCES = 3;

/** Each sample is stored as its difference from the one to its left. They are added byte by byte, from the lowest. */
function addDifferences(
  bytes: Uint8Array,
  size: number,
  pixelBytes: number,
  rowBytes: number,
  isLittle: boolean,
): void {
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
 * geotiff.js undoes a predictor as if every file were little-endian, and knows no differences of 64 bits. This stands
 * in for its pool of workers, which is where it lets a caller decode.
 */
function decoders(image: GeoTIFFImage): Pick<Pool, 'bindParameters'> {
  const size = image.getBitsPerSample() / 8;
  const pixelBytes = image.planarConfiguration === 2 ? size : image.getBytesPerPixel();
  const decode = async (compression: number, parameters: DecoderParameters, block: ArrayBufferLike) => {
    const { predictor } = parameters;
    const decoder = await getDecoder(compression, {
      ...parameters,
      predictor: predictor === DIFFERENCES ? 1 : predictor,
    });
    const decoded = await decoder.decode(block);
    const bytes = new Uint8Array(decoded);
    if (predictor === DIFFERENCES)
      addDifferences(bytes, size, pixelBytes, pixelBytes * image.getTileWidth(), image.littleEndian);
    if (predictor === FLOAT_DIFFERENCES && !image.littleEndian)
      for (let sample = 0; sample < bytes.length; sample += size) bytes.subarray(sample, sample + size).reverse();
    return decoded;
  };
  return {
    bindParameters: (compression, parameters) => ({ decode: (block) => decode(compression, parameters, block) }),
  };
}

/** The stored values of the first band, from a window's left and top up to its right and bottom. */
export async function readBand(image: GeoTIFFImage, window: number[]): Promise<ArrayLike<number>> {
  const [band] = await image.readRasters({ window, samples: [0], pool: decoders(image) as Pool });
  return band;
}
