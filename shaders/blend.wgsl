// Weighted sums of shifted lines; src/compute/kernels/blend.ts defines it.

struct Job {
  sourceColumns: i32,
  targetColumns: i32,
  rows: i32,
  terms: i32,
  firstLine: i32,
}

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read> source: array<vec2f>;
@group(0) @binding(2) var<storage, read_write> sums: array<vec2f>;
@group(0) @binding(3) var<storage, read> table: array<f32>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let row = i32(id.x);
  if (row >= job.rows) { return; }
  let line = job.firstLine + i32(id.y);
  let image = line / job.targetColumns * job.sourceColumns;
  let first = 3 * job.terms * (line % job.targetColumns);
  var sum = vec2f(0.0);
  for (var entry = first; entry < first + 3 * job.terms; entry += 3) {
    let sourceRow = row + i32(table[entry + 1]);
    if (u32(sourceRow) < u32(job.rows)) {
      sum += table[entry + 2] * source[(image + i32(table[entry])) * job.rows + sourceRow];
    }
  }
  sums[line * job.rows + row] += sum;
}
