// Makes speckle, and adds each scatterer to the nodes round it; src/simulation/kernels/scatter.ts defines it.
// Threads can add to one node at once only in integers, which also makes the sum the same in any order. A second
// dispatch turns the sums into floats.

struct Job {
  squares: u32,
  seed: i32,
  columns: i32,
  rows: i32,
  isFinishing: i32,
  gain: f32,
}

struct Table {
  weights: array<vec4f, 64>,
  sizes: array<f32, 1024>,
}

// The root of a sigma zero is held to -120 dB, and a node's sum may reach 66 dB.
const STEPS = 1048576.0;

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read> samples: array<vec2f>;
@group(0) @binding(2) var<storage, read> placements: array<vec2f>;
@group(0) @binding(3) var<storage, read> offsets: array<f32>;
@group(0) @binding(4) var<storage, read> table: Table;
@group(0) @binding(5) var<storage, read_write> image: array<atomic<i32>>;

fn fourAt(at: u32) -> vec4f {
  return vec4f(placements[at], placements[at + 1]);
}

fn spread(place: vec2f, value: vec2f) {
  if (place.x < 1.0 || place.x >= f32(job.columns - 1) || abs(place.y) > 1e7) { return; }
  let phases = vec2i(floor(place * 64.0)) & vec2i(63);
  let first = vec2i(floor(place)) - 1;
  for (var a = 0; a < 3; a++) {
    let row = first.y - i32(offsets[first.x + a]);
    if (row < 0 || row > job.rows - 3) { continue; }
    for (var b = 0; b < 3; b++) {
      let part = vec2i(round(table.weights[phases.x][a] * table.weights[phases.y][b] * value));
      let at = 2 * ((first.x + a) * job.rows + row + b);
      atomicAdd(&image[at], part.x);
      atomicAdd(&image[at + 1], part.y);
    }
  }
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = id.x + id.y * 64u * groups.x;
  if (job.isFinishing == 1) {
    if (index < u32(2 * job.columns * job.rows)) {
      atomicStore(&image[index], bitcast<i32>(f32(atomicLoad(&image[index])) * job.gain / STEPS));
    }
    return;
  }
  if (index >= 256u * job.squares) { return; }
  let record = 10u * (index / 256u);
  let within = vec2i(vec2u(index, index / 16u) % 16u);
  let key = vec2i(placements[record]) + within;
  let bits = hash(key.x, key.y, job.seed);
  let sample = samples[index];
  let steps = vec2f(within - 8);
  let terms = vec4f(1.0, steps, sample.y);
  // The term in the height alone has many whole cycles, which are dropped before they can swamp the rest.
  let linear = fourAt(record + 5);
  let ofHeight = fract(linear.w * sample.y) + sample.y * dot(vec3f(placements[record + 8].y, placements[record + 9]), terms.yzw);
  let ofSteps = dot(linear.xyz, terms.xyz) + dot(vec3f(placements[record + 7], placements[record + 8].x), steps.xxy * steps.xyy);
  let turn = phasors(vec4f(f32(bitsOf(bits, 22, 10)) / 1024.0 - ofHeight - ofSteps));
  let size = STEPS * sample.x * table.sizes[bitsOf(bits, 12, 10)];
  spread(vec2f(dot(fourAt(record + 1), terms), dot(fourAt(record + 3), terms)), size * vec2f(turn[0].x, turn[1].x));
}
