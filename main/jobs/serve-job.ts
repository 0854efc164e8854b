/** The worker's end of a `Job`. */
import { createReadStream } from 'node:fs';
import { parentPort } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import type { Upload } from './uploads';

export interface JobListener {
  progress(fraction: number | null): void;
}

export function serveJob<Calls extends object>(calls: Calls): JobListener {
  const rpc = createBirpc<JobListener, Calls>(calls, {
    post: (data) => parentPort?.postMessage(data),
    on: (listener) => parentPort?.on('message', listener),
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
