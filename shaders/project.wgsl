// Backprojection and its transpose; src/compute/kernels/project.ts defines both.
// A workgroup makes 64 samples of one line. Its threads first share out the terms of the sum, reduce each one's
// polynomials to this column, and leave them in workgroup memory; then each thread sums them all for its own sample.

struct Job {
  back: i32,
  childrenArePulses: i32,
  columns: i32,
  parentRows: i32,
  childRows: i32,
  firstLine: i32,
  rowScale: f32,
}

struct Term {
  shift: vec3f,
  sourceLine: i32,
  phase: vec3f,
  parentOrigin: f32,
  gain: vec3f,
  childOrigin: f32,
}

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read_write> sums: array<vec2f>;
@group(0) @binding(2) var<storage, read> source: array<vec2f>;
@group(0) @binding(3) var<storage, read> links: array<f32>;
@group(0) @binding(4) var<storage, read> firstChildren: array<f32>;
@group(0) @binding(5) var<storage, read> columnTable: array<vec2f>;
@group(0) @binding(6) var<storage, read> interpolator: array<vec4f>;

const THREADS = 64;
const LINK_SIZE = 28;
const SILENT = -100.0;

var<workgroup> terms: array<Term, THREADS>;

fn alongColumn(at: i32, u: f32) -> vec3f {
  let constant = vec3f(links[at], links[at + 3], links[at + 6]);
  let linear = vec3f(links[at + 1], links[at + 4], links[at + 7]);
  let square = vec3f(links[at + 2], links[at + 5], links[at + 8]);
  return constant + u * (linear + u * square);
}

fn valueAt(polynomial: vec3f, row: f32) -> f32 {
  let v = row * job.rowScale;
  return polynomial.x + v * (polynomial.y + v * polynomial.z);
}

// The built-in sine may be as coarse as 2^-11. This takes Taylor series at half the angle, and doubles it.
fn phasor(cycles: f32) -> vec2f {
  let x = 3.14159265 * (cycles - round(cycles));
  let q = x * x;
  let s = x * (1.0 + q * (-1.6666667e-1 + q * (8.3333333e-3 + q * (-1.9841270e-4 + q * 2.6947e-6))));
  let c = 1.0 + q * (-0.5 + q * (4.1666667e-2 + q * (-1.3888889e-3 + q * 2.4134e-5)));
  return vec2f(c * c - s * s, 2.0 * s * c);
}

fn makeTerm(child: i32, column: i32) -> Term {
  let link = child * LINK_SIZE;
  let place = columnTable[column];
  let pulses = job.childrenArePulses == 1;
  let childLine = select(child * job.columns + column, child, pulses) * job.childRows;
  let parentLine = (i32(links[link + 27]) * job.columns + column) * job.parentRows;
  return Term(
    alongColumn(link, place.x),
    select(parentLine, childLine, job.back == 1),
    alongColumn(link + 9, place.x) * select(-1.0, 1.0, job.back == 1),
    place.y - f32(job.parentRows / 2),
    alongColumn(link + 18, place.x),
    select(place.y, 0.0, pulses) - f32(job.childRows / 2),
  );
}

fn interpolate(line: i32, rows: i32, place: f32) -> vec2f {
  let first = i32(floor(place)) - 2;
  let tap = 2 * i32(fract(place) * 512.0 + 0.5);
  var early = interpolator[tap];
  var late = interpolator[tap + 1];
  let index = first + vec4i(0, 1, 2, 3);
  early = select(vec4f(0.0), early, vec4u(index) < vec4u(u32(rows)));
  late = select(vec4f(0.0), late, vec4u(index + 4) < vec4u(u32(rows)));
  let a = line + clamp(index, vec4i(0), vec4i(rows - 1));
  let b = line + clamp(index.xy + 4, vec2i(0), vec2i(rows - 1));
  return early.x * source[a.x] + early.y * source[a.y] + early.z * source[a.z] + early.w * source[a.w]
    + late.x * source[b.x] + late.y * source[b.y];
}

@compute @workgroup_size(THREADS)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  let line = job.firstLine + i32(group.y);
  let sample = i32(group.x) * THREADS + i32(thread);
  let back = job.back == 1;
  let rows = select(job.childRows, job.parentRows, back);
  let sourceRows = select(job.parentRows, job.childRows, back);

  // The sum runs over a parent's children, over a pulse's columns, or has one term.
  var start = vec2i(line / job.columns, line % job.columns);
  var stride = vec2i(0, 1);
  var count = 1;
  if (back) {
    let parent = start.x;
    start.x = i32(firstChildren[parent]);
    stride = vec2i(1, 0);
    count = i32(firstChildren[parent + 1]) - start.x;
  } else if (job.childrenArePulses == 1) {
    start = vec2i(line, 0);
    count = job.columns;
  }

  var sum = vec2f(0.0);
  for (var done = 0; done < count; done += THREADS) {
    let batch = min(THREADS, count - done);
    workgroupBarrier();
    if (i32(thread) < batch) {
      let which = start + stride * (done + i32(thread));
      terms[thread] = makeTerm(which.x, which.y);
    }
    workgroupBarrier();
    for (var k = 0; k < batch; k++) {
      let term = terms[k];
      if (term.gain.x <= SILENT) { continue; }
      var row = f32(sample) + term.parentOrigin;
      var place = row + valueAt(term.shift, row) - term.childOrigin;
      if (!back) {
        let here = f32(sample) + term.childOrigin;
        row = here - valueAt(term.shift, here - valueAt(term.shift, here));
        place = row - term.parentOrigin;
      }
      if (place < -3.0 || place > f32(sourceRows + 2)) { continue; }
      let value = interpolate(term.sourceLine, sourceRows, place);
      let factor = phasor(valueAt(term.phase, row)) * exp(valueAt(term.gain, row));
      sum += value.x * factor + value.y * vec2f(-factor.y, factor.x);
    }
  }
  if (sample < rows) { sums[line * rows + sample] += sum; }
}
