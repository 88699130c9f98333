// As src/ground/mapped/mapped-layer.ts, which explains it.
import { countrysideOf, FIELDS, OPEN, TOWN, wood } from './countryside';
import { hash, integer } from './hash';
import {
  ASPHALT,
  CALM_WATER,
  CELL_M,
  GRASS,
  GRAVEL,
  chance,
  setHeight,
  MAP,
  METAL,
  number,
  placeIn,
  ROOFS,
  SAND,
  SEA,
  setting,
  SHADOW,
} from './job';
import { ruffleAt } from './landscape';

const FACADE: f64 = 0.50118723;
const DOUBLE_BOUNCE: f64 = 1.99526231;
const BUILDING_SIZE: f64 = 15;
const LOWEST_WALL: f64 = 1.5;

/** As `SURFACES`. */
enum Surface {
  Unmapped,
  Open,
  Yard,
  Town,
  Farmland,
  Grass,
  Sand,
  Rock,
  Wood,
  Paving,
  Sea,
  Lake,
  Stream,
  River,
  Path,
  Road,
  Railway,
  Building,
}

function facingOf(cell: usize): f64 {
  return <f64>(<i32>load<f32>(cell) >> 9) / 255;
}

function sixth(value: f64): f64 {
  const cube = value * value * value;
  return cube * cube;
}

function surfaceAt(cell: usize, u: f64, v: f64): f64 {
  const style = <i32>load<f32>(cell);
  const surface = <Surface>(style & 31);
  if (surface === Surface.Building) return setting(ROOFS + 4 * ((style >> 5) & 15));
  if (surface === Surface.Yard)
    return hash(integer(floor(u / 2)), integer(floor(v / 2)), 16) >>> 24 === 0 ? setting(METAL) : setting(GRASS) / 2;
  if (surface === Surface.Railway) return setting(GRAVEL) + 0.15 * setting(METAL) * sixth(facingOf(cell));
  if (surface === Surface.Road || surface === Surface.Paving) return setting(ASPHALT);
  if (surface === Surface.Path || surface === Surface.Sand) return setting(SAND);
  if (surface === Surface.Rock) return setting(GRAVEL);
  if (surface === Surface.Grass) return setting(GRASS);
  if (surface >= Surface.Sea && surface <= Surface.River)
    return setting(surface === Surface.Sea ? SEA : CALM_WATER) * ruffleAt(u, v);
  setHeight(0);
  if (surface === Surface.Wood) return wood();
  return countrysideOf(surface === Surface.Town ? TOWN : surface === Surface.Farmland ? FIELDS : OPEN, u, v);
}

/** Negative beyond the map. */
export function mappedAt(cells: usize, u: f64, v: f64): f64 {
  const column = floor(placeIn(MAP, 0, u, v));
  const row = floor(placeIn(MAP, 1, u, v));
  if (column < 1 || column >= setting(MAP) - 1 || row < 0 || row >= setting(MAP + 4)) return -1;
  const cell = cells + 12 * integer(row * setting(MAP) + column);
  if (<Surface>(<i32>load<f32>(cell) & 31) === Surface.Unmapped) return -1;
  const height = number(cell + 4);
  const shadow = number(cell + 8);
  setHeight(height);
  if (shadow > height + LOWEST_WALL / 2) return setting(SHADOW);
  const isFine = setting(CELL_M) < BUILDING_SIZE;
  const wallSpacing = isFine ? setting(CELL_M) : BUILDING_SIZE;

  const litFrom = number(cell - 8) > shadow ? number(cell - 8) : shadow;
  if (height - litFrom > LOWEST_WALL && isFine) {
    setHeight(litFrom + (height - litFrom) * chance());
    return (FACADE * (0.4 + facingOf(cell)) * (height - litFrom)) / wallSpacing;
  }
  const wall = number(cell + 16) - height;
  const bounce = wall > LOWEST_WALL ? DOUBLE_BOUNCE * (0.05 + sixth(facingOf(cell + 12))) * wall : 0;
  return (isFine ? bounce : bounce + FACADE * 0.5 * height) / wallSpacing + surfaceAt(cell, u, v);
}
