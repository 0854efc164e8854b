import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { bundleAll } from './bundle';

await bundleAll();
// In this process, so that ending `npm start` ends the app.
createRequire(import.meta.url)(resolve('dist/cli.cjs'));
