import { groundPoint, rangeToGround } from '../earth/wgs84';
import { clamp, tabulate } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import type { Beamwidths } from '../radar/antenna';
import type { Beam } from '../radar/beam';
import { directionInBeam, type RangeSpan } from '../radar/footprint';

/** The part of a beam's height, in half beamwidths, that meets the ground within some ranges. Both ends are one if none does. */
export function heardElevations(beam: Beam, widths: Beamwidths, height: number, heard: RangeSpan): [number, number] {
  const rangeAt = (elevation: number) =>
    rangeToGround(beam.position, directionInBeam(beam, widths, 0, elevation), height) || Infinity;
  const outwards = rangeAt(1) > rangeAt(-1) ? 1 : -1;
  const elevationAt = (range: number) => {
    let elevation = 0;
    for (let step = 0.5; step > 1e-7; step /= 2) elevation += outwards * (rangeAt(elevation) < range ? step : -step);
    return elevation;
  };
  const [near, far] = [heard.near, heard.far].map(elevationAt);
  return near < far ? [near, far] : [far, near];
}

/** The middle of the ground that is both lit and heard, and eight points round its edge. */
export function heardFootprint(
  beam: Beam,
  widths: Beamwidths,
  height: number,
  heard?: RangeSpan,
): { centre: Vec3; outline: Vec3[] } {
  const cut = heard && heardElevations(beam, widths, height, heard);
  const [low, high] = cut && cut[1] > cut[0] ? cut : [-1, 1];
  const groundAt = (azimuth: number, elevation: number) =>
    groundPoint(beam.position, directionInBeam(beam, widths, azimuth, elevation), height);
  return {
    centre: groundAt(0, (low + high) / 2),
    outline: tabulate(8, (i) => groundAt(Math.cos((i * Math.PI) / 4), clamp(Math.sin((i * Math.PI) / 4), low, high))),
  };
}
