import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { UserError } from '#shared/problem';
import { causeOf } from '#shared/words';
import { decodeText } from '../input/text';

/** Gives `undefined` for a file that is not there. */
export function readJsonFile(path: string): unknown {
  try {
    return JSON.parse(decodeText(readFileSync(path)));
  } catch (error) {
    if (error instanceof Error && 'code' in error && error.code === 'ENOENT') return undefined;
    throw new UserError(
      `Cannot read ${path}: ${causeOf(error)}. Mend the file or move it away; it has not been changed.`,
    );
  }
}

/** Replaces the file in one step, so that a crash leaves the old one or the new one and never half of either. */
export function writeJsonFile(path: string, value: unknown): void {
  try {
    writeFileSync(`${path}.new`, `${JSON.stringify(value, null, 2)}\n`, { mode: 0o600, flush: true });
    renameSync(`${path}.new`, path);
  } catch (error) {
    throw new UserError(`Cannot write ${path}: ${causeOf(error)}`);
  }
}
