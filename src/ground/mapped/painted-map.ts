import type { Backend, DeviceArray } from '../../compute/backend';
import { mapSideAt, mercatorX, mercatorY, type MapBox } from '../../earth/mercator';
import { maxOf } from '../../math/scalar';
import type { Chart, ChartGrid } from '../chart';
import { TALLEST_INVENTED } from '../countryside';
import type { Sight } from '../cover';
import type { Disc } from '../segments';
import { boxesMeet, boxInSheet, type GroundMap, type MapPiece } from './map';
import { CELL, paint } from './paint';
import { polygonsOf, type GroundGrid } from './polygons';

/** A map on the device, as a grid whose rows run away from the radar. */
export interface PaintedMap extends ChartGrid {
  readonly cellM: number;
  /** See `CELL`. */
  readonly cells: DeviceArray;
  readonly tallest: number;
}

/** A tile's side spans about this many samples. Coarser tiles leave out streets and buildings that would show. */
const SAMPLES_A_TILE = 300;
/** Buildings are looked for as far off as one of this many metres could lie over, or cast its shadow. */
const TALLEST_BUILDING = 350;
const MOST_CELLS = 6e6;

/** The grid that holds a disc, and whatever may shade it or lie over it. */
function gridOver(chart: Chart, { awayU, awayV, tanIncidence, spacing }: Sight, disc: Disc, tallest: number) {
  const near = disc.radius + tallest * Math.min(tanIncidence, 3);
  const layover = tallest * Math.min(1 / tanIncidence, 4);
  const length = near + disc.radius + layover;
  // Under squint, a building lies over a little to one side.
  const halfWidth = disc.radius + 0.4 * layover;
  const cell = Math.max(spacing, 0.15, Math.sqrt((2 * halfWidth * length) / MOST_CELLS));
  const onMap = (along: number, across: number) => {
    const [lon, lat] = chart.toLonLat(disc.u + along * awayU - across * awayV, disc.v + along * awayV + across * awayU);
    return [mercatorX(lon), mercatorY(lat)];
  };
  const [x0, y0] = onMap(0, 0);
  const stepOnMap = ([x, y]: number[]) => [x - x0 - Math.round(x - x0), y - y0];
  const [alongX, alongY] = stepOnMap(onMap(1, 0));
  const [acrossX, acrossY] = stepOnMap(onMap(0, 1));
  const perCell = 1 / (cell * (alongX * acrossY - alongY * acrossX));
  const reach = (along: number, across: number) => (length / 2) * Math.abs(along) + halfWidth * Math.abs(across);
  const middleX = x0 + (length / 2 - near) * alongX;
  const middleY = y0 + (length / 2 - near) * alongY;
  const reachX = reach(alongX, acrossX);
  const reachY = reach(alongY, acrossY);
  const box: MapBox = [middleX - reachX, middleY - reachY, middleX + reachX, middleY + reachY];
  const columns = Math.ceil(length / cell);
  const rows = Math.ceil((2 * halfWidth) / cell);
  const grid: GroundGrid = {
    columns,
    rows,
    box,
    cellM: cell / chart.scaleAt(disc.u, disc.v),
    place(x, y, into, at) {
      into[at] = ((x - x0) * acrossY - (y - y0) * acrossX) * perCell + near / cell;
      into[at + 1] = ((y - y0) * alongX - (x - x0) * alongY) * perCell + halfWidth / cell;
    },
  };
  const perU = [awayU / cell, -awayV / cell] as const;
  const perV = [awayV / cell, awayU / cell] as const;
  return { ...grid, u: disc.u, v: disc.v, column: near / cell, row: halfWidth / cell, perU, perV };
}

const tallestIn = (pieces: readonly MapPiece[], box: MapBox): number =>
  maxOf(
    pieces.map(({ sheet }) => {
      const view = boxInSheet(box, sheet);
      return sheet.shapes.reduce(
        (most, shape) => (shape.height > most && boxesMeet(shape.box, view) ? shape.height : most),
        0,
      );
    }),
  );

/** The map's ground over a disc. Nothing where the map has none of it. */
export async function paintedMap(
  backend: Backend,
  map: GroundMap,
  chart: Chart,
  sight: Sight,
  disc: Disc,
): Promise<PaintedMap | undefined> {
  const { box } = gridOver(chart, sight, disc, TALLEST_BUILDING);
  const zoom = Math.floor(Math.log2(mapSideAt((box[1] + box[3]) / 2) / (SAMPLES_A_TILE * sight.spacing)) + 0.5);
  const pieces = await map.piecesOver(box, zoom);
  if (pieces.length === 0) return undefined;
  const tallest = Math.min(TALLEST_BUILDING, Math.max(TALLEST_INVENTED, tallestIn(pieces, box)));
  const grid = gridOver(chart, sight, disc, tallest);
  const { columns, rows } = grid;
  const cells = backend.allocate(CELL.size * columns * rows, 'anything');
  backend.run(paint, { ...polygonsOf(pieces, grid), columns, rows, fall: grid.cellM / sight.tanIncidence, cells });
  return { ...grid, cells, tallest };
}
