// Multiplies complex weights by a spectrum; src/compute/spectral/weigh-spectrum.ts defines it.
struct Job {
  spectrumSize: vec2i,
  size: vec2i,
}

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read> spectrum: array<vec2f>;
@group(0) @binding(2) var<storage, read_write> weights: array<vec2f>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = i32(id.x + id.y * 64u * groups.x);
  if (index >= job.size.x * job.size.y) { return; }
  let place = (vec2i(index / job.size.y, index % job.size.y) + (job.spectrumSize - job.size) / 2) & (job.spectrumSize - 1);
  let value = spectrum[place.x * job.spectrumSize.y + place.y];
  weights[index] = weights[index].x * value + weights[index].y * vec2f(-value.y, value.x);
}
