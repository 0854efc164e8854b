import { grouped } from '#shared/decimal';
import type { ChainLink, FillRow, OrderRow } from '#shared/ipc/rows';
import { termsInWords } from '#shared/orders/terms';
import { isResendable } from '../desk/order-commands';
import { isAllocatable } from '../desk/record-problems';
import type { Holding } from '../ledger/books';
import { averageOf, averagePriceOf, qtyOf, standingFills } from '../orders/fills';
import {
  type Change,
  intendedQtyOf,
  intentOf,
  isForeign,
  isOpen,
  leavesQtyOf,
  type Order,
  statusOf,
} from '../orders/order';

export function orderRow({ ledger, order }: Holding): OrderRow {
  const { source } = ledger;
  return {
    key: order.key,
    ...order.terms,
    legs: order.terms.legs?.map((leg) => {
      const fills = standingFills(order, leg);
      return { ...leg, cumQty: qtyOf(fills), avgPx: averageOf(fills) };
    }),
    display: isOpen(order) ? order.display : undefined,
    session: source.name,
    environment: source.environment,
    protocol: source.protocol,
    timeUs: order.timeUs,
    status: statusOf(order),
    open: isOpen(order),
    unconfirmed: ledger.isUnconfirmed(order),
    clOrdId: order.clOrdId,
    firstClOrdId: order.firstClOrdId,
    exchangeOrderId: order.exchangeOrderId,
    cumQty: order.cumQty,
    leavesQty: leavesQtyOf(order),
    avgPx: averagePriceOf(order),
    pending: statusOf(order) === 'pending-replace' ? pendingTerms(order) : null,
    replacements: order.changes.filter(({ action, state }) => action.kind === 'replace' && state === 'accepted').length,
    note: order.note,
    foreign: isForeign(order),
    resendable: isResendable(ledger, order),
    lastEntryId: order.entryIds.at(-1) ?? 0,
  };
}

function pendingTerms(order: Order): OrderRow['pending'] {
  return { orderQty: intendedQtyOf(order), price: intentOf(order).terms.price };
}

export function fillRows(holding: Holding): FillRow[] {
  return holding.order.fills.map((fill, index) => fillRow(holding, fill, index));
}

export function fillRow({ ledger, order }: Holding, whole: Order['fills'][number], index: number): FillRow {
  const { terms } = order;
  const { laterExecIds: _, retired: _retired, ...fill } = whole;
  const { symbol, side, series, multiplier = 1 } = terms.legs?.find(({ ref }) => ref === fill.legRef) ?? terms;
  return {
    key: `${order.key}:${index}`,
    ...fill,
    orderKey: order.key,
    session: ledger.source.name,
    symbol,
    side,
    series: series ?? undefined,
    multiplier,
    account: terms.account,
    allocatable: isAllocatable(ledger, order, whole),
  };
}

const changeOutcomes: Readonly<Record<Change['state'], string>> = {
  queued: 'Queued',
  sent: 'Pending',
  accepted: 'Confirmed',
  refused: 'Rejected',
  'not-delivered': 'Not delivered',
  withdrawn: 'Withdrawn',
};

function changeInWords({ action }: Change): string {
  if (action.kind === 'replace') return `Replace with ${termsInWords(action.terms)}`;
  return action.kind === 'reduce' ? `Reduce by ${grouped(action.byQty)}` : 'Cancel';
}

export function chainOf(order: Order): ChainLink[] {
  const first = {
    clOrdId: order.firstClOrdId,
    request: isForeign(order) ? 'Entered elsewhere' : 'New order',
    outcome: '',
  };
  const later = order.changes.map((change) => ({
    clOrdId: change.action.clOrdId,
    request: changeInWords(change),
    outcome: changeOutcomes[change.state],
  }));
  return [first, ...later];
}
