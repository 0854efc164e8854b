import { config } from 'zod';

// Zod would otherwise probe for `eval`, which the content security policy forbids.
config({ jitless: true });
