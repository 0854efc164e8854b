import { once } from 'node:events';
import { accessSync, constants, createReadStream, statSync } from 'node:fs';
import { UserError } from '#shared/problem';
import { meaningOf } from '#shared/protocol/fields';
import { causeOf } from '#shared/words';

export const Exit = { ok: 0, foundSomething: 1, couldNotRun: 2 } as const;

/** Results go to standard output. Awaiting this lets a slow reader set the pace. */
export async function print(data: string | Buffer): Promise<void> {
  if (data.length > 0 && !process.stdout.write(data)) await once(process.stdout, 'drain');
}

/** Progress, warnings and errors go to standard error. */
export function warn(text: string): void {
  process.stderr.write(`${text.replace(/(?!\n)\p{Cc}/gu, '?')}\n`);
}

export function foundSomething(): void {
  process.exitCode ||= Exit.foundSomething;
}

const fileErrors = { ENOENT: 'there is no such file', EACCES: 'permission denied', EISDIR: 'it is a folder' };

function unreadable(file: string, error: unknown): UserError {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  return new UserError(`Cannot read ${file}: ${meaningOf(fileErrors, code) ?? causeOf(error)}`);
}

/** A missing name, or `-`, is standard input. */
export async function* inputChunks(file = '-'): AsyncGenerator<Buffer> {
  try {
    yield* file === '-' ? process.stdin : createReadStream(file);
  } catch (error) {
    throw unreadable(file === '-' ? 'standard input' : file, error);
  }
}

/** For a command that would otherwise learn of a wrong name only after doing something that cannot be undone. */
export function checkReadable(file = '-'): void {
  try {
    if (file === '-') return;
    accessSync(file, constants.R_OK);
    if (statSync(file).isDirectory()) throw new Error(fileErrors.EISDIR);
  } catch (error) {
    throw unreadable(file, error);
  }
}

/** Runs `stop` at the first Ctrl-C or termination request. Returns the function that stops listening. */
export function onInterrupt(stop: () => void): () => void {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  const forget = (): void => {
    for (const signal of signals) process.off(signal, handle);
  };
  const handle = (): void => {
    forget();
    stop();
  };
  for (const signal of signals) process.on(signal, handle);
  return forget;
}
