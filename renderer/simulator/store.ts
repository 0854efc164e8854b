/** The workspace's copy of one gateway of the built-in simulator. It is refreshed only while a panel is watching. */
import { create } from 'zustand';
import { type ProtocolId, protocolIds } from '#shared/protocol/protocol';
import type { ClientView, HeldView, LogView, Snapshot } from '#shared/simulator/snapshot';
import type { InstrumentView, OrderView, TradeView } from '#shared/simulator/views';
import { call } from '../engine/call';
import { preference, savePreference } from '../engine/preferences';
import { RowSet } from '../engine/row-set';

const REFRESH_MS = 250;
const GATEWAY_PREFERENCE = 'simulator.gateway';

export const instruments = new RowSet<InstrumentView>(({ instrument }) => instrument);
export const clients = new RowSet<ClientView>(({ login }) => login);
export const openOrders = new RowSet<OrderView>(({ id }) => id);
export const heldRequests = new RowSet<HeldView>(({ id }) => String(id));
export const trades = new RowSet<TradeView>(({ id }) => id);
export const logLines = new RowSet<LogView>(({ id }) => String(id));

interface SimulatorState {
  readonly protocol: ProtocolId;
  /** As typed. While it is blank, the first instrument is shown. */
  readonly instrument: string;
  /** `undefined` until the first answer, and `null` where there is no simulator. */
  readonly snapshot: Snapshot | null | undefined;
}

export const useSimulator = create<SimulatorState>(() => ({
  protocol: protocolIds[0],
  instrument: '',
  snapshot: undefined,
}));

/** A grid redraws every row that it is given, so it is given only those that differ. */
function mirror<Row>(rows: RowSet<Row>, fresh: readonly Row[] = []): void {
  const keys = new Set(fresh.map(rows.keyOf));
  const goneKeys = rows
    .all()
    .map(rows.keyOf)
    .filter((key) => !keys.has(key));
  const differs = (row: Row): boolean => JSON.stringify(row) !== JSON.stringify(rows.get(rows.keyOf(row)));
  rows.apply(fresh.filter(differs), goneKeys);
}

function show(snapshot: Snapshot | null): void {
  mirror(instruments, snapshot?.instruments);
  mirror(clients, snapshot?.clients);
  mirror(openOrders, snapshot?.orders);
  mirror(heldRequests, snapshot?.held);
  mirror(trades, snapshot?.trades);
  mirror(logLines, snapshot?.log);
  useSimulator.setState({ snapshot });
}

let awaitedCount = 0;

export async function refresh(): Promise<void> {
  const { protocol, instrument } = useSimulator.getState();
  awaitedCount++;
  // A lost engine is reported by the feed.
  const snapshot = await call('simulatorSnapshot', { protocol, instrument: instrument.trim() }).catch(() => undefined);
  awaitedCount--;
  if (snapshot !== undefined && protocol === useSimulator.getState().protocol) show(snapshot);
}

let watcherCount = 0;
let timer: ReturnType<typeof setInterval> | undefined;

/** Returns the function that stops watching. */
export function watch(): () => void {
  if (watcherCount++ === 0) {
    const saved = protocolIds.find((id) => id === preference(GATEWAY_PREFERENCE));
    if (saved) useSimulator.setState({ protocol: saved });
    void refresh();
    // Over a slow line, questions must not pile up behind one that is unanswered.
    timer = setInterval(() => awaitedCount === 0 && refresh(), REFRESH_MS);
  }
  return () => {
    if (--watcherCount === 0) clearInterval(timer);
  };
}

export function showGateway(protocol: ProtocolId): void {
  savePreference(GATEWAY_PREFERENCE, protocol);
  // Each gateway numbers its own orders and trades, so nothing of the last one may stay to be clicked.
  useSimulator.setState({ protocol, instrument: '', snapshot: undefined });
  void refresh();
}

export function showInstrument(instrument: string): void {
  useSimulator.setState({ instrument });
  void refresh();
}
