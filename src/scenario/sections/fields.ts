import { z } from 'zod';
import { utcToSeconds } from '../../earth/time';

export const between = (least: number, most: number) => z.number().min(least).max(most);
export const wholeBetween = (least: number, most: number) => z.int().min(least).max(most);
export const label = z.string().max(200);

export const utc = z.string().refine((text) => utcToSeconds(text) > -4.2e8 && utcToSeconds(text) < 4.2e9, {
  message: 'must be a time between 1957 and 2100, such as 2026-06-18T09:30:00Z',
});

/** Degrees east, degrees north, and optionally metres above the ellipsoid. */
export const lonLat = z.tuple([between(-180, 180), between(-90, 90), between(-500, 9000).optional()]);

export const base64 = (mostBytes: number) => z.base64().max(4 * Math.ceil(mostBytes / 3));
export const holds = (text: string, bytes: number) =>
  text.length === 4 * Math.ceil(bytes / 3) && atob(text).length === bytes;
