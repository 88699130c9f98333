import { z } from 'zod';
import { between, label, lonLat } from './fields';

export const MAX_STATIONS = 30;

/** A ground station, to which every satellite can send its data. */
export const stationSchema = z.object({
  name: label,
  position: lonLat,
  /** A satellite is in contact while it is at least this far above the horizon. */
  minElevationDeg: between(0, 60).default(5),
});

export type Station = z.infer<typeof stationSchema>;
