import { placeOnStrip, stripAround, type Strip } from '../earth/strip';
import { ecefToGeodetic, ecefToLonLat, localFrame, lonLatToEcef } from '../earth/wgs84';
import { InputError } from '../math/errors';
import { clamp, linspace, maxOf, mean } from '../math/scalar';
import type { Vec3 } from '../math/vec3';
import type { Imager, Shot } from './imager';
import { boxAround, type Box } from './mosaic';
import { outlineOf } from './outline';
import type { Swath } from './swath';

/** The side, in metres, of the largest box that one plane and its polynomials can stand for. */
const LONGEST_SIDE = 200_000;

/** A box as a rectangle of ground, and the one shot that lights most of it. */
export interface BoxArea {
  readonly area: Strip;
  /** Metres by which the ground strays from the rectangle's height. */
  readonly relief: number;
  readonly shot: Shot;
  /** Places all over the box that the shot lights, with the step of each. */
  readonly lit: readonly { readonly point: Vec3; readonly step: number }[];
}

/** The step at which a swath passes closest to a point, and how far out the point lies then. */
export function locateIn(swath: Swath, point: Vec3): { step: number; radius: number } {
  const near = swath.stepsNear(point, 0);
  if (near.length === 0) return { step: 0, radius: Infinity };
  swath.locate(...point, swath.closestOf(near, point));
  return { step: swath.step, radius: swath.radius };
}

export const missedBox = (swathBox: Box): InputError =>
  new InputError(
    `The swath does not reach that box. It lies within ${swathBox.map((edge) => edge.toFixed(3)).join(',')}.`,
  );

/** `only` is the index of the one shot to consider. */
export function boxAreaOf({ shots, surface }: Imager, [west, south, east, north]: Box, only?: number): BoxArea {
  if (only !== undefined && !shots[only])
    throw new InputError(`There is no acquisition ${only + 1}. Choose one from 1 to ${shots.length}.`);
  const places = linspace(west, east, 9).flatMap((lon) => linspace(south, north, 9).map((lat) => [lon, lat] as const));
  const heights = places.map((place) => surface.heightAt(...place));
  const height = mean(heights);
  const points = places.map((place) => lonLatToEcef([...place, height]));
  const area = stripAround(points, height, localFrame(ecefToGeodetic(points[points.length >> 1])).east);
  if (!(Math.max(area.length, area.width) < LONGEST_SIDE) || east - west > 90) {
    throw new InputError(`That box is over ${LONGEST_SIDE / 1000} km across. Give a smaller one.`);
  }

  const candidates = (only === undefined ? shots : [shots[only]]).map((shot) => {
    const { swath } = shot;
    const offsets = (side: number) =>
      linspace(-side / 2, side / 2, clamp(Math.ceil((4 * side) / swath.narrowest), 7, 120));
    const isNear = swath.stepsNear(area.centre, area.length + area.width).length > 0;
    const lit = (isNear ? offsets(area.length) : []).flatMap((along) =>
      offsets(area.width).flatMap((across) => {
        const [lon, lat] = ecefToLonLat(placeOnStrip(area, along, across));
        const point = lonLatToEcef([lon, lat, surface.heightAt(lon, lat)]);
        const { step, radius } = locateIn(swath, point);
        return radius < 1 ? [{ point, step }] : [];
      }),
    );
    return { shot, lit, share: lit.length / (offsets(area.length).length * offsets(area.width).length) };
  });
  const { shot, lit } = candidates.reduce((best, next) => (next.share > best.share ? next : best));
  if (lit.length === 0) throw missedBox(boxAround(candidates.map((each) => outlineOf(each.shot.swath))));
  return { area, relief: maxOf(heights.map((each) => Math.abs(each - height))), shot, lit };
}
