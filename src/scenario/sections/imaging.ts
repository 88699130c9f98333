import { z } from 'zod';

/** How the echoes are simulated and focused. */
export const imagingSchema = z.object({});
