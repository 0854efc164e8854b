/** Every property test draws the same cases on every run. `FUZZ_SEED` in the environment draws others. */

import fc from 'fast-check';

const { FUZZ_SEED = '1792' } = process.env;

fc.configureGlobal({ seed: Number(FUZZ_SEED) });
