// Adds the compressed echoes of bright points; src/simulation/kernels/point-echoes.ts defines it. A thread makes four samples.

struct Job {
  fours: u32,
  foursInLine: u32,
}

const POINT_REACH = 200.0;

@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read_write> lines: array<mat4x2f>;
@group(0) @binding(2) var<storage, read> echoes: array<vec4f>;
@group(0) @binding(3) var<storage, read> firstEchoes: array<f32>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = id.x + id.y * 64u * groups.x;
  if (index >= job.fours) { return; }
  let line = index / job.foursInLine;
  let samples = f32(4u * (index % job.foursInLine)) + vec4f(0.0, 1.0, 2.0, 3.0);
  var sum = lines[index];
  for (var k = u32(firstEchoes[line]); k < u32(firstEchoes[line + 1]); k++) {
    let echo = echoes[k];
    let cells = max(abs(samples - echo.x) * echo.y, vec4f(1e-6));
    let response = select(vec4f(0.0), phasors(0.5 * cells)[1] / (3.14159265 * cells), cells <= vec4f(POINT_REACH));
    sum += mat4x2f(response.x * echo.zw, response.y * echo.zw, response.z * echo.zw, response.w * echo.zw);
  }
  lines[index] = sum;
}
