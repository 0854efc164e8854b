import { runScript } from './script';

process.exitCode = runScript('test/faults/soak.ts', process.argv.slice(2));
