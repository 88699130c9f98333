import { nearestOnRoute, type Route } from '../../earth/route';
import { ecefToGeodetic, localFrame, upAt } from '../../earth/wgs84';
import { linspace, runningTotal, thinned } from '../../math/scalar';
import { addScaled, cross, distance, dot, subtract, turnTowards, unit, type Vec3 } from '../../math/vec3';
import { closed, onEllipsoid } from './drawing';

const ARC_STEP = Math.PI / 18;
const CORRIDOR_POINTS = 150;

/** From the level direction `from`, turning left through `angle`. */
function arcRound(centre: Vec3, radius: number, from: Vec3, angle: number): Vec3[] {
  const left = cross(upAt(centre), from);
  return linspace(0, angle, 2 + Math.floor(angle / ARC_STEP)).map((turn) =>
    addScaled(centre, turnTowards(from, left, turn), radius),
  );
}

export const sceneOutline = (centre: Vec3, width: number): Vec3[] =>
  arcRound(centre, width / 2, localFrame(ecefToGeodetic(centre)).east, 2 * Math.PI).map(onEllipsoid);

/** Out along the route's right and back along its left, without what falls inside the corridor at a bend. */
export function corridorOutline(route: Route, width: number): Vec3[] {
  if (route.points.length < 2) return [];
  const points = thinned(route.points, CORRIDOR_POINTS);
  const distances = runningTotal(points.slice(1).map((point, i) => distance(point, points[i])));
  const walk = [...points, ...points.slice(1, -1).toReversed()];
  const outline = walk.flatMap((here, i) => {
    const up = upAt(here);
    const arriving = unit(cross(subtract(here, walk[(i || walk.length) - 1]), up));
    const leaving = unit(cross(subtract(walk[(i + 1) % walk.length], here), up));
    const isEnd = i === 0 || i === points.length - 1;
    const turn = isEnd ? Math.PI : Math.atan2(dot(cross(arriving, leaving), up), dot(arriving, leaving));
    return arcRound(here, width / 2, arriving, Math.max(0, turn));
  });
  const edge = outline.filter((point) => nearestOnRoute({ ...route, points, distances }, point).offset > 0.49 * width);
  return closed(edge).map(onEllipsoid);
}
