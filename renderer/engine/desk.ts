/** The window's copy of what the engine has told it. */
import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import type { DeskStatus, FillRow, MitigationRow, OrderRow, SessionRow } from '#shared/ipc/rows';
import { RowSet } from './row-set';

export const orders = new RowSet<OrderRow>((row) => row.key);
export const fills = new RowSet<FillRow>((row) => row.key);

export interface DeskState {
  readonly status: DeskStatus;
  readonly sessions: readonly SessionRow[];
  readonly mitigation: readonly MitigationRow[];
  /** Rises with every journal entry, so a view that asks the engine knows when to ask again. */
  readonly lastEntryId: number;
  readonly orderCount: number;
  readonly openCount: number;
  /** The machine's time at the last batch, which comes at least once a second. */
  readonly nowMs: number;
  /** The engine has gone away, and everything shown is out of date. */
  readonly lost: boolean;
}

export const useDesk = create<DeskState>(() => ({
  status: { readOnly: null, storeFailure: null, killed: false, deskRevision: 0 },
  sessions: [],
  mitigation: [],
  lastEntryId: 0,
  orderCount: 0,
  openCount: 0,
  nowMs: Date.now(),
  lost: false,
}));

export function useOrder(key: string | null | undefined): OrderRow | undefined {
  return useDesk(() => orders.get(key));
}

/** The sessions, for a view that shows none of their counters and so need not be drawn again for every message. */
export function useSteadySessions(): readonly SessionRow[] {
  useDesk(
    useShallow(({ sessions }) =>
      sessions.flatMap(({ settings, state, armed, clockOffsetMs }) => [settings, state, armed, clockOffsetMs]),
    ),
  );
  return useDesk.getState().sessions;
}

export function useSession(name: string | undefined): SessionRow | undefined {
  return useDesk(({ sessions }) => sessions.find(({ settings }) => settings.name === name));
}

export function useReadOnly(): boolean {
  return useDesk(({ status, lost }) => status.readOnly !== null || lost);
}
