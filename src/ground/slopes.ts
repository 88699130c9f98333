import { clamp, lerp } from '../math/scalar';
import { placeInGrid } from './chart';
import type { GridValues, Sight } from './cover';
import type { Ground } from './ground';
import type { Disc } from './segments';

/** Shadows are found at no more than this many places across a disc. */
const MOST_ACROSS = 256;
/** Metres towards the radar beyond which no hill is looked for. */
const LONGEST_SHADOW = 30_000;

/**
 * Backscatter of sloping ground against level ground, for each square metre of map: Lambert's law, and nothing from
 * slopes that face away.
 */
export function shading({ awayU, awayV, tanIncidence }: Sight, slopeU: number, slopeV: number): number {
  const facing = Math.max(0, 1 + tanIncidence * (slopeU * awayU + slopeV * awayV));
  return (facing * facing) / Math.sqrt(1 + slopeU * slopeU + slopeV * slopeV);
}

/**
 * Over a disc, the height of the ground above the top of the shadow that other ground casts: negative in the shade.
 * Along each line away from the radar, the shadow's top starts at each crest and falls as the pulse does. The values
 * are those of the cells' corners. Nothing where no slope is steep enough.
 */
export function clearancesOver(ground: Ground, sight: Sight, disc: Disc): GridValues | undefined {
  const { awayU, awayV, tanIncidence } = sight;
  const { bounds } = ground;
  if (!bounds || bounds.steepest * tanIncidence < 1) return undefined;
  const step = Math.max(bounds.spacing / 6, sight.spacing, (2 * disc.radius) / MOST_ACROSS);
  const half = Math.ceil(disc.radius / step) + 1;
  const side = 2 * half + 1;
  const fall = step / tanIncidence;
  const values = new Float32Array(side * side);
  for (let line = 0; line < side; line++) {
    const heightAt = (k: number) =>
      ground.heightAt(
        disc.u + step * ((k - half) * awayU - (line - half) * awayV),
        disc.v + step * ((k - half) * awayV + (line - half) * awayU),
      );
    let top = -Infinity;
    for (let k = -1; bounds.highest + (k + 1) * fall > top && -k * step < LONGEST_SHADOW; k--)
      top = Math.max(top, heightAt(k) + (k + 1) * fall);
    for (let k = 0; k < side; k++) {
      const height = heightAt(k);
      values[line * side + k] = Math.min(height - (top - fall), fall);
      top = Math.max(height, top - fall);
    }
  }
  const perU = [awayU / step, -awayV / step] as const;
  const perV = [awayV / step, awayU / step] as const;
  return { columns: side, rows: side, u: disc.u, v: disc.v, column: half, row: half, perU, perV, values };
}

export function isShaded(clearances: GridValues, u: number, v: number): boolean {
  const { columns, values } = clearances;
  const [along, across] = placeInGrid(clearances, u, v).map((place) => clamp(place, 0, columns - 1.001));
  const at = Math.floor(across) * columns + Math.floor(along);
  const onLine = (first: number) => lerp(values[first], values[first + 1], along % 1);
  return lerp(onLine(at), onLine(at + columns), across % 1) < 0;
}
