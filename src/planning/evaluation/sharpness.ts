/** An azimuth resolution, beside the one that was asked for at its place. */
export interface Sharpness {
  readonly resolution: number;
  readonly asked: number;
}

export const worstOf = (all: readonly Sharpness[]): Sharpness | undefined =>
  all.reduce<Sharpness | undefined>(
    (a, b) => (a && a.resolution / a.asked >= b.resolution / b.asked ? a : b),
    undefined,
  );
