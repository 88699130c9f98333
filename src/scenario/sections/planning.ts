import { z } from 'zod';
import { between, label, utc } from './fields';

export const MAX_DAYS = 366;
export const TIMINGS = ['balanced', 'fewest', 'constant', 'continuous'] as const;

export const windowSchema = z.object({ startUtc: utc, days: between(0.001, MAX_DAYS) });

/** A pass is named by its satellite and any time during it, so that the name survives small edits. It is for one request, or else for all. */
const passNames = z
  .array(z.object({ satellite: label, utc, request: z.int().min(0).optional() }))
  .max(500)
  .default([]);

export const planningSchema = z.object({
  steering: z.enum(['spline', 'cubic']).default('spline'),
  timing: z.enum(TIMINGS).default('balanced'),
  constantPrfHz: between(50, 30_000).default(7000),
  objective: z.enum(['fewest', 'earliest']).default('fewest'),
  /**
   * Coverage must hold with the beam this far off in any direction, and the satellite this early or late. Left out, they
   * follow from each satellite's platform and from its kind of orbit.
   */
  pointingErrorDeg: between(0, 2).optional(),
  timingErrorS: between(0, 10).optional(),
  pinned: passNames,
  dropped: passNames,
});

export type PlanningOptions = z.infer<typeof planningSchema>;
export type PassName = PlanningOptions['pinned'][number];
