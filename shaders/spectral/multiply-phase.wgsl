// Multiplies each sample by a gain and by a phase that is a cubic, in turns, on each piece of its row.
struct Job {
  rows: u32,
  columns: u32,
  shift: u32,
  piecesPerRow: u32,
}

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read> cubics: array<vec4f>;
@group(0) @binding(2) var<storage, read> gains: array<f32>;
@group(0) @binding(3) var<storage, read_write> samples: array<vec2f>;

// Taylor series for the half angle, which is at most a quarter turn; then doubled.
fn phasor(turns: f32) -> vec2f {
  let x = 3.14159265 * (turns - round(turns));
  let s = x * x;
  let sine = x * (1.0 + s * (-1.0 / 6.0 + s * (1.0 / 120.0 + s * (-1.0 / 5040.0 + s / 362880.0))));
  let cosine = 1.0 + s * (-0.5 + s * (1.0 / 24.0 + s * (-1.0 / 720.0 + s * (1.0 / 40320.0 - s / 3628800.0))));
  return vec2f(cosine * cosine - sine * sine, 2.0 * sine * cosine);
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = id.x + id.y * 64u * groups.x;
  let row = index / job.columns;
  if (row >= job.rows) { return; }
  let column = index - row * job.columns;
  let piece = column >> job.shift;
  let cubic = cubics[row * job.piecesPerRow + piece];
  let n = f32(column - (piece << job.shift)) - f32(1u << (job.shift - 1u));
  let turn = phasor(cubic.x + n * (cubic.y + n * (cubic.z + n * cubic.w))) * gains[column] * gains[job.columns + row];
  let value = samples[index];
  samples[index] = vec2f(value.x * turn.x - value.y * turn.y, value.x * turn.y + value.y * turn.x);
}
