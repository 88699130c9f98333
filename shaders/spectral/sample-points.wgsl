// Interpolates a matrix in both directions at a list of (row, column) places.
struct Job {
  rows: i32,
  columns: i32,
  count: u32,
}

const TAPS = 16;
const PHASES = 1024.0;

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read> weights: array<f32>;
@group(0) @binding(2) var<storage, read> places: array<vec2f>;
@group(0) @binding(3) var<storage, read> source: array<vec2f>;
@group(0) @binding(4) var<storage, read_write> result: array<vec2f>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = id.x + id.y * 64u * groups.x;
  if (index >= job.count) { return; }
  let place = clamp(places[index], vec2f(-1e7), vec2f(1e7));
  let first = vec2i(floor(place)) - (TAPS / 2 - 1);
  let phase = TAPS * vec2i(fract(place) * PHASES + 0.5);
  let low = max(vec2i(0), -first);
  let high = min(vec2i(TAPS), vec2i(job.rows, job.columns) - first);
  var total = vec2f(0.0);
  for (var down = low.x; down < high.x; down++) {
    var line = vec2f(0.0);
    for (var along = low.y; along < high.y; along++) {
      line += weights[phase.y + along] * source[(first.x + down) * job.columns + first.y + along];
    }
    total += weights[phase.x + down] * line;
  }
  result[index] = total;
}
