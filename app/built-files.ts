import { join } from 'node:path';

/** The hosts are bundled side by side into `dist/`, and find each other's files from there. */
export const rendererFolder = join(__dirname, 'renderer');
export const preloadFile = join(__dirname, 'preload.cjs');
export const packageFolder = join(__dirname, '..');
