// Interpolates along rows or down columns, at places that are a cubic on each piece of a row of the result.
struct Job {
  sourceRows: i32,
  sourceColumns: i32,
  rows: u32,
  columns: u32,
  shift: u32,
  piecesPerRow: u32,
  alongRows: u32,
}

const TAPS = 16;
const PHASES = 1024.0;

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read> weights: array<f32>;
@group(0) @binding(2) var<storage, read> cubics: array<vec4f>;
@group(0) @binding(3) var<storage, read> source: array<vec2f>;
@group(0) @binding(4) var<storage, read_write> result: array<vec2f>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = id.x + id.y * 64u * groups.x;
  let row = index / job.columns;
  if (row >= job.rows) { return; }
  let column = index - row * job.columns;
  let piece = column >> job.shift;
  let cubic = cubics[row * job.piecesPerRow + piece];
  let n = f32(column - (piece << job.shift)) - f32(1u << (job.shift - 1u));
  let place = clamp(cubic.x + n * (cubic.y + n * (cubic.z + n * cubic.w)), -1e7, 1e7);

  let alongRows = job.alongRows != 0u;
  let start = select(i32(column), i32(row) * job.sourceColumns, alongRows);
  let stride = select(job.sourceColumns, 1, alongRows);
  let count = select(job.sourceRows, job.sourceColumns, alongRows);
  let first = i32(floor(place)) - (TAPS / 2 - 1);
  let phase = TAPS * i32(fract(place) * PHASES + 0.5);
  var total = vec2f(0.0);
  for (var tap = max(0, -first); tap < min(TAPS, count - first); tap++) {
    total += weights[phase + tap] * source[start + (first + tap) * stride];
  }
  result[index] = total;
}
