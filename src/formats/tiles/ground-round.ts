import type { HeightTiles } from '../../earth/height-tiles';
import { buildRoute } from '../../earth/route';
import { ecefToLonLat, type LonLat } from '../../earth/wgs84';
import { maxOf } from '../../math/scalar';
import { cellsOfAreas } from '../../planning/requests/cells';
import type { Target } from '../../scenario/sections/target';
import { heightTilesRound } from './terrarium';

/** Metres beyond a request: its swath reaches about so far, and so do the hills that can hide it. */
const MARGIN = 8000;

/** The online terrain under some requests and round them. Nothing if they have no ground yet. */
export async function heightTilesFor(template: string, requests: readonly Target[]): Promise<HeightTiles | undefined> {
  const along = (line: readonly LonLat[], smooth: boolean) =>
    buildRoute(line, { smooth, spacing: MARGIN / 2 }).points.map(ecefToLonLat);
  const places = requests.flatMap(({ lines, areas, points, smooth }): LonLat[] => [
    ...points,
    ...lines.flatMap((line) => along(line, smooth)),
    ...areas.flatMap(([outline = []]) => along([...outline, ...outline.slice(0, 1)], false)),
    ...cellsOfAreas(areas, MARGIN).map(({ place }) => place),
  ]);
  const width = maxOf(
    requests.map(({ points, sceneM, corridorWidthM }) => (points.length > 0 ? sceneM : corridorWidthM)),
  );
  return places.length > 0 ? heightTilesRound(template, places, MARGIN + width / 2) : undefined;
}
