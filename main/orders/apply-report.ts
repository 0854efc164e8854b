/**
 * What each reply does to its order. Applying one twice changes nothing the second time, because a gateway that
 * numbers every reply 0, or a replay that the user asked for, delivers them again.
 */
import { asPrice, grouped } from '#shared/decimal';
import { dayAt } from '#shared/new-york-time';
import type { Report } from './events';
import { recount } from './fills';
import { type Change, type Fill, isForeign, isOpen, isPending, move, type Order, tradedQtyOf } from './order';

/** Where in the journal a report stands. */
export interface Stamp {
  readonly entryId: number;
  readonly timeUs: number;
}

type ReportOf<Kind extends Report['kind']> = Report & { readonly kind: Kind };

/** Returns the change that the report answers, if it answers one. */
export function applyReport(order: Order, report: Report, stamp: Stamp): Change | undefined {
  if (report.kind !== 'rejected' && report.kind !== 'pending') order.mayBeGone = undefined;
  // Expiry at midnight stays presumed until the exchange says how the order ended.
  if (order.phase !== 'expired' || report.kind === 'killed') order.doubt = order.mayBeGone !== undefined;
  if (order.phase === 'not-delivered' && report.kind !== 'rejected') order.note = '';
  if (report.exchangeOrderId && report.kind !== 'rejected') order.exchangeOrderId = report.exchangeOrderId;
  if (isForeign(order)) order.terms = { ...order.terms, ...report.known };

  switch (report.kind) {
    case 'renumbered':
      move(order, 'accepted');
      return undefined;
    case 'acknowledged':
      move(order, 'accepted');
      return confirmReplace(order, report.clOrdId);
    case 'pending':
      return markHeard(order, report.request === 'replace' ? 'replace' : 'cancel', report.clOrdId);
    case 'displayed':
      move(order, 'accepted');
      order.display = { price: asPrice(report.price), qty: report.qty };
      return undefined;
    case 'replaced':
      move(order, 'accepted');
      // Fills carry the same id before and after a replace that keeps it, so nothing else can confirm one.
      return confirmReplace(order, report.clOrdId) ?? confirmReplace(order, '');
    case 'reduced':
      return reduce(order, report);
    case 'killed':
      return kill(order, report);
    case 'rejected':
      return reject(order, report);
    case 'fill': {
      // A replacement that trades at once gets no reply of its own.
      const replace = confirmReplace(order, report.clOrdId);
      fill(order, report, stamp);
      return replace;
    }
    case 'bust':
    case 'correction':
      adjust(order, report);
      return undefined;
  }
}

/** A verdict of "not delivered" is only ours, so a reply can still answer such a request. */
function awaitsReply(change: Change): boolean {
  return change.state === 'sent' || change.state === 'not-delivered';
}

/** A cancel with no id of its own goes by the id of its order. */
function carries({ action }: Change, clOrdId: string): boolean {
  return (action.clOrdId || action.origClOrdId) === clOrdId;
}

function findChange(order: Order, matches: (change: Change) => boolean): Change | undefined {
  const candidates = order.changes.filter((change) => awaitsReply(change) && matches(change));
  return candidates.find(isPending) ?? candidates[0];
}

function markHeard(order: Order, kind: 'cancel' | 'replace', clOrdId: string): Change | undefined {
  const change =
    findChange(order, (each) => (each.action.kind === 'replace') === (kind === 'replace') && carries(each, clOrdId)) ??
    findChange(order, ({ action }) => kind === 'replace' && action.kind === kind && action.origClOrdId === clOrdId);
  if (!change) return undefined;
  change.state = 'sent';
  if (change.action.kind === 'cancel') order.cancelWanted = false;
  return change;
}

function confirmReplace(order: Order, clOrdId: string): Change | undefined {
  const change = findChange(order, (each) => each.action.kind === 'replace' && each.action.clOrdId === clOrdId);
  if (change?.action.kind !== 'replace') return undefined;
  // It names the replace before it, so that one must have succeeded too.
  if (change.action.origClOrdId !== order.clOrdId) confirmEarlier(order, change);
  change.state = 'accepted';
  order.clOrdId = clOrdId || order.clOrdId;
  order.display = undefined;
  order.terms = change.action.terms;
  order.line = change.line;
  order.note = '';
  order.remainingQty = Math.max(0, order.terms.orderQty - tradedQtyOf(order));
  move(order, order.remainingQty > 0 ? 'replaced' : 'completed');
  return change;
}

function confirmEarlier(order: Order, later: Change): void {
  let named = later.action.origClOrdId;
  for (const change of order.changes.slice(0, order.changes.indexOf(later)).reverse()) {
    if (change.action.kind !== 'replace' || change.action.clOrdId !== named || !awaitsReply(change)) continue;
    change.state = 'accepted';
    named = change.action.origClOrdId;
  }
}

function reduce(order: Order, report: ReportOf<'reduced'>): Change | undefined {
  // The reply may name the order or the cancel that reduced it. The order keeps its own id.
  const change =
    findChange(order, (each) => each.action.kind !== 'cancel' && carries(each, report.clOrdId)) ??
    findChange(order, (each) => each.action.kind === 'reduce');
  move(order, 'accepted');
  if (change?.action.kind === 'replace') return confirmReplace(order, report.clOrdId);
  if (change) change.state = 'accepted';
  if (report.leavesQty < order.remainingQty || isForeign(order)) {
    order.remainingQty = report.leavesQty;
    order.terms = { ...order.terms, orderQty: tradedQtyOf(order) + report.leavesQty };
    if (report.leavesQty === 0) move(order, 'killed');
  }
  return change;
}

function kill(order: Order, report: ReportOf<'killed'>): Change | undefined {
  const replace = confirmReplace(order, report.clOrdId);
  const superseded = order.changes.some(
    ({ action, state }) => action.kind === 'replace' && state === 'accepted' && action.origClOrdId === report.clOrdId,
  );
  if (superseded && report.clOrdId !== order.clOrdId) {
    // Showing a live order as canceled is the worse mistake.
    if (isOpen(order)) doubt(order, `A cancel was reported for ${report.clOrdId}, which had already been replaced`);
    return undefined;
  }
  if (order.phase !== 'filled') order.note = report.reason;
  move(order, report.expired ? 'lapsed' : 'killed');
  const cancel = findChange(order, (each) => each.action.kind === 'cancel');
  if (cancel) cancel.state = 'accepted';
  return cancel ?? replace;
}

function reject(order: Order, report: ReportOf<'rejected'>): Change | undefined {
  const fits = ({ action }: Change): boolean =>
    report.request === 'unknown' || (report.request === 'replace') === (action.kind === 'replace');
  const namesOrder = report.clOrdId === order.firstClOrdId;
  // Where the reply does not say what it refuses, a change that goes by the order's own id is the likelier.
  const idless = findChange(order, (each) => !each.action.clOrdId && fits(each) && carries(each, report.clOrdId));
  if (namesOrder && (report.request === 'new' || (report.request === 'unknown' && !idless))) {
    order.note = report.reason;
    move(order, 'rejected');
    return undefined;
  }
  const change =
    idless ??
    findChange(order, (each) => each.action.clOrdId === report.clOrdId && (fits(each) || !namesOrder)) ??
    findChange(order, (each) => fits(each) && each.action.origClOrdId === report.clOrdId);
  if (!change) return undefined;
  change.state = 'refused';
  order.note = `${change.action.kind === 'cancel' ? 'Cancel' : 'Amendment'} rejected. ${report.reason}`;
  // The cancel named a replacement that never came to be, so the order it was meant for is still out there.
  const namedDeadId = order.changes.some(
    ({ action, state }) =>
      action.clOrdId === change.action.origClOrdId && state !== 'accepted' && action.clOrdId !== order.clOrdId,
  );
  if (change.action.kind !== 'cancel') return change;
  // Or it could not wait for a late reply, which has since given the order the id that a cancel has to name.
  const guessedWrong = change.guessedId !== undefined && change.guessedId !== order.exchangeOrderId;
  order.cancelWanted = namedDeadId || guessedWrong;
  // The exchange has said that it canceled such orders, and now has none to cancel.
  if (order.mayBeGone === 'mass-cancel' && !order.cancelWanted) move(order, 'killed');
  return change;
}

function fill(order: Order, report: ReportOf<'fill'>, stamp: Stamp): void {
  const { clOrdId, execId, qty, liquidity, market, legRef, tradeId, leavesQty } = report;
  const price = asPrice(report.price);
  // An ExecID is unique only within a day. Where the gateway's day is in doubt, the rest of the fill has to agree too.
  const same = (known: Fill): boolean =>
    known.execId === execId &&
    known.clOrdId === clOrdId &&
    known.legRef === legRef &&
    !known.retired &&
    (dayAt(known.timeUs / 1000) === dayAt(stamp.timeUs / 1000) ||
      (known.qty === qty && known.firstPrice === price && known.tradeId === (tradeId || undefined)));
  if (execId !== '' && order.fills.some(same)) return;
  const tradedBefore = tradedQtyOf(order);
  order.fills.push({
    entryId: stamp.entryId,
    timeUs: stamp.timeUs,
    clOrdId,
    execId,
    laterExecIds: [],
    qty,
    firstPrice: price,
    price,
    state: 'good',
    liquidity,
    market,
    ...(legRef && { legRef }),
    ...(tradeId && { tradeId }),
  });
  recount(order);

  if (isForeign(order)) {
    order.remainingQty = leavesQty ?? 0;
    order.terms = { ...order.terms, orderQty: Math.max(order.terms.orderQty, tradedQtyOf(order) + order.remainingQty) };
  } else {
    order.remainingQty = Math.max(0, order.remainingQty - (tradedQtyOf(order) - tradedBefore));
    // The exchange's figure is lower only if we missed something. Under a replaced id it is out of date.
    if (clOrdId === order.clOrdId && isOpen(order))
      order.remainingQty = Math.min(order.remainingQty, leavesQty ?? Infinity);
  }
  // After a UROUT the exchange reports no leaves, which does not make a late fill complete the order.
  const complete = isOpen(order) ? order.remainingQty === 0 : tradedQtyOf(order) >= order.terms.orderQty;
  if (complete && order.phase === 'expired') Object.assign(order, { doubt: false, note: '' });
  const sizeUnknown = isForeign(order) && leavesQty === undefined;
  move(order, complete && !sizeUnknown ? 'completed' : 'accepted');

  const excess = tradedQtyOf(order) - order.terms.orderQty;
  if (excess > 0) order.note = `Overfilled by ${grouped(excess)}`;
  if (report.priceDoubt) doubt(order, report.priceDoubt);
}

function adjust(order: Order, report: ReportOf<'bust' | 'correction'>): void {
  const cited = (each: Fill): boolean =>
    each.execId === report.execRefId || each.laterExecIds.includes(report.execRefId);
  // Newest first, since an order that carries over can have the same ExecID from two days.
  const candidates = order.fills.filter(cited).reverse();
  const target =
    candidates.find((each) => each.clOrdId === report.clOrdId && each.legRef === report.legRef) ?? candidates[0];
  if (!target) {
    if (isForeign(order) && order.phase === 'sent') move(order, 'completed');
    doubt(order, `A ${report.kind} names execution ${report.execRefId}, which this journal does not have`);
    return;
  }
  if (target.state === 'busted' || (report.execId !== '' && target.laterExecIds.includes(report.execId))) return;
  target.laterExecIds.push(report.execId);
  if (report.kind === 'correction') {
    target.state = 'corrected';
    target.price = asPrice(report.price);
    order.note = `Fill corrected from ${target.firstPrice} to ${target.price}`;
  } else {
    target.state = 'busted';
    recount(order);
    order.note = `${grouped(order.bustedQty)} busted`;
  }
}

function doubt(order: Order, note: string): void {
  order.doubt = true;
  order.note = note;
}
