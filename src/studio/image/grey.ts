export interface GreyScale {
  readonly blackDb: number;
  readonly whiteDb: number;
}

/** Clear pixels are grey, because filtering blends their colour into the swath's edge. */
const CLEAR = 0x00808080;
const OPAQUE = 0xff000000;
/** A power's exponent and the first seven bits of its mantissa, which place it to 0.02 dB. */
const LEADING_BITS = 16;

/** Returns a function that turns powers into RGBA pixels. It looks them up, since a view has millions. */
export function greyPainter({ blackDb, whiteDb }: GreyScale): (powers: Float32Array) => Uint8ClampedArray<ArrayBuffer> {
  const bits = new Uint32Array(1);
  const power = new Float32Array(bits.buffer);
  const colours = new Uint32Array(2 ** LEADING_BITS);
  const colourOf = (leading: number) => {
    bits[0] = (2 * leading + 1) << (31 - LEADING_BITS);
    const share = power[0] > 0 ? (10 * Math.log10(power[0]) - blackDb) / (whiteDb - blackDb) : 0;
    return Number.isNaN(power[0]) ? CLEAR : OPAQUE | (0x010101 * Math.round(255 * Math.min(1, Math.max(0, share))));
  };
  return (powers) => {
    const words = new Uint32Array(powers.buffer, powers.byteOffset, powers.length);
    const pixels = new Uint32Array(powers.length);
    for (let i = 0; i < words.length; i++) {
      const leading = words[i] >>> (32 - LEADING_BITS);
      pixels[i] = colours[leading] ||= colourOf(leading);
    }
    return new Uint8ClampedArray(pixels.buffer);
  };
}
