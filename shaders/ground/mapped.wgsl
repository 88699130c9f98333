// As src/ground/mapped/mapped-layer.ts, which explains it.

const FACADE = 0.50118723;
const DOUBLE_BOUNCE = 1.99526231;
const BUILDING_SIZE = 15.0;
const LOWEST_WALL = 1.5;

fn facingOf(cell: i32) -> f32 {
  return f32(i32(cells[cell]) >> 9) / 255.0;
}

fn sixth(value: f32) -> f32 {
  let cube = value * value * value;
  return cube * cube;
}

// The cases are places in `SURFACES`.
fn surfaceAt(cell: i32, place: vec2f) -> Ground {
  let style = i32(cells[cell]);
  let surface = style & 31;
  switch (surface) {
    case 2: { // yard
      let spot = (job.origin + vec2i(floor(place))) >> vec2u(1);
      return bare(select(settings.grass / 2.0, settings.metal, bitsOf(hash(spot.x, spot.y, 16), 24, 8) == 0));
    }
    case 3: { return Ground(0.0, TOWN); }
    case 4: { return Ground(0.0, FIELDS); }
    case 5: { return bare(settings.grass); }
    case 6, 14: { return bare(settings.sand); } // sand, path
    case 7: { return bare(settings.gravel); } // rock
    case 8: { return Ground(0.0, WOOD); }
    case 9, 15: { return bare(settings.asphalt); } // paving, road
    case 10, 11, 12, 13: { return bare(select(settings.calmWater, settings.sea, surface == 10) * ruffleAt(place)); }
    case 16: { return bare(settings.gravel + 0.15 * settings.metal * sixth(facingOf(cell))); } // railway
    case 17: { return bare(settings.roofs[bitsOf(style, 5, 4)]); } // building
    default: { return Ground(0.0, OPEN); }
  }
}

fn mappedAt(place: vec2f) -> Ground {
  let size = settings.map.size;
  let spot = floor(placeIn(settings.map, place));
  if (any(spot < vec2f(1.0, 0.0)) || any(spot >= size - vec2f(1.0, 0.0))) { return Ground(0.0, UNMAPPED); }
  let cell = 3 * (i32(spot.y) * i32(size.x) + i32(spot.x));
  if ((i32(cells[cell]) & 31) == 0) { return Ground(0.0, UNMAPPED); }
  let top = cells[cell + 1];
  let shadow = cells[cell + 2];
  height = top;
  if (shadow > top + LOWEST_WALL / 2.0) { return bare(settings.shadow); }
  let isFine = settings.cellM < BUILDING_SIZE;
  let perMetreOfWall = 1.0 / min(settings.cellM, BUILDING_SIZE);

  let litFrom = max(cells[cell - 2], shadow);
  if (top - litFrom > LOWEST_WALL && isFine) {
    height = litFrom + (top - litFrom) * chance;
    return bare(FACADE * (0.4 + facingOf(cell)) * (top - litFrom) * perMetreOfWall);
  }
  let wall = cells[cell + 4] - top;
  let bounce = select(0.0, DOUBLE_BOUNCE * (0.05 + sixth(facingOf(cell + 3))) * wall, wall > LOWEST_WALL);
  let surface = surfaceAt(cell, place);
  return Ground(surface.sigmaZero + (bounce + select(FACADE * 0.5 * top, 0.0, isFine)) * perMetreOfWall, surface.landUse);
}
