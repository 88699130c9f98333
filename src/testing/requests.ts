import { lonLatToEcef } from '../earth/wgs84';
import { exampleScenario } from '../scenario/examples';
import { newRequest, withRequests } from '../scenario/requests';
import { parseScenario } from '../scenario/scenario';
import { varied } from './scenarios';

/** An example with other requests, and other changes as `varied` takes them. */
export const asking = (id, requests, changes = {}) =>
  parseScenario(withRequests(varied(changes, id), [requests].flat().map(newRequest)));

export const windowOf = (days, startUtc = exampleScenario('port').window.startUtc) => ({ window: { startUtc, days } });

export const isInRing = ([x, y], ring) =>
  ring.filter(([ax, ay], i) => {
    const [bx, by] = ring[(i + 1) % ring.length];
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  }).length %
    2 ===
  1;

/** Places spread evenly over an area by the golden ratio, which shares no grid with the planner. */
export function placesIn([outline, ...holes], count) {
  const [west, east, south, north] = [0, 1].flatMap((axis) =>
    [Math.min, Math.max].map((end) => end(...outline.map((corner) => corner[axis]))),
  );
  const places = [];
  for (let i = 1; places.length < count; i++) {
    const place = [west + (east - west) * ((i * 0.754877666) % 1), south + (north - south) * ((i * 0.569840291) % 1)];
    if (isInRing(place, outline) && !holes.some((hole) => isInRing(place, hole)))
      places.push({ position: lonLatToEcef(place) });
  }
  return places;
}
