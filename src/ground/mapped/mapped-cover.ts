import { mapSideAt, mercatorX, mercatorY, type MapBox } from '../../earth/mercator';
import { hash, hashToUnit } from '../../math/hash';
import { fromDecibels, maxOf } from '../../math/scalar';
import { METAL, ROOFS, SHADOW } from '../backscatter';
import type { Chart } from '../chart';
import type { Countryside } from '../countryside';
import type { Cover, Sight } from '../cover';
import { ruffleAt } from '../landscape';
import type { Disc } from '../segments';
import { boxesMeet, boxInSheet, type GroundMap, type MapPiece } from './map';
import { paintMap, SURFACES, type GroundGrid, type Painting } from './paint';

/** A tile's side spans about this many samples. Coarser tiles leave out streets and buildings that would show. */
const SAMPLES_A_TILE = 300;
/** Buildings are looked for as far off as one of this many metres could lie over, or cast its shadow. */
const TALLEST_BUILDING = 350;
const MOST_CELLS = 6e6;
/** The cross-section of a square metre of wall: its windows and ledges, and its bounce off the ground when it is square to the radar. */
const FACADE = fromDecibels(-3);
const DOUBLE_BOUNCE = fromDecibels(3);
/** Metres across a building. A larger cell stands for several, each with its own walls. */
const BUILDING_SIZE = 15;
/** A lower step between two cells is no wall. */
const LOWEST_WALL = 1.5;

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
  /** -1 beyond the grid, and in its first and last columns, which lack a neighbour. */
  const cellAt = (u: number, v: number) => {
    const column = Math.floor(((u - disc.u) * awayU + (v - disc.v) * awayV + near) / cell);
    const row = Math.floor(((v - disc.v) * awayU - (u - disc.u) * awayV + halfWidth) / cell);
    return column > 0 && column < columns - 1 && row >= 0 && row < rows ? row * columns + column : -1;
  };
  return { ...grid, cellAt };
}

/** For each cell, the height up to which those nearer the radar shade it. */
function shadowTops({ columns, cellM }: GroundGrid, heights: Float32Array, tanIncidence: number): Float32Array {
  const tops = new Float32Array(heights.length);
  const fall = cellM / tanIncidence;
  for (let cell = 0; cell < tops.length; cell++)
    if (cell % columns > 0) tops[cell] = Math.max(0, Math.max(tops[cell - 1], heights[cell - 1]) - fall);
  return tops;
}

/** A painted map as a cover. What lies beyond the map is `under`'s, and the detail within a shape is invented. */
class MappedCover implements Cover {
  height = 0;

  constructor(
    private readonly grid: ReturnType<typeof gridOver>,
    private readonly painting: Painting & { readonly shadows: Float32Array },
    private readonly sight: Sight,
    private readonly countryside: Countryside,
    private readonly under: Cover,
    readonly tallest: number,
  ) {}

  within(disc: Disc): Cover {
    return new MappedCover(
      this.grid,
      this.painting,
      this.sight,
      this.countryside,
      this.under.within(disc),
      this.tallest,
    );
  }

  sigmaZeroAt(u: number, v: number): number {
    const { surfaces, heights, shadows, facings } = this.painting;
    const cell = this.grid.cellAt(u, v);
    if (cell < 0 || surfaces[cell] === 0) {
      const sigmaZero = this.under.sigmaZeroAt(u, v);
      this.height = this.under.height;
      return sigmaZero;
    }
    const height = (this.height = heights[cell]);
    if (shadows[cell] > height + LOWEST_WALL / 2) return SHADOW;
    const { cellM } = this.grid;
    const perMetreOfWall = Math.max(1 / cellM, 1 / BUILDING_SIZE);

    // A wall's echoes come from all the way up it, and so lie over towards the radar.
    const litFrom = Math.max(heights[cell - 1], shadows[cell]);
    if (height - litFrom > LOWEST_WALL && cellM < BUILDING_SIZE) {
      this.height = litFrom + (height - litFrom) * hashToUnit(64 * u, 64 * v, 15);
      return FACADE * (0.4 + facings[cell] / 255) * (height - litFrom) * perMetreOfWall;
    }
    // The bounce off the ground and then the wall has one delay for every height: that of the wall's foot.
    const wall = heights[cell + 1] - height;
    const bounce =
      wall > LOWEST_WALL ? DOUBLE_BOUNCE * (0.05 + (facings[cell + 1] / 255) ** 6) * wall * perMetreOfWall : 0;
    const walls = cellM < BUILDING_SIZE ? bounce : bounce + FACADE * 0.5 * height * perMetreOfWall;
    return walls + this.surfaceAt(cell, u, v);
  }

  private surfaceAt(cell: number, u: number, v: number): number {
    const { backscatter } = this.sight;
    const { surfaces, facings, roofs } = this.painting;
    const surface = SURFACES[surfaces[cell]];
    switch (surface) {
      case 'building':
        return ROOFS[roofs[cell]];
      case 'yard':
        return hash(Math.floor(u / 2), Math.floor(v / 2), 16) >>> 24 === 0 ? METAL : backscatter.grass / 2;
      case 'railway':
        return backscatter.gravel + 0.15 * METAL * (facings[cell] / 255) ** 6;
      case 'road':
      case 'paving':
        return backscatter.asphalt;
      case 'path':
      case 'sand':
        return backscatter.sand;
      case 'rock':
        return backscatter.gravel;
      case 'sea':
        return backscatter.sea * ruffleAt(u, v);
      case 'lake':
      case 'river':
      case 'stream':
        return backscatter.calmWater * ruffleAt(u, v);
      case 'grass':
        return backscatter.grass;
      default: {
        const use = surface === 'wood' || surface === 'town' ? surface : surface === 'farmland' ? 'fields' : 'open';
        const sigmaZero = this.countryside.sigmaZeroOf(use, u, v);
        this.height = this.countryside.height;
        return sigmaZero;
      }
    }
  }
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

/** The map's ground over a disc, laid on an invented cover. Nothing where the map has none of it. */
export async function mappedCover(
  map: GroundMap,
  chart: Chart,
  sight: Sight,
  disc: Disc,
  invented: { readonly cover: Cover; readonly countryside: Countryside },
): Promise<Cover | undefined> {
  const { box } = gridOver(chart, sight, disc, TALLEST_BUILDING);
  const zoom = Math.floor(Math.log2(mapSideAt((box[1] + box[3]) / 2) / (SAMPLES_A_TILE * sight.spacing)) + 0.5);
  const pieces = await map.piecesOver(box, zoom);
  if (pieces.length === 0) return undefined;
  const tallest = Math.min(TALLEST_BUILDING, Math.max(invented.cover.tallest, tallestIn(pieces, box)));
  const grid = gridOver(chart, sight, disc, tallest);
  const painting = paintMap(pieces, grid);
  const shadows = shadowTops(grid, painting.heights, sight.tanIncidence);
  return new MappedCover(grid, { ...painting, shadows }, sight, invented.countryside, invented.cover, tallest);
}
