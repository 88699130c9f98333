// Gives each pixel the mean power of its looks; src/imagery/kernels/detect.ts defines it.

struct Job {
  pixels: u32,
  width: u32,
  owner: i32,
  looksAcross: u32,
  side: u32,
  blockColumns: u32,
}

// WGSL promises nothing of a NaN that is held as a number, so powers are written as bits.
const NAN_BITS = 0x7fc00000u;

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read> samples: array<vec2f>;
@group(0) @binding(2) var<storage, read> slots: array<f32>;
@group(0) @binding(3) var<storage, read> owners: array<f32>;
@group(0) @binding(4) var<storage, read_write> powers: array<u32>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let pixel = id.x + id.y * 64u * groups.x;
  if (pixel >= job.pixels) { return; }
  let owner = i32(owners[pixel]);
  if (owner < 0) { powers[pixel] = NAN_BITS; }
  if (owner != job.owner) { return; }
  let corner = vec2u(pixel % job.width, pixel / job.width) * job.looksAcross;
  let looks = job.looksAcross * job.looksAcross;
  var total = 0.0;
  for (var look = 0u; look < looks; look++) {
    let place = corner + vec2u(look % job.looksAcross, look / job.looksAcross);
    let block = place / job.side;
    let within = place - block * job.side;
    let sample = samples[(u32(slots[block.y * job.blockColumns + block.x]) * job.side + within.y) * job.side + within.x];
    total += dot(sample, sample);
  }
  powers[pixel] = bitcast<u32>(total / f32(looks));
}
