import { defineConfig } from 'vitest/config';
import { everyTest, globalSetup } from '../vitest.config.ts';

/** These checks need tshark, which a fresh clone does not have, so `npm test` leaves them to CI. */
export default defineConfig({ test: { ...everyTest, globalSetup, include: ['test/wireshark/*.check.ts'] } });
