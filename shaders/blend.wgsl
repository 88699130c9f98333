// Weighted sums of shifted lines; src/compute/kernels/blend.ts defines it. A thread makes four samples, and
// neighbouring threads read neighbouring memory.

struct Job {
  images: i32,
  sourceColumns: i32,
  targetColumns: i32,
  rows: i32,
  terms: i32,
}

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read> source: array<vec2f>;
@group(0) @binding(2) var<storage, read_write> sums: array<mat4x2f>;
@group(0) @binding(3) var<storage, read> table: array<f32>;

fn sampleAt(line: i32, row: i32) -> vec2f {
  return select(vec2f(0.0), source[line + clamp(row, 0, job.rows - 1)], u32(row) < u32(job.rows));
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = i32(id.x + id.y * 64u * groups.x);
  let line = 4 * index / job.rows;
  if (line >= job.images * job.targetColumns) { return; }
  let row = 4 * index - line * job.rows;
  let image = line / job.targetColumns * job.sourceColumns;
  let first = 3 * job.terms * (line % job.targetColumns);
  var sum = mat4x2f();
  for (var entry = first; entry < first + 3 * job.terms; entry += 3) {
    let other = (image + i32(table[entry])) * job.rows;
    let at = row + i32(table[entry + 1]);
    sum += table[entry + 2] * mat4x2f(sampleAt(other, at), sampleAt(other, at + 1), sampleAt(other, at + 2), sampleAt(other, at + 3));
  }
  sums[index] = sum;
}
