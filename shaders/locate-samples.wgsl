// Finds where each sample of a block lies in the radar's coordinates; src/imagery/kernels/locate-samples.ts defines it.

struct Job {
  blocks: u32,
  side: u32,
}

struct Block {
  north: mat2x2f,
  south: mat2x2f,
  lean: vec2f,
  spans: f32,
  firstRise: f32,
}

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read> blocks: array<Block>;
@group(0) @binding(2) var<storage, read> rises: array<f32>;
@group(0) @binding(3) var<storage, read_write> places: array<vec2f>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = id.x + id.y * 64u * groups.x;
  let row = index / job.side;
  if (row >= job.blocks * job.side) { return; }
  let block = blocks[row / job.side];
  let share = (vec2f(f32(index % job.side), f32(row % job.side)) + 0.5) / f32(job.side);
  var place = mix(mix(block.north[0], block.north[1], share.x), mix(block.south[0], block.south[1], share.x), share.y);
  if (block.spans > 0.0) {
    let among = share * block.spans;
    let post = u32(block.firstRise + floor(among.y) * (block.spans + 1.0)) + u32(among.x);
    let next = post + u32(block.spans) + 1;
    let part = fract(among);
    place += block.lean * mix(mix(rises[post], rises[post + 1], part.x), mix(rises[next], rises[next + 1], part.x), part.y);
  }
  places[index] = place;
}
