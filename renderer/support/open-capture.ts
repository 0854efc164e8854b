import { causeOf } from '#shared/words';
import { call } from '../engine/call';
import { type GivenFile, upload } from '../engine/upload';
import { showPanel } from '../shell/navigation';
import { toast } from '../ui/toasts';
import { listTraces, openTrace, useSupport } from './open-trace';

const sendings = new Map<string, AbortController>();

/** Resolves to the new trace's id, or to nothing if the engine refuses the file. */
async function begin(uploadId: string, sending: AbortController): Promise<string | undefined> {
  const begun = await call('beginCapture', { uploadId }).catch((error: unknown) => ({ error: causeOf(error) }));
  if ('error' in begun) {
    toast(begun.error, 'bad');
    sending.abort();
    return undefined;
  }
  sendings.set(begun.trace, sending);
  openTrace(begun.trace);
  showPanel('orders', 'support');
  return begun.trace;
}

/** Shows a capture, hex text or raw frames in the Support workspace, while the file is still on its way there. */
export async function openCapture(file: GivenFile): Promise<void> {
  const sending = new AbortController();
  let beginning: Promise<string | undefined> | undefined;
  const beforePiece = (_fraction: number, uploadId: string): void => {
    beginning ??= begin(uploadId, sending);
  };
  const failure = await upload(file, beforePiece, sending.signal).then(() => undefined, causeOf);
  const trace = await beginning;
  if (trace !== undefined) sendings.delete(trace);
  if (failure === undefined || sending.signal.aborted) return;
  await listTraces();
  // An import that has ended by itself has let go of its upload, and says why in its own notes.
  if (trace !== undefined && !isReading(trace)) return;
  toast(`${file.name}: ${failure}`, 'bad');
  if (trace !== undefined) await cancelCapture(trace);
}

function isReading(trace: string): boolean {
  return useSupport.getState().rows.some(({ id, state }) => id === trace && state === 'reading');
}

export async function cancelCapture(trace: string): Promise<void> {
  sendings.get(trace)?.abort();
  await call('cancelCapture', { trace });
  await listTraces();
}
