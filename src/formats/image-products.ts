import { ecefToLonLat } from '../earth/wgs84';
import type { ImageFacts } from '../imagery/facts';
import { planeCorners, planeRuns, type ImagePlane, type PlaneRows } from '../imagery/plane';
import type { Raster } from '../imagery/pixel-grid';
import { bigEndianFloats } from './recordings/bytes';
import type { Pieces } from './recordings/write-raw';
import { sicdWrapping } from './sicd/nitf';
import { stacItem, type ImageSource } from './stac';

export const quantityOf = ({ isSimulated }: ImageSource): string =>
  isSimulated ? 'Simulated sigma zero, as a power ratio' : 'Power for each square metre of ground, not calibrated';

export function mosaicItem(
  source: ImageSource,
  facts: ImageFacts,
  raster: Raster,
  spacing: number,
  kind: 'mosaic' | 'geotiff' = 'mosaic',
): string {
  const { westDeg: west, northDeg: north } = raster;
  const east = west + raster.width * raster.lonStepDeg;
  const south = Math.max(-90, north - raster.height * raster.latStepDeg);
  return stacItem({
    source,
    facts,
    kind,
    spacing,
    corners: [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
    ],
  });
}

export const sicdItem = (source: ImageSource, facts: ImageFacts, plane: ImagePlane, href?: string): string =>
  stacItem({
    source,
    facts,
    kind: 'sicd',
    href,
    spacing: plane.spacing,
    corners: planeCorners(plane).map(ecefToLonLat).reverse(),
  });

/** A SICD 1.3.0 file. `render` is asked for up to `ahead` runs of rows at once, so that several threads can share them. */
export async function* sicdFile(
  plane: ImagePlane,
  source: ImageSource,
  render: (rows: PlaneRows) => Promise<Float32Array>,
  ahead = 1,
): Pieces {
  const { before, after } = sicdWrapping(plane, source);
  yield before;
  const runs = planeRuns(plane);
  const started: Promise<Float32Array>[] = [];
  for (let next = 0; next < runs.length || started.length > 0;) {
    for (; next < runs.length && started.length < ahead; next++) {
      started.push(render(runs[next]));
      // Its failure is reported when its turn comes.
      started.at(-1)?.catch(() => undefined);
    }
    const [first] = started.splice(0, 1);
    yield bigEndianFloats(await first);
  }
  yield after;
}
