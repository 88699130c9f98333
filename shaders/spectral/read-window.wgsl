// Interpolates a processor's image where each place appears in it; src/focus/read-window.ts defines it.
struct Job {
  count: u32,
  firstSample: u32,
  size: vec2i,
  origin: vec2i,
  perHalfWidth: f32,
  perHalfDepth: f32,
  shear: f32,
  gain: f32,
}

const TAPS = 16;
const PHASES = 1024.0;
const INNER = 0.4;
const GAIN_STEPS = 20;

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read> image: array<vec2f>;
@group(0) @binding(2) var<storage, read> places: array<vec2f>;
@group(0) @binding(3) var<storage, read_write> samples: array<vec2f>;
@group(0) @binding(4) var<storage, read> weights: array<f32>;
@group(0) @binding(5) var<storage, read> nodes: array<mat4x4f>;
@group(0) @binding(6) var<storage, read> gains: array<f32>;

fn nodeWeights(at: f32) -> vec4f {
  let outer = (at * at - INNER * INNER) / (2.0 * (1.0 - INNER * INNER));
  let inner = 0.5 - outer;
  return vec4f(outer * (1.0 - at), inner * (1.0 - at / INNER), inner * (1.0 + at / INNER), outer * (1.0 + at));
}

fn gainAt(share: vec2f) -> f32 {
  let place = clamp((share + 1.0) * f32(GAIN_STEPS) / 2.0, vec2f(0.0), vec2f(f32(GAIN_STEPS) - 1e-4));
  let at = i32(place.x) * (GAIN_STEPS + 1) + i32(place.y);
  let next = at + GAIN_STEPS + 1;
  let part = fract(place);
  return mix(mix(gains[at], gains[at + 1], part.y), mix(gains[next], gains[next + 1], part.y), part.x);
}

fn interpolate(place: vec2f) -> vec2f {
  let first = job.origin + vec2i(floor(place)) - (TAPS / 2 - 1);
  let phase = TAPS * vec2i(fract(place) * PHASES + 0.5);
  let low = max(vec2i(0), -first);
  let high = min(vec2i(TAPS), job.size - first);
  var total = vec2f(0.0);
  for (var down = low.x; down < high.x; down++) {
    var line = vec2f(0.0);
    for (var along = low.y; along < high.y; along++) {
      line += weights[phase.y + along] * image[(first.x + down) * job.size.y + first.y + along];
    }
    total += weights[phase.x + down] * line;
  }
  return total;
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = id.x + id.y * 64u * groups.x;
  if (index >= job.count) { return; }
  let place = places[index];
  let share = vec2f(place.x * job.perHalfWidth, (place.y - job.shear * place.x) * job.perHalfDepth);
  let down = nodeWeights(share.y);
  let found = mat4x4f(nodes[0] * down, nodes[1] * down, nodes[2] * down, nodes[3] * down) * nodeWeights(share.x);
  let value = job.gain * gainAt(share) * interpolate(clamp(found.xy, vec2f(-1e7), vec2f(1e7)));
  let turn = phasors(vec4f(found.z));
  samples[job.firstSample + index] = turn[0].x * value + turn[1].x * vec2f(-value.y, value.x);
}
