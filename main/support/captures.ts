import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import type { TraceRow } from '#shared/ipc/support-rows';
import { UserError } from '#shared/problem';
import { causeOf } from '#shared/words';
import type { Imported } from '../capture/import-capture';
import { readJsonFile, writeJsonFile } from '../desk/json-file';
import type { Clock } from '../host/clock';
import { Job } from '../jobs/job';
import type { Uploads } from '../jobs/uploads';
import type { WriterCalls } from './trace-writer.worker';

const MOST_AT_ONCE = 4;
/** An import holds its orders in memory, so only one file larger than this is read at a time. */
const LARGE_BYTES = 16 * 2 ** 20;
const LABEL_FILE = 'capture.json';

/** What is kept beside a capture's journal. */
const labelSchema = z.object({
  name: z.string(),
  state: z.enum(['done', 'canceled', 'failed']),
  notes: z.array(z.string()),
});

type Label = z.output<typeof labelSchema>;

interface Capture {
  readonly folder: string;
  label: Label;
  readonly large?: boolean;
  job?: Job<WriterCalls, Imported>;
}

/** The captures that have been opened, each in a folder of its own. Nothing but its import ever writes to one. */
export class Captures {
  private readonly captures = new Map<string, Capture>();

  /** Without a `keptRoot`, as in a read-only window, each stays beside its upload and goes with it. */
  constructor(
    private readonly keptRoot: string | undefined,
    private readonly uploads: Uploads,
    private readonly clock: Clock,
    private readonly workerFile: string,
  ) {
    if (!keptRoot || !existsSync(keptRoot)) return;
    for (const id of readdirSync(keptRoot).sort()) {
      const folder = join(keptRoot, id);
      if (existsSync(join(folder, LABEL_FILE))) this.captures.set(id, { folder, label: labelAt(folder, id) });
    }
  }

  /** Newest first. */
  rows(): TraceRow[] {
    return [...this.captures].reverse().map(([id, { label, job }]): TraceRow => {
      const row = { id, kind: 'capture', ...label } as const;
      return job?.state.state === 'running'
        ? { ...row, state: 'reading', notes: [], fraction: job.state.fraction ?? 0 }
        : row;
    });
  }

  journalPath(id: string): string | undefined {
    const capture = this.captures.get(id);
    return capture && join(capture.folder, 'journal.db');
  }

  isReading(id: string): boolean {
    return this.captures.get(id)?.job?.state.state === 'running';
  }

  /** Returns the new capture's id. */
  begin(uploadId: string): string {
    const upload = this.uploads.arriving(uploadId);
    const { name, sizeBytes } = upload;
    if (sizeBytes === 0) throw new UserError(`${name} is empty`);
    const large = sizeBytes > LARGE_BYTES;
    const reading = [...this.captures.values()].filter(({ job }) => job?.state.state === 'running');
    const ahead = reading.length >= MOST_AT_ONCE ? reading[0] : reading.find((other) => large && other.large);
    if (ahead)
      throw new UserError(`${ahead.label.name} is still being read. Wait for it or cancel it, then open ${name}`);
    const id = `capture-${Math.floor(this.clock.now())}-${upload.id.slice(0, 8)}`;
    const folder = join(this.keptRoot ?? upload.folder, id);
    // This label stays if the program ends before the import does.
    const label: Label = { name, state: 'canceled', notes: ['Reading was stopped, so only the start of it is here'] };
    try {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      writeJsonFile(join(folder, LABEL_FILE), label);
    } catch (error) {
      throw new UserError(`Cannot keep ${name}: ${causeOf(error)}`);
    }
    const job = new Job<WriterCalls, Imported>(this.workerFile);
    const capture = { folder, label, large, job };
    this.captures.set(id, capture);
    void job
      .start((calls) => calls.importCapture(upload, join(folder, 'journal.db')))
      .then(() => {
        if (this.keptRoot) this.uploads.discard(upload.id);
        settle(capture);
      });
    return id;
  }

  cancel(id: string): void {
    this.captures.get(id)?.job?.cancel();
  }

  async remove(id: string): Promise<void> {
    const folder = this.captures.get(id)?.folder;
    if (folder === undefined) return;
    this.cancel(id);
    await rm(folder, { recursive: true, force: true, maxRetries: 10 }).catch((error: unknown) => {
      throw new UserError(`Cannot remove ${folder}: ${causeOf(error)}`);
    });
    this.captures.delete(id);
  }

  close(): void {
    for (const { job } of this.captures.values()) job?.close();
  }
}

function labelAt(folder: string, id: string): Label {
  try {
    return labelSchema.parse(readJsonFile(join(folder, LABEL_FILE)));
  } catch {
    return { name: id, state: 'failed', notes: [`${LABEL_FILE} is damaged, so this may not be the whole capture`] };
  }
}

function settle(capture: Required<Capture>): void {
  const { state } = capture.job;
  const { name } = capture.label;
  capture.job.close();
  if (state.state === 'done') capture.label = { name, state: 'done', notes: [...state.result.troubles] };
  else if (state.state === 'failed') capture.label = { name, state: 'failed', notes: [state.error] };
  else return;
  try {
    writeJsonFile(join(capture.folder, LABEL_FILE), capture.label);
  } catch (error) {
    capture.label.notes.push(causeOf(error));
  }
}
