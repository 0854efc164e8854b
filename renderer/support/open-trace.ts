/** Which trace the Support workspace shows, and the list to choose from. */
import { create } from 'zustand';
import { DESK_TRACE, type TraceRow } from '#shared/ipc/support-rows';
import { call } from '../engine/call';
import { deskTrace, emptyTrace, type Trace } from '../messages/trace';

/** Between looks at a capture that has yet to show a row, at one that is growing, and at one that is not. */
const EAGER_MS = 25;
const BUSY_MS = 150;
const QUIET_MS = 1000;

interface SupportState {
  readonly trace: Trace;
  readonly rows: readonly TraceRow[];
}

export const useSupport = create<SupportState>(() => ({ trace: deskTrace, rows: [] }));

/** How far each trace's blotters have been filled. */
const revisions = new WeakMap<Trace, number>();
let wake = (): void => undefined;

export function openTrace(id: string): void {
  if (id !== useSupport.getState().trace.id)
    useSupport.setState({ trace: id === DESK_TRACE ? deskTrace : emptyTrace(id) });
  wake();
}

export async function listTraces(): Promise<void> {
  const rows = await call('traces', {});
  if (JSON.stringify(rows) !== JSON.stringify(useSupport.getState().rows)) useSupport.setState({ rows });
}

export function useTraceRow(id: string): TraceRow | undefined {
  return useSupport(({ rows }) => rows.find((row) => row.id === id));
}

/** Whether time passes for a trace, so that a request can become overdue with nothing new in its journal. */
export function useIsLive(id: string): boolean {
  return useTraceRow(id)?.state === 'listening' || id === DESK_TRACE;
}

/** Resolves to whether there is more to come soon. The desk's blotters are filled by its own feed. */
async function catchUp(trace: Trace): Promise<boolean> {
  const { lastEntryId, appliedId } = await call('traceProgress', { trace: trace.id });
  if (trace === deskTrace) {
    trace.useProgress.setState({ appliedId });
    return true;
  }
  // The message list need not wait for the blotters.
  trace.useProgress.setState({ lastEntryId });
  const changes = await call('traceOrders', { trace: trace.id, afterRevision: revisions.get(trace) ?? 0 });
  revisions.set(trace, changes.revision);
  trace.orders.apply(changes.orders);
  trace.fills.apply(changes.fills);
  trace.useProgress.setState({ appliedId, unlistedOrders: changes.unlisted });
  return changes.more || appliedId < lastEntryId;
}

/** Keeps the list and the open trace up to date, until the function that it returns is called. */
export function watchTraces(): () => void {
  let watching = true;
  const watch = async (): Promise<void> => {
    while (watching) {
      const woken = new Promise<void>((resolve) => {
        wake = resolve;
      });
      // The message list says why a trace cannot be read, and the feed reports a lost engine.
      await listTraces().catch(() => undefined);
      const { trace, rows } = useSupport.getState();
      const more = await catchUp(trace).catch(() => false);
      const growing = rows.some(({ state }) => state === 'reading' || state === 'listening');
      const blank =
        rows.some(({ id, fraction }) => id === trace.id && fraction !== undefined) &&
        trace.useProgress.getState().lastEntryId === 0;
      const restMs = blank ? EAGER_MS : more || growing ? BUSY_MS : QUIET_MS;
      await Promise.race([woken, new Promise((resolve) => setTimeout(resolve, restMs))]);
    }
  };
  void watch();
  return () => {
    watching = false;
  };
}
