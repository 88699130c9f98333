// Reads a cover at the samples of some squares; src/ground/sample-cover.ts defines it, and cover-tables.ts lays out
// its tables. A place is in metres from the job's origin, which is too large for float32 and is added as an integer.

struct Job {
  origin: vec2i,
  firstDistrict: vec2i,
  districtColumns: i32,
  seed: i32,
  squares: i32,
  recordSize: i32,
  side: i32,
  spans: i32,
  isScattered: i32,
}

// A layer that is missing has no columns.
struct Grid {
  size: vec2f,
  atOrigin: vec2f,
  perMetre: mat2x2f,
}

struct DistrictRecord {
  place: vec2f,
  grain: vec2f,
  stripWidth: f32,
  villageRadius: f32,
}

struct Settings {
  map: Grid,
  picture: Grid,
  clearances: Grid,
  away: vec2f,
  tanIncidence: f32,
  spacing: f32,
  plain: f32,
  cellM: f32,
  sea: f32,
  calmWater: f32,
  asphalt: f32,
  sand: f32,
  gravel: f32,
  grass: f32,
  trees: f32,
  metal: f32,
  shadow: f32,
  unused: f32,
  crops: array<f32, 32>,
  roofs: array<f32, 16>,
  walls: array<f32, 16>,
  districts: array<DistrictRecord>,
}

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read> squares: array<f32>;
@group(0) @binding(2) var<storage, read> settings: Settings;
@group(0) @binding(3) var<storage, read> shapes: array<f32>;
@group(0) @binding(4) var<storage, read> cells: array<f32>;
@group(0) @binding(5) var<storage, read> picture: array<f32>;
@group(0) @binding(6) var<storage, read> clearances: array<f32>;
@group(0) @binding(7) var<storage, read_write> samples: array<vec2f>;

// Metres above the ground of what this thread's sample met, and how far up a wall or a tree it would lie.
var<private> height = 0.0;
var<private> chance = 0.0;

fn hashToUnit(a: i32, b: i32, c: i32) -> f32 {
  return f32(bitsOf(hash(a, b, c), 8, 24)) / 16777216.0;
}

// Value noise at `(origin + place) / scale`.
fn noiseAt(origin: vec2i, place: vec2f, scale: vec2i, seed: i32) -> f32 {
  let whole = origin / scale;
  let rest = (vec2f(origin - whole * scale) + place) / vec2f(scale);
  let shift = u32(seed) * 0x9e3779b1u;
  let low = (whole + vec2i(floor(rest)) + vec2i(vec2u(shift >> 23, shift >> 14))) & vec2i(255);
  let high = (low + 1) & vec2i(255);
  let part = fract(rest);
  let share = part * part * (3.0 - 2.0 * part);
  let below = mix(hashToUnit(low.x, low.y, 0), hashToUnit(high.x, low.y, 0), share.x);
  return mix(below, mix(hashToUnit(low.x, high.y, 0), hashToUnit(high.x, high.y, 0), share.x), share.y);
}

fn noise(place: vec2f, scale: i32, seed: i32) -> f32 {
  return noiseAt(job.origin, place, vec2i(scale), seed);
}

fn placeIn(grid: Grid, place: vec2f) -> vec2f {
  return grid.atOrigin + grid.perMetre * place;
}

fn ofSquare(at: i32) -> vec2f {
  return vec2f(squares[at], squares[at + 1]);
}

fn sigmaZeroAt(features: i32, place: vec2f) -> f32 {
  let pixel = floor(placeIn(settings.picture, place));
  if (all(pixel >= vec2f(0.0)) && all(pixel < settings.picture.size)) {
    return picture[i32(pixel.y * settings.picture.size.x + pixel.x)];
  }
  if (features < 0) { return settings.plain; }
  // Each layer says what it makes of the countryside, which is then looked at only once. That keeps the shader small.
  var ground = mappedAt(place);
  var line = NOWHERE;
  if (ground.landUse == UNMAPPED) {
    line = nearest(16 * features, place);
    ground = landscapeAt(16 * features, place, line);
  }
  var sigmaZero = ground.sigmaZero;
  if (ground.landUse == WATER && shapes[16 * features + KIND] == RIVER) { return sigmaZero; }
  if (ground.landUse > BARE) { sigmaZero += countrysideAt(place, ground.landUse); }
  return withTarget(16 * features, sigmaZero, place, line);
}

fn isShaded(place: vec2f) -> bool {
  let columns = settings.clearances.size.x;
  if (columns == 0.0) { return false; }
  let held = clamp(placeIn(settings.clearances, place), vec2f(0.0), vec2f(columns - 1.001));
  let at = i32(held.y) * i32(columns) + i32(held.x);
  let next = at + i32(columns);
  let part = fract(held);
  return mix(mix(clearances[at], clearances[at + 1], part.x), mix(clearances[next], clearances[next + 1], part.x), part.y) < 0.0;
}

// Adds the relief to `height`, and returns its shading.
fn reliefAt(record: i32, sample: vec2i) -> f32 {
  let perSample = f32(job.spans) / f32(job.side);
  let among = (vec2f(sample) + 0.5) * perSample;
  let post = record + 9 + i32(among.y) * (job.spans + 1) + i32(among.x);
  let near = ofSquare(post);
  let far = ofSquare(post + job.spans + 1);
  let part = fract(among);
  let ends = mix(near, far, part.y);
  height += mix(ends.x, ends.y, part.x);
  let along = ofSquare(record + 4);
  let across = ofSquare(record + 6);
  let rise = vec2f(ends.y - ends.x, mix(far.x - near.x, far.y - near.y, part.x));
  let slope = (rise.x * vec2f(across.y, -across.x) + rise.y * vec2f(-along.y, along.x)) * perSample / determinant(mat2x2f(along, across));
  let facing = max(0.0, 1.0 + settings.tanIncidence * dot(slope, settings.away));
  return facing * facing * inverseSqrt(1.0 + dot(slope, slope));
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = i32(id.x + id.y * 64u * groups.x);
  let row = index / job.side;
  if (row >= job.squares * job.side) { return; }
  let record = job.recordSize * (row / job.side);
  let sample = vec2i(index, row) % job.side;
  let key = vec2i(ofSquare(record)) + sample;
  let bits = hash(key.x, key.y, job.seed);
  let spot = select(vec2f(0.5), (vec2f(vec2i(bitsOf(bits, 0, 6), bitsOf(bits, 6, 6))) + 0.5) / 64.0, job.isScattered == 1);
  let place = ofSquare(record + 2) + mat2x2f(ofSquare(record + 4), ofSquare(record + 6)) * (vec2f(sample) + spot);
  chance = hashToUnit(bits, 0, 15);
  var sigmaZero = sigmaZeroAt(i32(squares[record + 8]), place);
  if (job.spans > 0) { sigmaZero *= select(reliefAt(record, sample), 0.0, isShaded(place)); }
  samples[index] = vec2f(sqrt(max(0.0, sigmaZero)), height * f32(job.isScattered));
}
