import { clamp, lerp } from '../math/scalar';
import type { Sight } from './cover';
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
 * Returns a function that tells whether a place in a disc lies in the shadow of other ground. Along each line away from
 * the radar, the shadow's top starts at each crest and falls as the pulse does.
 */
export function shadowsOver(ground: Ground, sight: Sight, disc: Disc): (u: number, v: number) => boolean {
  const { awayU, awayV, tanIncidence } = sight;
  const { bounds } = ground;
  if (!bounds || bounds.steepest * tanIncidence < 1) return () => false;
  const step = Math.max(bounds.spacing / 6, sight.spacing, (2 * disc.radius) / MOST_ACROSS);
  const half = Math.ceil(disc.radius / step) + 1;
  const fall = step / tanIncidence;
  const lines: (Float32Array | undefined)[] = [];

  /** The height of each place above the shadow's top. */
  const clearancesOn = (line: number) => {
    const heightAt = (k: number) =>
      ground.heightAt(
        disc.u + step * ((k - half) * awayU - (line - half) * awayV),
        disc.v + step * ((k - half) * awayV + (line - half) * awayU),
      );
    let top = -Infinity;
    for (let k = -1; bounds.highest + (k + 1) * fall > top && -k * step < LONGEST_SHADOW; k--)
      top = Math.max(top, heightAt(k) + (k + 1) * fall);
    return new Float32Array(2 * half + 1).map((_, k) => {
      const height = heightAt(k);
      const clearance = height - (top - fall);
      top = Math.max(height, top - fall);
      return Math.min(clearance, fall);
    });
  };

  return (u, v) => {
    const along = clamp(((u - disc.u) * awayU + (v - disc.v) * awayV) / step + half, 0, 2 * half - 1e-6);
    const across = clamp(((v - disc.v) * awayU - (u - disc.u) * awayV) / step + half, 0, 2 * half - 1e-6);
    const k = Math.floor(along);
    const line = Math.floor(across);
    const left = (lines[line] ??= clearancesOn(line));
    const right = (lines[line + 1] ??= clearancesOn(line + 1));
    return lerp(lerp(left[k], left[k + 1], along - k), lerp(right[k], right[k + 1], along - k), across - line) < 0;
  };
}
