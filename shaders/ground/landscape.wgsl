// As src/ground/landscape.ts and segments.ts, which explain it.

// Shapes: a set of features is the start and end of its target's segments and of its rivers', then for the sea and for the
// lakes the same with a point and whether that is inside, then the target's kind and its sea's side.
const RIVERS = 2;
const SEA = 4;
const LAKES = 9;
const KIND = 14;
const SEA_SIDE = 15;
const RAILWAY = 0.0;
const ROAD = 1.0;
const RIVER = 2.0;
const COAST = 4.0;

const WANDER = 260.0;
const RIVER_WIDTH = 240.0;
const WIDEST = 130.0;
const COAST_REACH = 6000.0;

struct Nearest {
  offset: f32,
  along: f32,
}

const NOWHERE = Nearest(1e15, 0.0);

// A sigma zero, and the use of the countryside whose own is to be added to it, or else one of the three below.
struct Ground {
  sigmaZero: f32,
  landUse: i32,
}

const BARE = -1;
const UNMAPPED = -2;
const WATER = -3;

fn bare(sigmaZero: f32) -> Ground {
  return Ground(sigmaZero, BARE);
}

fn ofShapes(at: i32) -> vec2f {
  return vec2f(shapes[at], shapes[at + 1]);
}

fn wedge(a: vec2f, b: vec2f) -> f32 {
  return a.x * b.y - a.y * b.x;
}

fn nearest(list: i32, place: vec2f) -> Nearest {
  var least = 1e30;
  var side = 0.0;
  var along = 0.0;
  for (var at = i32(shapes[list]); at < i32(shapes[list + 1]); at += 5) {
    let gap = place - ofShapes(at);
    let run = ofShapes(at + 2);
    let share = saturate(dot(gap, run) / dot(run, run));
    let square = dot(gap - share * run, gap - share * run);
    if (square > least * 1.0001) { continue; }
    let across = wedge(gap, run) / length(run);
    if (square < least * 0.9999 || abs(across) > abs(side)) { side = across; }
    if (square <= least) { along = shapes[at + 4] + share * length(run); }
    least = min(least, square);
  }
  return Nearest(select(sqrt(least), -sqrt(least), side < 0.0), along);
}

fn contains(region: i32, place: vec2f) -> bool {
  let known = ofShapes(region + 2);
  let way = place - known;
  var inside = shapes[region + 4] == 1.0;
  for (var at = i32(shapes[region]); at < i32(shapes[region + 1]); at += 5) {
    let start = ofShapes(at) - known;
    let run = ofShapes(at + 2);
    if ((wedge(way, start) > 0.0) == (wedge(way, start + run) > 0.0)) { continue; }
    if ((wedge(start, run) > 0.0) != (wedge(start - way, run) > 0.0)) { inside = !inside; }
  }
  return inside;
}

fn ruffleAt(place: vec2f) -> f32 {
  let turned = vec2i(job.origin.x + job.origin.y, job.origin.x - job.origin.y);
  let swell = noiseAt(turned, vec2f(place.x + place.y, place.x - place.y), vec2i(45, 220), 12);
  return 0.4 + 2.4 * noiseAt(job.origin, place, vec2i(900, 1500), 11) * swell;
}

fn landscapeAt(features: i32, place: vec2f, line: Nearest) -> Ground {
  let apart = abs(line.offset);
  let land = Ground(0.0, select(ANYTHING, CLEARED, apart < 22.0));
  var water = settings.calmWater;
  if (shapes[features + KIND] == COAST && apart < COAST_REACH) {
    if (line.offset * shapes[features + SEA_SIDE] <= 0.0) {
      if (apart < 45.0) { return bare(settings.grass / 4.0); }
      return land;
    }
    water = settings.sea * (1.0 + 10.0 * exp(-min(apart / 25.0, 60.0)));
  } else {
    var bent = place;
    let hasShore = shapes[features + LAKES + 1] > shapes[features + RIVERS];
    for (var axis = 0; axis < 2 && hasShore; axis++) {
      bent[axis] += WANDER * (1.25 * noise(place, 1100, 13 + axis) + 0.15 * noise(place, 130, 13 + axis) - 0.7);
    }
    let fromBank = abs(nearest(features + RIVERS, bent).offset) - RIVER_WIDTH / 2.0;
    if (contains(features + SEA, bent)) {
      water = settings.sea;
    } else if (fromBank >= 0.0 && !contains(features + LAKES, bent)) {
      if (fromBank < 14.0) { return bare(settings.gravel); }
      return land;
    }
  }
  return Ground(water * ruffleAt(place), WATER);
}

fn coverage(offset: f32, width: f32) -> f32 {
  let half = settings.spacing / 2.0;
  return max(0.0, min(offset + half, width / 2.0) - max(offset - half, -width / 2.0)) / settings.spacing;
}

fn withTarget(features: i32, ground: f32, place: vec2f, line: Nearest) -> f32 {
  let offset = line.offset;
  let kind = shapes[features + KIND];
  if (abs(offset) > WIDEST + settings.spacing || kind == COAST) { return ground; }
  if (kind == RAILWAY) {
    let bed = mix(ground, settings.gravel / 2.0, coverage(offset, 18.0));
    let rails = mix(mix(bed, settings.metal / 2.0, coverage(offset + 2.5, 1.6)), settings.metal / 2.0, coverage(offset - 2.5, 1.6));
    let spaced = select(coverage(line.along % 50.0 - 25.0, 1.5), 0.03, settings.spacing > 10.0);
    return rails + 5.0 * settings.metal * coverage(abs(offset) - 7.0, 1.5) * spaced;
  }
  if (kind == ROAD) {
    let lanes = mix(mix(ground, settings.gravel, coverage(offset, 38.0)), settings.asphalt, coverage(offset, 32.0));
    return mix(lanes, settings.metal / 4.0, coverage(offset, 0.8));
  }
  if (kind == RIVER) {
    let width = 110.0 + 120.0 * noiseAt(vec2i(0), vec2f(line.along, 1.0), vec2i(900, 2), 9);
    if (abs(offset) < width / 2.0) { height = 0.0; }
    let banks = mix(ground, settings.gravel, coverage(offset, width + 24.0));
    return mix(banks, settings.calmWater * ruffleAt(place), coverage(offset, width));
  }
  let scarp = mix(ground, settings.gravel * 4.0 * noise(place, 15, 10), coverage(offset + 12.0, 24.0));
  return mix(scarp, settings.asphalt, coverage(offset - 8.0, 16.0));
}
