import { latitudeOfY, longitudeOfX, mapSideAt, mercatorX, mercatorY, type MapBox } from '../../earth/mercator';
import type { LonLat } from '../../earth/wgs84';
import { boxesMeet, boxInSheet, type MapPiece, type MapShape } from '../../ground/mapped/map';
import { tabulate } from '../../math/scalar';
import { mapLayers, type Outline } from '../map-outlines';
import type { Spot, Strand } from './network';

export type FeatureKind = 'coast' | 'river' | 'railway' | 'road' | 'border' | 'imported';
export type Strands = Partial<Record<FeatureKind, Strand[]>>;

/** Web Mercator about a place, in metres there. */
export class Plane {
  private readonly x: number;
  private readonly y: number;
  readonly side: number;

  constructor([lon, lat]: LonLat) {
    this.x = mercatorX(lon);
    this.y = mercatorY(lat);
    this.side = mapSideAt(this.y);
  }

  fromMap(x: number, y: number): Spot {
    return [(x - this.x) * this.side, (y - this.y) * this.side];
  }

  /** The short way round the Earth. */
  fromLonLat([lon, lat]: LonLat): Spot {
    const x = mercatorX(lon);
    return this.fromMap(x - Math.round(x - this.x), mercatorY(lat));
  }

  toLonLat([x, y]: Spot): [number, number] {
    return [longitudeOfX(this.x + x / this.side), latitudeOfY(this.y + y / this.side)];
  }

  toMap([west, north, east, south]: MapBox): MapBox {
    const { x, y, side } = this;
    return [x + west / side, y + north / side, x + east / side, y + south / side];
  }
}

/** The runs of a line within a box, cut at its edges by Liang and Barsky's method. `isEdge` tells the pieces that count. */
function runsWithin(
  spots: readonly Spot[],
  box: MapBox,
  isEdge: (from: Spot, to: Spot) => boolean = () => true,
): Spot[][] {
  const runs: Spot[][] = [];
  let open: Spot[] | undefined;
  for (let i = 1; i < spots.length; i++) {
    const [from, to] = [spots[i - 1], spots[i]];
    let enters = 0;
    let leaves = 1;
    for (const axis of [0, 1]) {
      const step = to[axis] - from[axis] || 1e-12;
      const [low, high] = [(box[axis] - from[axis]) / step, (box[axis + 2] - from[axis]) / step];
      enters = Math.max(enters, Math.min(low, high));
      leaves = Math.min(leaves, Math.max(low, high));
    }
    const at = (share: number): Spot => [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
    if (enters >= leaves || !isEdge(from, to)) {
      open = undefined;
      continue;
    }
    if (!open) runs.push((open = [at(enters)]));
    open.push(leaves < 1 ? at(leaves) : to);
    if (leaves < 1) open = undefined;
  }
  return runs;
}

function roleOf({ kind, width }: MapShape): readonly [FeatureKind, cost: number] | undefined {
  if (width === 0) return kind === 'sea' ? ['coast', 1] : kind === 'lake' ? ['coast', 2.5] : undefined;
  if (kind === 'river' || kind === 'stream') return ['river', kind === 'river' ? 1 : 2.5];
  if (kind === 'road') return ['road', width >= 10 ? 2 : width > 5 ? 3 : 4];
  return kind === 'railway' ? ['railway', 1.5] : kind === 'border' ? ['border', 1.5] : undefined;
}

/** A large water is stored in squares, whose long, straight sides are no shore. */
const isShore = (from: Spot, to: Spot) =>
  (from[0] !== to[0] && from[1] !== to[1]) || Math.abs(from[0] - to[0] + from[1] - to[1]) < 0.05;

export function mappedStrands(pieces: readonly MapPiece[], plane: Plane, box: MapBox): Strands {
  const strands: Strands = {};
  for (const { sheet, clip } of pieces) {
    const own = boxInSheet(clip, sheet);
    const wanted = boxInSheet(plane.toMap(box), sheet);
    for (const shape of sheet.shapes) {
      const [kind, cost = 1] = roleOf(shape) ?? [];
      if (!kind || !boxesMeet(shape.box, wanted)) continue;
      const joinsAtCrossings = kind === 'road' && shape.height === 0 && !shape.isUnderground;
      for (const part of shape.parts) {
        const inSheet = tabulate(part.length / 2, (i): Spot => [part[2 * i], part[2 * i + 1]]);
        for (const run of runsWithin(inSheet, own, kind === 'coast' ? isShore : undefined)) {
          const spots = run.map(([x, y]) =>
            plane.fromMap((sheet.x + x) / 2 ** sheet.zoom, (sheet.y + y) / 2 ** sheet.zoom),
          );
          (strands[kind] ??= []).push({ spots, cost, joinsAtCrossings });
        }
      }
    }
  }
  return strands;
}

export function lineStrands(lines: readonly (readonly LonLat[])[], plane: Plane, box: MapBox, cost = 1): Strand[] {
  // Half a world away, a line leaves the plane on one side and returns on the other.
  const isShort = (from: Spot, to: Spot) => Math.abs(from[0] - to[0]) < plane.side / 2;
  return lines
    .flatMap((line) =>
      runsWithin(
        line.map((place) => plane.fromLonLat(place)),
        box,
        isShort,
      ),
    )
    .map((spots) => ({ spots, cost }));
}

/** Natural Earth's, which come with the studio. */
export async function shippedStrands(plane: Plane, box: MapBox): Promise<Strands> {
  const { land, lakes, rivers, borders, regions } = await mapLayers(true);
  const [, north] = plane.toLonLat([box[0], box[1]]);
  const [, south] = plane.toLonLat([box[2], box[3]]);
  const strandsOf = (outlines: readonly Outline[], cost: number) => {
    const near = outlines.filter((outline) => outline.south < north && outline.north > south);
    const lines = near.map(({ points }) =>
      tabulate(points.length / 2, (i): LonLat => [points[2 * i], points[2 * i + 1]]),
    );
    return lineStrands(lines, plane, box, cost);
  };
  return {
    coast: [...strandsOf(land, 1), ...strandsOf(lakes, 1.5)],
    river: strandsOf(rivers, 1),
    border: [...strandsOf(borders, 1.5), ...strandsOf(regions, 2)],
  };
}
