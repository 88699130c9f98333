import { z } from 'zod';

/** What is on the ground. */
export const sceneSchema = z.object({});
