// Weighted sums of shifted lines; src/compute/kernels/blend.ts defines it. A thread makes four samples.

struct Job {
  sourceColumns: i32,
  targetColumns: i32,
  rows: i32,
  terms: i32,
  firstLine: i32,
}

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read> source: array<vec2f>;
@group(0) @binding(2) var<storage, read_write> sums: array<mat4x2f>;
@group(0) @binding(3) var<storage, read> table: array<f32>;

fn sampleAt(line: i32, row: i32) -> vec2f {
  return select(vec2f(0.0), source[line + clamp(row, 0, job.rows - 1)], u32(row) < u32(job.rows));
}

@compute @workgroup_size(32)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let row = 4 * i32(id.x);
  if (row >= job.rows) { return; }
  let line = job.firstLine + i32(id.y);
  let image = line / job.targetColumns * job.sourceColumns;
  let first = 3 * job.terms * (line % job.targetColumns);
  var sum = mat4x2f();
  for (var entry = first; entry < first + 3 * job.terms; entry += 3) {
    let other = (image + i32(table[entry])) * job.rows;
    let at = row + i32(table[entry + 1]);
    sum += table[entry + 2] * mat4x2f(sampleAt(other, at), sampleAt(other, at + 1), sampleAt(other, at + 2), sampleAt(other, at + 3));
  }
  sums[(line * job.rows + row) / 4] += sum;
}
