// What is added to lines of echoes; src/simulation/kernels defines both.
import { mulAdd, sine } from './vector';

const NOISE_SAMPLES = 1 << 18;
const POINT_REACH: f32 = 200;

function addDecayingNoise(line: usize, record: usize, noise: usize, samples: i32): void {
  const key = <i32>load<f32>(record, 4);
  const start = load<f32>(record, 8);
  for (let n = <i32>max<f32>(0, ceil(start)); n < samples; n++) {
    const root = sqrt<f32>(1 + load<f32>(record, 12) * (<f32>n - start));
    const size = f32x4.splat(load<f32>(record) / (root * sqrt(root)));
    const value = v128.load64_zero(noise + 8 * ((key + n) & (NOISE_SAMPLES - 1)));
    v128.store64_lane(line + 8 * n, mulAdd(size, value, v128.load64_zero(line + 8 * n)), 0);
  }
}

export function addNoise(lines: usize, levels: usize, noise: usize, count: i32, samples: i32): void {
  for (let line = 0; line < count; line++, levels += 16) {
    if (load<f32>(levels, 12) > 0) {
      addDecayingNoise(lines, levels, noise, samples);
      lines += 8 * samples;
      continue;
    }
    const size = v128.load32_splat(levels);
    let from = noise + 8 * <i32>load<f32>(levels, 4);
    const end = lines + 8 * samples;
    // A line that runs off the end of the table goes on from its start.
    for (; lines < end; from = noise) {
      const last = min(end, lines + (noise + 8 * NOISE_SAMPLES - from));
      for (; lines + 8 < last; lines += 16, from += 16)
        v128.store(lines, mulAdd(size, v128.load(from), v128.load(lines)));
      if (lines < last) v128.store64_lane(lines, mulAdd(size, v128.load64_zero(from), v128.load64_zero(lines)), 0);
      lines = last;
    }
  }
}

export function addPointEchoes(lines: usize, echoes: usize, firstEchoes: usize, count: i32, samples: i32): void {
  for (let line = 0; line < count; line++, lines += 8 * samples, firstEchoes += 4) {
    const end = echoes + 16 * <i32>load<f32>(firstEchoes, 4);
    for (let echo = echoes + 16 * <i32>load<f32>(firstEchoes); echo < end; echo += 16) {
      const peak = load<f32>(echo);
      const step = load<f32>(echo, 4);
      const amplitude = v128.load64_splat(echo, 8);
      const last = min(samples - 1, <i32>(peak + POINT_REACH / step));
      for (let n = max(0, <i32>(peak - POINT_REACH / step)) & ~3; n <= last; n += 4) {
        const apart = f32x4.abs(f32x4.add(f32x4.splat(<f32>n - peak), f32x4(0, 1, 2, 3)));
        const cells = f32x4.pmax(f32x4.mul(apart, f32x4.splat(step)), f32x4.splat(1e-6));
        const sinc = f32x4.div(
          inline.always(sine(f32x4.mul(cells, f32x4.splat(0.5)))),
          f32x4.mul(cells, f32x4.splat(Mathf.PI)),
        );
        const response = v128.and(sinc, f32x4.le(cells, f32x4.splat(POINT_REACH)));
        const at = lines + 8 * n;
        v128.store(at, mulAdd(v128.shuffle<f32>(response, response, 0, 0, 1, 1), amplitude, v128.load(at)));
        v128.store(at, mulAdd(v128.shuffle<f32>(response, response, 2, 2, 3, 3), amplitude, v128.load(at, 16)), 16);
      }
    }
  }
}
