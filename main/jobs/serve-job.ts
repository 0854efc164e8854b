/** The worker's end of a `Job`. */
import { createReadStream } from 'node:fs';
import { constants, getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import type { Upload } from './uploads';

export interface JobListener {
  progress(fraction: number | null): void;
}

/** The message that asks a worker to end, and the states of the flag that it shares with its `Job`. */
export const STOP = 'stop';
export const STOPPING = 1;
const ENDED = 2;
const flag: Int32Array = workerData;

/** Long work that never awaits cannot hear the message, and calls this now and then. It ends only the thread. */
export function exitIfStopped(): void {
  if (Atomics.load(flag, 0) === STOPPING) process.exit();
}

/** Lets an order have the processor first. Only Linux has a priority for each thread; elsewhere it is the process's. */
export function yieldToTrading(): void {
  if (process.platform === 'linux') setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
}

export function serveJob<Calls extends object>(calls: Calls): JobListener {
  process.on('exit', () => {
    Atomics.store(flag, 0, ENDED);
    Atomics.notify(flag, 0);
  });
  const rpc = createBirpc<JobListener, Calls>(calls, {
    post: (data) => parentPort?.postMessage(data),
    on: (listener) =>
      parentPort?.on('message', (data) => {
        exitIfStopped();
        listener(data);
      }),
    eventNames: ['progress'],
  });
  return { progress: (fraction) => void rpc.progress(fraction) };
}

/** Reports each hundredth of the file as it is taken, and then that there is no telling how long the rest will be. */
export async function* uploadedChunks({ path, sizeBytes }: Upload, listener: JobListener): AsyncGenerator<Buffer> {
  let readBytes = 0;
  let reported = -1;
  for await (const chunk of createReadStream(path)) {
    const percent = Math.floor((100 * readBytes) / sizeBytes);
    if (percent > reported) listener.progress(percent / 100);
    reported = percent;
    readBytes += chunk.length;
    yield chunk;
  }
  listener.progress(null);
}
