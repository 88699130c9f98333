// Adds noise to lines; src/simulation/kernels/noise.ts defines it.

struct Job {
  count: u32,
  samples: u32,
}

const NOISE_SAMPLES = 262144u;

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read_write> lines: array<vec2f>;
@group(0) @binding(2) var<storage, read> levels: array<vec4f>;
@group(0) @binding(3) var<storage, read> noise: array<vec2f>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = id.x + id.y * 64u * groups.x;
  if (index >= job.count) { return; }
  let level = levels[index / job.samples];
  let sample = index % job.samples;
  let since = f32(sample) - level.z;
  if (level.w > 0.0 && since < 0.0) { return; }
  let root = inverseSqrt(1.0 + level.w * since);
  lines[index] += level.x * root * sqrt(root) * noise[(u32(level.y) + sample) % NOISE_SAMPLES];
}
