import { base64ToBytes } from '../math/base64';

/** Lines on a grid of longitude and latitude, as `scripts/outlines-plugin.js` packs them. */
export interface PackedLines {
  /** The grid's steps and its origin, in degrees east and north. */
  readonly scale: readonly [number, number];
  readonly translate: readonly [number, number];
  /** Base64 of zigzag varints: for each line its number of points, then the steps east and north to each. */
  readonly steps: string;
}

/** Each line's longitudes and latitudes, in turn. */
export function unpackLines({ scale, translate, steps }: PackedLines): Float64Array[] {
  const bytes = base64ToBytes(steps);
  let at = 0;
  const next = () => {
    let bits = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = bytes[at++];
      bits |= (byte & 127) << shift;
      if (byte < 128) return (bits >>> 1) ^ -(bits & 1);
    }
  };
  const lines: Float64Array[] = [];
  while (at < bytes.length) {
    const line = new Float64Array(2 * next());
    for (let i = 0, x = 0, y = 0; i < line.length; i += 2) {
      x += next();
      y += next();
      line[i] = x * scale[0] + translate[0];
      line[i + 1] = y * scale[1] + translate[1];
    }
    lines.push(line);
  }
  return lines;
}
