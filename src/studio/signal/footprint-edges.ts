import { EQUATORIAL_RADIUS } from '../../earth/wgs84';
import { clamp } from '../../math/scalar';
import { SPEED_OF_LIGHT } from '../../radar/radar';
import type { Traffic } from '../../studies/pulse-traffic';

/** A true footprint is a few pixels wide. The factor is fixed, so that a narrower beam looks narrower. */
const WIDENING = 6;

/** The angle at the Earth's centre from the satellite to the ground at a range. */
export function angleToGround({ altitude }: Traffic, range: number): number {
  const orbit = EQUATORIAL_RADIUS + altitude;
  return Math.acos(clamp((orbit ** 2 + EQUATORIAL_RADIUS ** 2 - range ** 2) / (2 * orbit * EQUATORIAL_RADIUS), -1, 1));
}

/** Those angles for the footprint's near and far edge, as drawn: farther apart than they are, but short of the nadir. */
export function drawnEdges(traffic: Traffic): number[] {
  const { footprintEcho, transmission } = traffic.followed;
  const middle = angleToGround(traffic, traffic.range);
  const [near, far] = [footprintEcho.from - transmission.from, footprintEcho.to - transmission.to].map((delay) =>
    angleToGround(traffic, (SPEED_OF_LIGHT * delay) / 2),
  );
  const widening = clamp(middle / (far - near), 1, WIDENING);
  return [near, far].map((edge) => middle + widening * (edge - middle));
}
