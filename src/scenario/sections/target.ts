import { z } from 'zod';
import { between, label, lonLat, utc, wholeBetween } from './fields';
import { windowSchema } from './planning';

export const MAX_LINES = 100;
export const MAX_POINTS = 100;
export const MAX_AREAS = 100;
export const MAX_VERTICES = 20_000;
export const MAX_TARGET_LENGTH_M = 5_000_000;
export const MAX_AREA_KM2 = 300_000;
export const MAX_SCENE_M = 200_000;
/** In one scenario, the first included. */
export const MAX_REQUESTS = 2500;
export const MAX_REPEATS = 30;

const resolutionM = between(0.01, 1000);
const vertices = z.array(lonLat).max(MAX_VERTICES);

/** What a request asks of its geometry. Each may be left out. */
const constraintsSchema = z.object({
  /** The least and the greatest, at any of its ground. */
  incidenceDeg: z
    .tuple([between(0, 90), between(0, 90)])
    .refine(([least, most]) => least < most, 'must give the least first, and then a greater one')
    .optional(),
  /** From the plane of zero Doppler, ahead or behind. */
  maxSquintDeg: between(0.1, 60).optional(),
  direction: z.enum(['ascending', 'descending']).optional(),
  side: z.enum(['left', 'right']).optional(),
  /** Hours of mean solar time on the ground, from and to. From 22 to 4 runs over midnight. */
  localTime: z.tuple([between(0, 24), between(0, 24)]).optional(),
});

/** A request: some ground, a resolution and constraints. Its ground is lines, areas or points, and only one of these. */
export const targetSchema = z
  .object({
    name: label.default(''),
    /** What serving it whole is worth, against the others. */
    priority: between(0, 1000).default(1),
    /** A line whose last vertex repeats its first is closed. */
    lines: z.array(vertices).max(MAX_LINES).default([]),
    /** Each is an outline, and then its holes. A ring need not repeat its first vertex. */
    areas: z.array(z.array(vertices).max(1000)).max(MAX_AREAS).default([]),
    points: z.array(lonLat).max(MAX_POINTS).default([]),
    /** How far its heights may be off. Left out, this follows from where they come from. */
    heightErrorM: between(0, 5000).optional(),
    smooth: z.boolean().default(false),
    kind: z.enum(['railway', 'road', 'river', 'coast', 'fault']).default('railway'),
    resolutionM: resolutionM.default(1),
    /** The width of ground, centred on the line, that the beam must light. */
    corridorWidthM: between(0, 200_000).default(0),
    /** The width of the round scene that is wanted about each point. */
    sceneM: between(0, MAX_SCENE_M).default(2000),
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
    /** Its own dates. Only their part within the scenario's window counts. */
    dates: windowSchema.optional(),
    constraints: constraintsSchema.prefault({}),
    /** How many acquisitions of the same geometry are wanted of each part, the first included. */
    repeats: wholeBetween(1, MAX_REPEATS).default(1),
    /** The greatest angle between the lines of sight of a repeat and of its first acquisition. */
    repeatToleranceDeg: between(0.001, 10).default(2),
    /** With repeats: the first acquisition comes after this moment, and its repeats before it. */
    eventUtc: utc.optional(),
  })
  .refine(({ lines, areas, points }) => [lines, areas, points].filter((parts) => parts.length > 0).length <= 1, {
    error: 'must have lines, areas or points, but only one kind; make a further request for each other kind',
  });

export type Target = z.infer<typeof targetSchema>;
export type Constraints = Target['constraints'];
export type Shape = 'line' | 'area' | 'point';

export const shapeOf = ({ areas, points }: Target): Shape =>
  areas.length > 0 ? 'area' : points.length > 0 ? 'point' : 'line';
