// Each row of the result is a weighted sum of neighbouring rows of the source.
struct Job {
  sourceRows: i32,
  sourceColumns: i32,
  rows: i32,
  columns: i32,
  taps: i32,
  firstColumn: i32,
  add: i32,
}

@group(0) @binding(0) var<uniform> job: Job;
// For each row: its first source row, then its weights.
@group(0) @binding(1) var<storage, read> recipes: array<f32>;
@group(0) @binding(2) var<storage, read> source: array<vec2f>;
@group(0) @binding(3) var<storage, read_write> result: array<vec2f>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = i32(id.x + id.y * 64u * groups.x);
  let row = index / job.columns;
  if (row >= job.rows) { return; }
  let column = index - row * job.columns + job.firstColumn;
  var total = select(vec2f(0.0), result[index], job.add != 0);
  if (column >= 0 && column < job.sourceColumns) {
    let recipe = row * (job.taps + 1);
    let first = i32(recipes[recipe]);
    for (var tap = max(0, -first); tap < min(job.taps, job.sourceRows - first); tap++) {
      total += recipes[recipe + 1 + tap] * source[(first + tap) * job.sourceColumns + column];
    }
  }
  result[index] = total;
}
