import { z } from 'zod';
import { between, lonLat, wholeBetween } from './fields';

export const MAX_LINES = 100;
export const MAX_VERTICES = 20_000;
export const MAX_TARGET_LENGTH_M = 5_000_000;

const resolutionM = between(0.01, 1000);

export const targetSchema = z.object({
  /** A line whose last vertex repeats its first is closed. */
  lines: z.array(z.array(lonLat).max(MAX_VERTICES)).max(MAX_LINES),
  smooth: z.boolean().default(false),
  kind: z.enum(['railway', 'road', 'river', 'coast', 'fault']).default('railway'),
  resolutionM: resolutionM.default(1),
  /** The width of ground, centred on the line, that the beam must light. */
  corridorWidthM: between(0, 200_000).default(0),
  stretches: z
    .array(
      z.object({
        line: wholeBetween(0, MAX_LINES - 1),
        fromKm: between(0, MAX_TARGET_LENGTH_M / 1000),
        toKm: between(0, MAX_TARGET_LENGTH_M / 1000),
        resolutionM,
      }),
    )
    .max(50)
    .default([]),
});

export type Target = z.infer<typeof targetSchema>;
