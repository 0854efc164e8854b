import { defineConfig } from 'vitest/config';
import base from '../vitest.config.ts';

/** These checks need tshark, which a fresh clone does not have, so `npm test` leaves them to CI. */
export default defineConfig({ test: { ...base.test, include: ['test/wireshark/*.check.ts'] } });
