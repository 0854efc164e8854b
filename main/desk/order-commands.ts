/** What a blotter does to the orders it shows. Each builds a request and hands it to the one way out. */
import { grouped } from '#shared/decimal';
import type { Outcome } from '#shared/ipc/contract';
import type { BulkActionRow } from '#shared/ipc/rows';
import { shortOrderId } from '#shared/orders/short-order-id';
import { statusWords } from '#shared/orders/status';
import { type Problem, refusal } from '#shared/problem';
import type { UncheckedLine } from '../codec/encode';
import type { BulkRequest } from '../dialects/dialect';
import type { Ledger } from '../ledger/ledger';
import type { OnWarning } from '../limits/guard';
import type { BulkAction } from '../orders/events';
import {
  hasPendingCancel,
  intendedQtyOf,
  isForeign,
  isOpen,
  isPending,
  type Order,
  statusOf,
  tradedQtyOf,
} from '../orders/order';
import type { Session } from '../session/session';
import type { Desk } from './desk';
import { normalized, reachOf } from './order-entry';

function refused(code: string, message: string): Outcome {
  return { problems: [refusal(code, message)] };
}

function named(order: Order): string {
  return shortOrderId(order.clOrdId);
}

function withOrder(desk: Desk, orderKey: string, act: (session: Session, order: Order) => Outcome): Outcome {
  const holding = desk.books.holding(orderKey);
  if (!holding) return refused('no-such-order', 'That order is no longer in the blotter');
  const session = desk.sessions.find(({ ledger }) => ledger === holding.ledger);
  const { login } = holding.ledger.source;
  return session
    ? act(session, holding.order)
    : refused('no-such-session', `Add a session for login ${login} to act on its orders`);
}

function withOpenOrder(desk: Desk, orderKey: string, act: (session: Session, order: Order) => Outcome): Outcome {
  return withOrder(desk, orderKey, (session, order) =>
    isOpen(order)
      ? act(session, order)
      : refused('order-closed', `${named(order)} is already ${statusWords[statusOf(order)].toLowerCase()}`),
  );
}

function withAmendable(
  desk: Desk,
  orderKey: string,
  build: (session: Session, order: Order) => UncheckedLine | Problem,
  onWarning?: OnWarning,
): Outcome {
  return withOpenOrder(desk, orderKey, (session, order) => {
    if (isForeign(order))
      return refused('order-foreign', `${named(order)} was not sent from here, so its terms are not known`);
    if (hasPendingCancel(order) || order.cancelWanted)
      return refused('order-canceling', `${named(order)} is being canceled`);
    const line = build(session, order);
    return 'code' in line ? { problems: [line] } : desk.submit(session, line, { order, onWarning });
  });
}

export function amendOrder(desk: Desk, orderKey: string, line: UncheckedLine, onWarning?: OnWarning): Outcome {
  return withAmendable(desk, orderKey, () => line, onWarning);
}

export function reduceOrder(desk: Desk, orderKey: string, byQty: number): Outcome {
  return withAmendable(desk, orderKey, ({ composer }, order) => {
    const leavesQty = intendedQtyOf(order) - tradedQtyOf(order);
    if (byQty < leavesQty) return composer.reduce(order, byQty);
    return refusal('reduces-to-nothing', `Only ${grouped(leavesQty)} are left. Reduce by less, or cancel the order`);
  });
}

export function cancelOrder(desk: Desk, orderKey: string): Outcome {
  return withOpenOrder(desk, orderKey, (session, order) => {
    // A second cancel adds nothing, unless the first has gone unanswered.
    const awaited = order.changes.some(
      (change) =>
        change.action.kind === 'cancel' && isPending(change) && !session.ledger.requests.get(change.requestId)?.overdue,
    );
    if (awaited && !order.doubt) return { problems: [], orderKey };
    if (order.terms.symbol === '') {
      return refused(
        'order-foreign',
        `No reply has named the symbol of ${named(order)}, and a cancel needs it. Use a bulk cancel`,
      );
    }
    return desk.submit(session, session.composer.cancel(order), { order });
  });
}

/** A late reply can still override the verdict, so this waits for the replay to go quiet. */
export function isResendable(ledger: Ledger, order: Order): boolean {
  return order.phase === 'not-delivered' && !order.resent && !order.cancelWanted && ledger.line.state === 'in-sync';
}

export function resendOrder(desk: Desk, orderKey: string, onWarning?: OnWarning): Outcome {
  return withOrder(desk, orderKey, (session, order) =>
    isResendable(session.ledger, order) && order.firstLine
      ? desk.submit(session, session.composer.renew(order.firstLine), { resendOf: orderKey, onWarning })
      : refused(
          'not-resendable',
          `${named(order)} can be sent again only once, and only when it is sure not to have arrived`,
        ),
  );
}

/** A session's bulk requests, each with what it does. */
export function bulkRequestsOf(session: Session, firm: string): (BulkRequest & { readonly bulk: BulkAction })[] {
  return session.composer.bulkRequests(firm).flatMap((request) => {
    const whole = normalized(session, request.line);
    const [bulk] = 'code' in whole ? [] : session.ledger.actionsOf(whole);
    return bulk?.kind === 'bulk' ? [{ ...request, bulk }] : [];
  });
}

export function bulkActionRows(desk: Desk, session: Session, firm: string): BulkActionRow[] {
  return bulkRequestsOf(session, firm).map(({ id, detail, bulk }) => {
    const open = reachOf(bulk, session, desk.sessions).flatMap(({ ledger }) => ledger.orders.open());
    const keysWhere = (canceled: boolean): string[] =>
      open.filter((order) => bulk.cancels(order) === canceled).map(({ key }) => key);
    return {
      id,
      name: bulk.name,
      detail,
      firmWide: bulk.firmWide,
      orderKeys: keysWhere(true),
      sparedKeys: keysWhere(false),
    };
  });
}

export function sendBulk(desk: Desk, session: Session, firm: string, actionId: string): Outcome {
  const request = session.composer.bulkRequests(firm).find(({ id }) => id === actionId);
  return request
    ? desk.submit(session, request.line)
    : refused('no-such-action', `${session.settings.name} has no such bulk action`);
}
