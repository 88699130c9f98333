import { z } from 'zod';

// Otherwise zod tries `eval` as each schema is made, which the content security policy reports.
z.config({ jitless: true });
