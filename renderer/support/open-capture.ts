import { causeOf } from '#shared/words';
import { call } from '../engine/call';
import { type GivenFile, upload } from '../engine/upload';
import { showPanel } from '../shell/navigation';
import { toast } from '../ui/toasts';
import { listTraces, openTrace, useSupport } from './open-trace';

const LEAD_BYTES = 2 ** 21;
const PACE_MS = 100;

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
  const beforePiece = async (fraction: number, uploadId: string): Promise<void> => {
    beginning ??= begin(uploadId, sending);
    const trace = await beginning;
    if (trace !== undefined && file instanceof File) await keepPace(trace, fraction - LEAD_BYTES / file.size);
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

/** Sending at full speed would take the processor from the first rows, so it may be only twice as far on as the reading. */
async function keepPace(trace: string, sentFraction: number): Promise<void> {
  const readFraction = (): number => useSupport.getState().rows.find(({ id }) => id === trace)?.fraction ?? 0;
  while (sentFraction > 2 * readFraction()) {
    await new Promise((resolve) => setTimeout(resolve, PACE_MS));
    await listTraces();
    if (!isReading(trace)) return;
  }
}

function isReading(trace: string): boolean {
  return useSupport.getState().rows.some(({ id, state }) => id === trace && state === 'reading');
}

export async function cancelCapture(trace: string): Promise<void> {
  sendings.get(trace)?.abort();
  await call('cancelCapture', { trace });
  await listTraces();
}
