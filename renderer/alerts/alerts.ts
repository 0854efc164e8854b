/** Turns what the engine reports into a list of things that a trader should notice. */
import { grouped } from '#shared/decimal';
import type { FillRow, MitigationRow, OrderRow, SessionRow } from '#shared/ipc/rows';
import { shortOrderId } from '#shared/orders/short-order-id';
import { instrumentOf, sideWords } from '#shared/orders/terms';
import { fills, orders, useDesk } from '../engine/desk';
import { RowSet } from '../engine/row-set';
import { announce } from './announce';

const MOST_ALERTS = 2000;
/** What happened longer ago than this is listed without a sound: it is history, read back at a start. */
const FRESH_MS = 10_000;

export const alertKinds = {
  fill: 'Fill',
  reject: 'Reject',
  bust: 'Bust or correction',
  line: 'Disconnection',
  breach: 'Risk breach',
} as const;

export interface Alert {
  readonly key: string;
  readonly timeUs: number;
  readonly kind: keyof typeof alertKinds;
  readonly session: string;
  readonly text: string;
  readonly orderKey: string | null;
}

export const alerts = new RowSet<Alert>((alert) => alert.key);

function sessionTimeUs(name: string): number {
  const session = useDesk.getState().sessions.find(({ settings }) => settings.name === name);
  return (Date.now() + (session?.clockOffsetMs ?? 0)) * 1000;
}

function raise(raised: readonly Alert[]): void {
  const unseen = raised.filter(({ key }) => !alerts.get(key)).slice(-MOST_ALERTS);
  const excess = alerts.size + unseen.length - MOST_ALERTS;
  alerts.apply(unseen, excess > 0 ? alerts.all().slice(0, excess).map(alerts.keyOf) : []);
  announce(unseen.filter(({ session, timeUs }) => sessionTimeUs(session) - timeUs < FRESH_MS * 1000));
}

function fillAlert(fill: FillRow, changed: boolean): Alert {
  const { key, session, orderKey, state, price } = fill;
  const trade = `${sideWords[fill.side].past} ${grouped(fill.qty)} ${instrumentOf(fill)} at ${grouped(fill.firstPrice)}`;
  if (state === 'good') return { key, session, orderKey, timeUs: fill.timeUs, kind: 'fill', text: trade };
  const text = state === 'busted' ? `Busted: ${trade}` : `Corrected to ${grouped(price)}: ${trade}`;
  return {
    key: `${key} ${state} ${price}`,
    session,
    orderKey,
    timeUs: changed ? sessionTimeUs(session) : fill.timeUs,
    kind: 'bust',
    text,
  };
}

function troubleAlerts(order: OrderRow, changed: boolean): Alert[] {
  const { key: orderKey, session, status, note } = order;
  const lead = status === 'rejected' ? 'Rejected. ' : status === 'not-delivered' ? 'Not delivered. ' : '';
  if (note.startsWith('Sent again') || (lead === '' && !/^(Cancel|Amendment) (rejected|not delivered)/.test(note)))
    return [];
  const text = `${shortOrderId(order.clOrdId)} ${instrumentOf(order)}: ${lead}${note}`;
  return [
    {
      key: `${orderKey} ${text}`,
      session,
      orderKey,
      timeUs: changed ? sessionTimeUs(session) : order.timeUs,
      kind: 'reject',
      text,
    },
  ];
}

function lineAlerts(now: readonly SessionRow[], before: readonly SessionRow[]): Alert[] {
  return now.flatMap(({ settings: { name: session }, state, detail }): Alert[] => {
    const was = before.find(({ settings }) => settings.name === session)?.state;
    const lost = was !== state && (state === 'halted' || (was === 'ready' && state !== 'off'));
    const timeUs = sessionTimeUs(session);
    return lost
      ? [
          {
            key: `${session} ${timeUs}`,
            session,
            orderKey: null,
            timeUs,
            kind: 'line',
            text: `${session} is down. ${detail}`,
          },
        ]
      : [];
  });
}

function breachAlerts(rows: readonly MitigationRow[]): Alert[] {
  return rows.flatMap(({ key, alertId, session, underlying, state, confirmedUs }): Alert[] => {
    if (alertId === null) return [];
    const cause = state === 'breached' ? `Risk limit breached in ${underlying}` : `${underlying} is disabled`;
    const text = `${cause}. The exchange has canceled the firm’s orders there and refuses new ones`;
    const timeUs = confirmedUs ?? sessionTimeUs(session);
    return [{ key: `${key} ${alertId}`, session, orderKey: null, timeUs, kind: 'breach', text }];
  });
}

/** Call before the first batch, so that the day so far is listed too. */
export function watchForAlerts(): void {
  fills.subscribe(({ add, update }) =>
    raise([
      ...add.map((fill) => fillAlert(fill, false)),
      ...update.filter(({ state }) => state !== 'good').map((fill) => fillAlert(fill, true)),
    ]),
  );
  orders.subscribe(({ add, update }) =>
    raise([
      ...add.flatMap((order) => troubleAlerts(order, false)),
      ...update.flatMap((order) => troubleAlerts(order, true)),
    ]),
  );
  useDesk.subscribe(({ sessions, mitigation }, before) => {
    if (sessions !== before.sessions) raise(lineAlerts(sessions, before.sessions));
    if (mitigation !== before.mitigation) raise(breachAlerts(mitigation));
  });
}
