/** An order through all its replacements. It is plain data, so that a snapshot is just its JSON. */
import type { Allocation } from '#shared/ipc/rows';
import type { OrderStatus } from '#shared/orders/status';
import type { OrderTerms } from '#shared/orders/terms';
import type { MessageLine } from '#shared/protocol/message';
import type { ChangeAction } from './events';
import { isOpenPhase, type Move, type Phase, phaseAfter } from './transitions';

export interface Fill {
  readonly entryId: number;
  readonly timeUs: number;
  readonly clOrdId: string;
  readonly execId: string;
  /** The ids of its bust or corrections, since a later one may cite any of them. */
  readonly laterExecIds: string[];
  readonly qty: number;
  readonly firstPrice: string;
  price: string;
  state: 'good' | 'busted' | 'corrected';
  readonly liquidity: string;
  readonly market: string;
  readonly legRef?: string;
  readonly tradeId?: string;
  allocation?: Allocation;
  /** The gateway has begun a new day since, in which its ExecID may be used again. */
  retired?: true;
}

/** A request to cancel, replace or reduce an order, and what became of it. */
export interface Change {
  readonly requestId: number;
  /** Both may gain details as the request leaves the queue. */
  action: ChangeAction;
  line: MessageLine;
  state: 'queued' | 'sent' | 'accepted' | 'refused' | 'not-delivered' | 'withdrawn';
  /** For one that left while a reply was overdue: the exchange's id for the order, as far as it was known then. */
  guessedId?: string;
}

export interface Order {
  readonly key: string;
  readonly day: string;
  readonly timeUs: number;
  /** `null` for an order known only from replies. */
  readonly requestId: number | null;
  readonly firstClOrdId: string;
  readonly firstLine: MessageLine | null;
  phase: Phase;
  /** As the exchange last confirmed them. */
  terms: OrderTerms;
  line: MessageLine | null;
  clOrdId: string;
  /** Every id that leads to this order, those of its cancels included. */
  readonly ids: string[];
  exchangeOrderId: string;
  display?: { readonly price: string; readonly qty: number };
  readonly changes: Change[];
  readonly fills: Fill[];
  cumQty: number;
  /** Busted shares no longer count as filled, and do not go back on the book either. */
  bustedQty: number;
  /** What would be left to trade; see `leavesQtyOf`. */
  remainingQty: number;
  /** Silence or a skipped replay leaves its state in question until the next reply. */
  doubt: boolean;
  /** Why it may have ended unseen. A refused cancel or replace does not settle such a doubt. */
  mayBeGone?: 'replies-skipped' | 'mass-cancel';
  /** The user's cancel never reached the order, so it has to go again. */
  cancelWanted: boolean;
  resent: boolean;
  note: string;
  readonly entryIds: number[];
}

type Origin = Pick<Order, 'key' | 'day' | 'timeUs' | 'requestId' | 'phase' | 'terms' | 'line' | 'clOrdId'>;

export function newOrder({ key, day, timeUs, requestId, phase, terms, line, clOrdId }: Origin): Order {
  return {
    key,
    day,
    timeUs,
    requestId,
    phase,
    terms,
    line,
    clOrdId,
    firstClOrdId: clOrdId,
    firstLine: line,
    ids: [clOrdId],
    display: undefined,
    mayBeGone: undefined,
    exchangeOrderId: '',
    changes: [],
    fills: [],
    cumQty: 0,
    bustedQty: 0,
    remainingQty: terms.orderQty,
    doubt: false,
    cancelWanted: false,
    resent: false,
    note: '',
    entryIds: [],
  };
}

export function move(order: Order, by: Move): void {
  order.phase = phaseAfter(order.phase, by);
}

export function isOpen(order: Order): boolean {
  return isOpenPhase(order.phase);
}

export function isForeign(order: Order): boolean {
  return order.requestId === null;
}

export function isPending(change: Change): boolean {
  return change.state === 'queued' || change.state === 'sent';
}

export function hasPendingCancel(order: Order): boolean {
  return order.changes.some((change) => isPending(change) && change.action.kind === 'cancel');
}

export function tradedQtyOf(order: Order): number {
  return order.cumQty + order.bustedQty;
}

export function leavesQtyOf(order: Order): number {
  return isOpen(order) ? order.remainingQty : 0;
}

/** The order as it will be if every replace on its way succeeds. A new request builds on this. */
export function intentOf(
  order: Order,
  counts: (change: Change) => boolean = isPending,
): Pick<Order, 'clOrdId' | 'terms' | 'line'> {
  const last = order.changes.findLast((change) => counts(change) && change.action.kind === 'replace');
  return last?.action.kind === 'replace'
    ? { clOrdId: last.action.clOrdId || last.action.origClOrdId, terms: last.action.terms, line: last.line }
    : order;
}

/** The total that will stand once every replace and reduction on its way has succeeded. */
export function intendedQtyOf(order: Order): number {
  return order.changes.filter(isPending).reduce((qty, { action }) => {
    if (action.kind === 'replace') return action.terms.orderQty;
    return action.kind === 'reduce' ? qty - action.byQty : qty;
  }, order.terms.orderQty);
}

/** A cancel overtakes queued amendments, so it names the last id that has left and has not already failed a cancel. */
export function cancelTargetOf(order: Order): string {
  const failed = (id: string): boolean =>
    order.changes.some(
      ({ action, state }) => action.kind === 'cancel' && state === 'refused' && action.origClOrdId === id,
    );
  return intentOf(order, ({ state, action }) => state === 'sent' && !failed(action.clOrdId)).clOrdId;
}

export function statusOf(order: Order): OrderStatus {
  const { phase } = order;
  if (phase !== 'sent' && phase !== 'working') return phase;
  if (hasPendingCancel(order)) return 'pending-cancel';
  if (order.changes.some(isPending)) return 'pending-replace';
  if (phase === 'sent') return 'pending-new';
  return order.cumQty > 0 ? 'partially-filled' : 'working';
}
