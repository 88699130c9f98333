// Fills a map's polygons, and in a second dispatch casts their shadows; src/ground/mapped/paint.ts defines it.
// A thread makes one cell. Its neighbours share its band, so they all read the same polygon at once.

struct Job {
  columns: i32,
  rows: i32,
  castsShadows: i32,
  fall: f32,
  highest: f32,
}

struct Cell {
  style: f32,
  height: f32,
  shadow: f32,
}

const BAND_ROWS = 16;
const SHEET = 0.0;
const AREA = 1.0;
const STROKE = 2.0;

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read> polygons: array<f32>;
@group(0) @binding(2) var<storage, read> bandStarts: array<f32>;
@group(0) @binding(3) var<storage, read_write> cells: array<Cell>;

fn painted(column: f32, row: f32) -> Cell {
  let band = i32(row) / BAND_ROWS;
  var surface = 0.0;
  var roof = 0.0;
  var facing = 0.0;
  var top = 0.0;
  var isOnSheet = false;
  for (var at = i32(bandStarts[band]); at < i32(bandStarts[band + 1]); at += i32(polygons[at])) {
    let role = polygons[at + 1];
    let height = polygons[at + 4];
    var isInside = false;
    if (column >= polygons[at + 6] - 1.0 && column <= polygons[at + 7] + 1.0) {
      for (var edge = at + 8; edge < at + i32(polygons[at]); edge += 5) {
        if (row < polygons[edge] || row >= polygons[edge + 1]) { continue; }
        let crossing = ceil(polygons[edge + 2] + (row - polygons[edge]) * polygons[edge + 3]);
        isInside = isInside != (crossing <= column);
        if (crossing == column && role == AREA && height > 0.0) { facing = polygons[edge + 4]; }
      }
    }
    if (role == SHEET) { isOnSheet = isInside; }
    if (!isInside || !isOnSheet) { continue; }
    if (role == STROKE) { facing = polygons[at + 5]; }
    if (height == 0.0 || height >= top) { surface = polygons[at + 2]; }
    if (height > 0.0 && height >= top) {
      roof = polygons[at + 3];
      top = height;
    }
  }
  return Cell(surface + 32.0 * roof + 512.0 * facing, top, 0.0);
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = i32(id.x + id.y * 64u * groups.x);
  if (index >= job.columns * job.rows) { return; }
  let column = index % job.columns;
  if (job.castsShadows == 0) {
    cells[index] = painted(f32(column), f32(index / job.columns));
    return;
  }
  var top = 0.0;
  for (var back = 1; back <= column && job.highest - f32(back) * job.fall > top; back++) {
    top = max(top, cells[index - back].height - f32(back) * job.fall);
  }
  cells[index].shadow = top;
}
