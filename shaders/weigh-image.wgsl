// Multiplies an image by a smooth gain; src/simulation/kernels/weigh-image.ts defines it.

struct Job {
  columns: u32,
  rows: u32,
  side: u32,
}

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read_write> image: array<vec2f>;
@group(0) @binding(2) var<storage, read> gains: array<f32>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = id.x + id.y * 64u * groups.x;
  if (index >= job.columns * job.rows) { return; }
  let sample = vec2f(vec2u(index / job.rows, index % job.rows)) + 0.5;
  let place = sample * f32(job.side - 1) / vec2f(vec2u(job.columns, job.rows));
  let node = u32(place.x) * job.side + u32(place.y);
  let next = node + job.side;
  let ends = mix(vec2f(gains[node], gains[node + 1]), vec2f(gains[next], gains[next + 1]), fract(place.x));
  image[index] *= mix(ends.x, ends.y, fract(place.y));
}
