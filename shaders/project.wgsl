// Backprojection and its transpose; src/compute/kernels/project-level.ts defines both.
// A workgroup makes 256 samples of one line. Its threads first share out the terms of the sum, reduce each one's
// polynomials to this column, and leave them in workgroup memory. Then each thread sums them all for its own four
// samples, which share one filter and most of their loads.

struct Job {
  back: i32,
  childrenArePulses: i32,
  parentRows: i32,
  childRows: i32,
  columns: i32,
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
@group(0) @binding(1) var<storage, read_write> sums: array<mat2x4f>;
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

fn valuesAt(polynomial: vec3f, rows: vec4f) -> vec4f {
  let v = rows * job.rowScale;
  return polynomial.x + v * (polynomial.y + v * polynomial.z);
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

fn sampleAt(line: i32, rows: i32, row: i32) -> vec2f {
  return select(vec2f(0.0), source[line + clamp(row, 0, rows - 1)], u32(row) < u32(rows));
}

// Four samples in turn from `place`: their real parts, then their imaginary parts.
fn interpolate(line: i32, rows: i32, place: f32) -> mat2x4f {
  let first = i32(floor(place)) - 2;
  let tap = 2 * i32(fract(place) * 512.0 + 0.5);
  let early = interpolator[tap];
  let late = interpolator[tap + 1].xy;
  let a = mat4x2f(
    sampleAt(line, rows, first), sampleAt(line, rows, first + 1),
    sampleAt(line, rows, first + 2), sampleAt(line, rows, first + 3),
  );
  let b = mat4x2f(
    sampleAt(line, rows, first + 4), sampleAt(line, rows, first + 5),
    sampleAt(line, rows, first + 6), sampleAt(line, rows, first + 7),
  );
  return transpose(mat4x2f(
    a * early + mat2x2f(b[0], b[1]) * late,
    mat4x2f(a[1], a[2], a[3], b[0]) * early + mat2x2f(b[1], b[2]) * late,
    mat4x2f(a[2], a[3], b[0], b[1]) * early + mat2x2f(b[2], b[3]) * late,
    mat4x2f(a[3], b[0], b[1], b[2]) * early + mat2x2f(b[3], sampleAt(line, rows, first + 8)) * late,
  ));
}

@compute @workgroup_size(THREADS)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  let line = job.firstLine + i32(group.y);
  let sample = 4 * (i32(group.x) * THREADS + i32(thread));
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

  var re = vec4f(0.0);
  var im = vec4f(0.0);
  for (var done = 0; done < count; done += THREADS) {
    let batch = min(THREADS, count - done);
    workgroupBarrier();
    if (i32(thread) < batch) {
      let which = start + stride * (done + i32(thread));
      terms[thread] = makeTerm(which.x, which.y);
    }
    workgroupBarrier();
    for (var k = 0; k < batch && sample < rows; k++) {
      let term = terms[k];
      let here = f32(sample) + 1.5 + select(term.childOrigin, term.parentOrigin, back);
      let shift = valueAt(term.shift, here);
      let row = select(here - valueAt(term.shift, here - shift), here, back);
      let place = select(row - term.parentOrigin, row + shift - term.childOrigin, back) - 1.5;
      let value = interpolate(term.sourceLine, sourceRows, clamp(place, -8.0, f32(sourceRows + 4)));
      let fourRows = row + vec4f(-1.5, -0.5, 0.5, 1.5);
      let turn = phasors(valuesAt(term.phase, fourRows));
      let gain = select(exp(min(valuesAt(term.gain, fourRows), vec4f(60.0))), vec4f(0.0), term.gain.x <= SILENT);
      re += gain * (value[0] * turn[0] - value[1] * turn[1]);
      im += gain * (value[0] * turn[1] + value[1] * turn[0]);
    }
  }
  if (sample < rows) { sums[(line * rows + sample) / 4] = mat2x4f(re.x, im.x, re.y, im.y, re.z, im.z, re.w, im.w); }
}
