/** What the end-of-day commands read, and what they say about it. */
import { statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename } from 'node:path';
import { type Command, Option } from 'commander';
import { captureArchive, folderArchive } from '#main/firm-output/archives';
import type { Archive } from '#main/firm-output/our-day';
import { systemClock } from '#main/host/system-clock';
import { grouped } from '#shared/decimal';
import { describeRowProblem, flawsOf, type Reading, skippedIn } from '#shared/firm-output/reading';
import { environments } from '#shared/settings/session-settings';
import { folderOf } from './options';
import { foundSomething, inputChunks, warn } from './terminal';

const PROGRESS_FROM_BYTES = 4 << 20;

export function environmentOption(): Option {
  return new Option('--environment <name>', 'whose trading to take, on a day with more than one').choices(environments);
}

/** The capture if one is named, and otherwise the data folder. */
export async function withArchive<Result>(
  command: Command,
  capture: string | undefined,
  work: (archive: Archive) => Result | Promise<Result>,
): Promise<Result> {
  const archive =
    capture === undefined
      ? folderArchive(folderOf(command))
      : await captureArchive(
          capture === '-' ? 'standard input' : basename(capture),
          chunksWithProgress(capture, false),
          tmpdir(),
          systemClock,
        );
  try {
    return await work(archive);
  } finally {
    archive.close();
  }
}

/** A large file shows how far it has been read, where a person is watching and no results are in the way. */
export async function* chunksWithProgress(file: string, printsAsItGoes: boolean): AsyncGenerator<Buffer> {
  const watched = process.stderr.isTTY && !(printsAsItGoes && process.stdout.isTTY) && file !== '-';
  const sizeBytes = watched ? (statSync(file, { throwIfNoEntry: false })?.size ?? 0) : 0;
  if (sizeBytes < PROGRESS_FROM_BYTES) return yield* inputChunks(file);
  let readBytes = 0;
  try {
    for await (const chunk of inputChunks(file)) {
      readBytes += chunk.length;
      process.stderr.write(`\rReading ${Math.floor((100 * readBytes) / sizeBytes)}%`);
      yield chunk;
    }
  } finally {
    process.stderr.write('\r\x1b[K');
  }
}

export function reportReading(reading: Reading): void {
  const { problems, badRows, damagedRows } = reading;
  for (const problem of problems) warn(describeRowProblem(problem));
  const unlisted = badRows + damagedRows - problems.length;
  if (unlisted > 0) warn(`… and ${grouped(unlisted)} more`);
  const flaws = flawsOf(reading);
  for (const text of [...skippedIn(reading), ...flaws]) warn(text);
  if (flaws.length > 0) foundSomething();
}
