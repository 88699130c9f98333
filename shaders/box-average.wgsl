// The mean over a square of pixels; src/imagery/kernels/box-average.ts defines it.

struct Job {
  pixels: u32,
  width: u32,
  side: u32,
}

// WGSL promises nothing of a NaN that is held as a number, so powers are read and written as bits.
const NAN_BITS = 0x7fc00000u;

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read> powers: array<u32>;
@group(0) @binding(2) var<storage, read_write> means: array<u32>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let pixel = id.x + id.y * 64u * groups.x;
  if (pixel >= job.pixels) { return; }
  let trimmed = job.width - job.side + 1;
  let first = pixel / trimmed * job.width + pixel % trimmed;
  var total = 0.0;
  var count = 0.0;
  for (var row = 0u; row < job.side; row++) {
    for (var column = 0u; column < job.side; column++) {
      let bits = powers[first + row * job.width + column];
      if (bits == NAN_BITS) { continue; }
      total += bitcast<f32>(bits);
      count += 1.0;
    }
  }
  let isGap = powers[first + job.side / 2 * (job.width + 1)] == NAN_BITS;
  means[pixel] = select(bitcast<u32>(total / max(count, 1.0)), NAN_BITS, isGap);
}
