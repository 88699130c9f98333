import type { Samples } from '../../compute/backend';
import { hash } from '../../math/hash';
import { fromDecibels } from '../../math/scalar';
import { METAL, ROOFS, SHADOW } from '../backscatter';
import { placeInGrid } from '../chart';
import type { Countryside } from '../countryside';
import type { Layer, Sight } from '../cover';
import { ruffleAt } from '../landscape';
import { CELL, styleParts } from './paint';
import type { PaintedMap } from './painted-map';
import { SURFACES } from './polygons';

/** The cross-section of a square metre of wall: its windows and ledges, and its bounce off the ground when it is square to the radar. */
const FACADE = fromDecibels(-3);
const DOUBLE_BOUNCE = fromDecibels(3);
/** Metres across a building. A larger cell stands for several, each with its own walls. */
const BUILDING_SIZE = 15;
/** A lower step between two cells is no wall. */
const LOWEST_WALL = 1.5;

/** A painted map. What lies beyond it is `under`'s, and the detail within a shape is invented. */
export class MappedLayer implements Layer {
  height = 0;

  constructor(
    private readonly map: PaintedMap,
    private readonly cells: Samples,
    private readonly sight: Sight,
    private readonly countryside: Countryside,
    private readonly under: Layer,
  ) {}

  sigmaZeroAt(u: number, v: number, chance: number): number {
    const { cells } = this;
    const { columns, rows, cellM } = this.map;
    const [column, row] = placeInGrid(this.map, u, v).map(Math.floor);
    const cell = CELL.size * (row * columns + column);
    // The first and last columns lack a neighbour.
    const isOnGrid = column > 0 && column < columns - 1 && row >= 0 && row < rows;
    if (!isOnGrid || styleParts(cells[cell]).surface === 0) {
      const sigmaZero = this.under.sigmaZeroAt(u, v, chance);
      this.height = this.under.height;
      return sigmaZero;
    }
    const height = (this.height = cells[cell + CELL.height]);
    const shadow = cells[cell + CELL.shadow];
    if (shadow > height + LOWEST_WALL / 2) return SHADOW;
    const perMetreOfWall = Math.max(1 / cellM, 1 / BUILDING_SIZE);
    const facingOf = (at: number) => styleParts(cells[at]).facing / 255;

    // A wall's echoes come from all the way up it, and so lie over towards the radar.
    const litFrom = Math.max(cells[cell - CELL.size + CELL.height], shadow);
    if (height - litFrom > LOWEST_WALL && cellM < BUILDING_SIZE) {
      this.height = litFrom + (height - litFrom) * chance;
      return FACADE * (0.4 + facingOf(cell)) * (height - litFrom) * perMetreOfWall;
    }
    // The bounce off the ground and then the wall has one delay for every height: that of the wall's foot.
    const wall = cells[cell + CELL.size + CELL.height] - height;
    const bounce =
      wall > LOWEST_WALL ? DOUBLE_BOUNCE * (0.05 + facingOf(cell + CELL.size) ** 6) * wall * perMetreOfWall : 0;
    const walls = cellM < BUILDING_SIZE ? bounce : bounce + FACADE * 0.5 * height * perMetreOfWall;
    return walls + this.surfaceAt(cells[cell], u, v, chance);
  }

  private surfaceAt(style: number, u: number, v: number, chance: number): number {
    const { backscatter } = this.sight;
    const { surface: code, roof, facing } = styleParts(style);
    const surface = SURFACES[code];
    switch (surface) {
      case 'building':
        return ROOFS[roof];
      case 'yard':
        return hash(Math.floor(u / 2), Math.floor(v / 2), 16) >>> 24 === 0 ? METAL : backscatter.grass / 2;
      case 'railway':
        return backscatter.gravel + 0.15 * METAL * (facing / 255) ** 6;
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
        const sigmaZero = this.countryside.sigmaZeroOf(use, u, v, chance);
        this.height = this.countryside.height;
        return sigmaZero;
      }
    }
  }
}
