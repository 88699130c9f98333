import { z } from 'zod';

export const modeSchema = z.discriminatedUnion('type', [z.object({ type: z.literal('terrain-matching') })]);

export type Mode = z.infer<typeof modeSchema>;
