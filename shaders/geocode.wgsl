// Reads an image at places in the radar's coordinates; src/focus/backprojection/geocode.ts defines it.

struct Job {
  count: u32,
  firstSample: u32,
  imageStart: i32,
  columns: i32,
  rows: i32,
  perColumn: f32,
  perRow: f32,
  gain: f32,
}

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read> image: array<vec2f>;
@group(0) @binding(2) var<storage, read> places: array<vec2f>;
@group(0) @binding(3) var<storage, read_write> samples: array<vec2f>;
@group(0) @binding(4) var<storage, read> offsets: array<f32>;
@group(0) @binding(5) var<storage, read> interpolator: array<vec4f>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = id.x + id.y * 64u * groups.x;
  if (index >= job.count) { return; }
  let place = places[index] * vec2f(job.perColumn, job.perRow) + 0.5 * vec2f(f32(job.columns - 1), f32(job.rows));
  let first = vec2i(floor(clamp(place, vec2f(-1e7), vec2f(1e7)))) - 2;
  if (first.x < 0 || first.x + 6 > job.columns) { return; }
  let taps = 2 * vec2i(fract(place) * 512.0 + 0.5);
  let early = interpolator[taps.y];
  let late = interpolator[taps.y + 1].xy;
  var total = vec2f(0.0);
  for (var a = 0; a < 6; a++) {
    let row = first.y - i32(offsets[first.x + a]);
    if (row < 0 || row + 6 > job.rows) { continue; }
    let at = job.imageStart + (first.x + a) * job.rows + row;
    let line = mat4x2f(image[at], image[at + 1], image[at + 2], image[at + 3]) * early + mat2x2f(image[at + 4], image[at + 5]) * late;
    total += interpolator[taps.x + a / 4][a % 4] * line;
  }
  samples[job.firstSample + index] = job.gain * total;
}
