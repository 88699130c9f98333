// One Stockham pass, of radix 2 or 4, over every line of a matrix. The first and last passes also centre the indices.
struct Job {
  length: u32,
  lines: u32,
  sampleStep: u32,
  lineStep: u32,
  // The length of the transforms that earlier passes have finished.
  done: u32,
  radix: u32,
  direction: i32,
}

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read> twiddles: array<vec2f>;
@group(0) @binding(2) var<storage, read> source: array<vec2f>;
@group(0) @binding(3) var<storage, read_write> result: array<vec2f>;

fn fetch(start: u32, sample: u32, twiddle: u32) -> vec2f {
  let value = source[start + (sample ^ select(0u, job.length / 2u, job.done == 1u)) * job.sampleStep];
  let turn = twiddles[twiddle] * vec2f(1.0, f32(job.direction));
  return vec2f(value.x * turn.x - value.y * turn.y, value.x * turn.y + value.y * turn.x);
}

fn store(start: u32, sample: u32, value: vec2f) {
  let last = job.done * job.radix == job.length;
  result[start + (sample ^ select(0u, job.length / 2u, last)) * job.sampleStep] = value;
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = id.x + id.y * 64u * groups.x;
  let butterflies = job.length / job.radix;
  if (index >= butterflies * job.lines) { return; }
  // Neighbouring invocations read neighbouring memory, along whichever axis that is.
  let alongRows = job.sampleStep == 1u;
  let inner = select(job.lines, butterflies, alongRows);
  let outer = index / inner;
  let butterfly = select(outer, index - outer * inner, alongRows);
  let start = select(index - outer * inner, outer, alongRows) * job.lineStep;

  let k = butterfly & (job.done - 1u);
  let twiddle = k * (butterflies >> firstTrailingBit(job.done));
  let first = (butterfly - k) * job.radix + k;
  let a = fetch(start, butterfly, 0u);
  let b = fetch(start, butterfly + butterflies, twiddle);
  if (job.radix == 2u) {
    store(start, first, a + b);
    store(start, first + job.done, a - b);
    return;
  }
  let c = fetch(start, butterfly + 2u * butterflies, 2u * twiddle);
  let d = fetch(start, butterfly + 3u * butterflies, 3u * twiddle);
  let turned = vec2f(b.y - d.y, d.x - b.x) * f32(job.direction);
  store(start, first, a + c + b + d);
  store(start, first + job.done, a - c + turned);
  store(start, first + 2u * job.done, a + c - b - d);
  store(start, first + 3u * job.done, a - c - turned);
}
