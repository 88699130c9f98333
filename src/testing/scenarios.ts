import geodesic from 'geographiclib-geodesic';
import { placeOnRoute } from '../earth/route';
import { exampleScenario } from '../scenario/examples';
import { atHeight } from '../scenario/heights';
import { cataloguePlatform } from '../scenario/platforms/catalogue';
import { ownFields } from '../scenario/platforms/fleet';
import { requestsOf, withRequests } from '../scenario/requests';
import { routesOf } from '../scenario/routes';
import { parseScenario } from '../scenario/scenario';
import { beamsOf, resolutionAt } from './audit';
import { deliveryAudit } from './delivery-audit';

/** An example with some of its sections' fields replaced. */
export function varied(changes, id = 'lj2-01') {
  const base = exampleScenario(id);
  const merged = Object.entries(changes).map(([key, value]) => [
    key,
    Array.isArray(value) || typeof value !== 'object' ? value : { ...base[key], ...value },
  ]);
  return parseScenario({ ...base, ...Object.fromEntries(merged) });
}

/** A line from a start, by legs of a heading in degrees and a length in kilometres. */
export function walk(start, legs) {
  const line = [start];
  for (const [heading, km] of legs) {
    const [lon, lat] = line.at(-1);
    const { lon2, lat2 } = geodesic.Geodesic.WGS84.Direct(lat, lon, heading, km * 1000);
    line.push([lon2, lat2]);
  }
  return line;
}

export const pointsAlong = (scenario, count) =>
  routesOf(scenario).flatMap((route) =>
    Array.from({ length: count }, (_, i) => placeOnRoute(route, (route.length * i) / (count - 1)).position),
  );

/** The share of evenly spaced points that the exported design laws image as asked. */
export function auditedCoverage(scenario, plan, count = 40) {
  const tables = plan.acquisitions.map(({ acquisition }) => beamsOf(acquisition, acquisition.design));
  const points = pointsAlong(scenario, count);
  const isCovered = (point) =>
    tables.some((beams) => resolutionAt(beams, scenario.radar, point) <= 1.1 * scenario.target.resolutionM);
  return points.filter(isCovered).length / points.length;
}

/** A scenario's changes that give every satellite a platform of the catalogue. */
export const platformChanges = (name) => ownFields(cataloguePlatform(name));

/** The points in the middles of even steps along the lines, each with whether the plan claims it. */
export function claimsOf(scenario, plan, count) {
  return routesOf(scenario).flatMap((route, line) =>
    Array.from({ length: count }, (_, i) => {
      const along = (route.length * (i + 0.5)) / count;
      const share = plan.shares.find((each) => each.line === line && each.from <= along && along <= each.to);
      return { position: placeOnRoute(route, along).position, isClaimed: share?.acquisition !== undefined };
    }),
  );
}

/** Returns the share of some points that the exported tables deliver under an error. */
export function deliveredShare(scenario, plan) {
  const audits = plan.acquisitions.map(({ acquisition, allowsCutDwells }) =>
    deliveryAudit(acquisition, allowsCutDwells),
  );
  return (points, error) =>
    points.filter(({ position }) => audits.some((audit) => audit(position, scenario.target.resolutionM, error)))
      .length / points.length;
}

/** A line that takes several short acquisitions. */
export const smallCampaign = (days = 14) =>
  varied({
    target: { lines: [walk([117, 33], [[50, 90]])], resolutionM: 1 },
    agility: { maxImagingPerOrbitS: 7 },
    window: { days },
  });

/** The scenario on the ellipsoid, with an exact orbit and exact pointing. */
export const exactly = (scenario) =>
  parseScenario({
    ...withRequests(
      scenario,
      requestsOf(scenario).map((request) => atHeight(request, 0)),
    ),
    planning: { ...scenario.planning, pointingErrorDeg: 0, timingErrorS: 0 },
  });

/** Budgets for a test of geometry, in which ambiguities should not narrow the choice of passes. */
export const ANY_GHOSTS = { maxAzimuthAmbiguityDb: 0, maxRangeAmbiguityDb: 0 };
