import type { Outcome } from '#shared/ipc/contract';
import { msOfDayAt } from '#shared/new-york-time';
import { isError, type Problem, refusal } from '#shared/problem';
import type { MessageLine } from '#shared/protocol/message';
import { decode } from '../codec/decode';
import { encode, FieldError, type UncheckedLine } from '../codec/encode';
import { type Action, type BulkAction, isChange, isUrgent } from '../orders/events';
import { type Change, cancelTargetOf, intentOf, type Order } from '../orders/order';
import { IdsExhausted } from '../session/order-ids';
import type { Session } from '../session/session';
import { sessionRefusal } from './session-refusal';

export interface Submission {
  /** The order that the line changes. Without it, the line's own reference to an order is used. */
  readonly order?: Order;
  readonly resendOf?: string;
}

export interface Submitted extends Outcome {
  /** The line was a cancel for an order still in the queue, so neither of them goes out. */
  readonly withdrew?: true;
}

/**
 * The one way out, for tickets and scripts alike: a request is completed, checked, and journaled as queued or as
 * refused. `sessions` are the desk's others, which a firm-wide cancel also reaches.
 */
export function submit(
  session: Session,
  sessions: readonly Session[],
  unchecked: UncheckedLine,
  submission: Submission = {},
): Submitted {
  const { stream } = session;
  session.refresh();
  const refuse = (problems: readonly Problem[], line?: MessageLine): Submitted => {
    stream.event({
      kind: 'refused',
      type: unchecked.type.slice(0, 16),
      line,
      orderKey: submission.order?.key,
      problems,
    });
    return { problems };
  };

  const given = normalized(session, unchecked);
  if ('code' in given) return refuse([given]);
  const actions = session.ledger.dialect.actionsOf(given);
  const [action] = actions;
  if (!action)
    return refuse([refusal('not-a-request', `${given.type} is not a request that can be sent here`, 'type')]);
  const urgent = actions.every(isUrgent);
  const order = submission.order ?? namedOrder(session, action);
  // Only what pacing holds back counts as queued, not what merely came in the same burst.
  if (urgent && (!order || hasQueuedRequest(order))) session.sender.pump();
  if (action.kind === 'cancel' && order?.phase === 'queued') {
    withdraw(session, [order]);
    return { problems: [], orderKey: order.key, withdrew: true };
  }

  const blocked = sessionRefusal(session, action);
  if (blocked) return refuse([blocked], given);
  const line = completed(session, given, action, order, submission.order !== undefined);
  if ('code' in line) return refuse([line], given);
  const problems = [
    ...session.composer.check(line, order, msOfDayAt(stream.marketNow())),
    ...identityProblems(session, line),
  ];
  if (problems.some(isError)) return refuse(problems, line);

  if (action.kind === 'cancel' && order) withdraw(session, [order]);
  for (const bulk of session.ledger.dialect.actionsOf(line).filter((each) => each.kind === 'bulk')) {
    for (const reached of reachOf(bulk, session, sessions))
      withdraw(reached, reached.ledger.orders.all().filter(bulk.cancels));
  }
  const { orderKey } = stream.event({ kind: 'queued', line, resendOf: submission.resendOf });
  session.sender.pumpSoon();
  return { problems, orderKey: orderKey ?? undefined };
}

/** The sessions of this desk whose orders a bulk action can touch. */
export function reachOf(bulk: BulkAction, session: Session, sessions: readonly Session[]): Session[] {
  const { environment } = session.settings;
  return bulk.firmWide ? sessions.filter((other) => other.settings.environment === environment) : [session];
}

/** Through the codec and back, which checks every value and gives the line all its fields. */
export function normalized(session: Session, unchecked: UncheckedLine): MessageLine | Problem {
  const { protocol } = session.ledger.dialect;
  try {
    return decode(protocol, encode(protocol, unchecked)) ?? refusal('bad-value', 'the message is unknown', 'type');
  } catch (error) {
    if (error instanceof FieldError) return refusal('bad-value', error.reason, error.field);
    throw error;
  }
}

function namedOrder({ ledger, settings }: Session, action: Action): Order | undefined {
  return isChange(action)
    ? ledger.orders.find(action.firm || (settings.firms[0] ?? ''), action.origClOrdId)
    : undefined;
}

function isQueued(change: Change): boolean {
  return change.state === 'queued';
}

function hasQueuedRequest(order: Order): boolean {
  return order.phase === 'queued' || order.changes.some(isQueued);
}

/** Takes these orders out of the queue if they are still in it, and with them any amendment that has not left. */
function withdraw({ stream }: Session, orders: readonly Order[]): void {
  const requestIds = orders.flatMap((order) => [
    ...(order.phase === 'queued' && order.requestId !== null ? [order.requestId] : []),
    ...order.changes
      .filter((change) => isQueued(change) && change.action.kind !== 'cancel')
      .map((change) => change.requestId),
  ]);
  if (requestIds.length > 0) stream.event({ kind: 'withdrawn', requestIds });
}

function completed(
  session: Session,
  line: MessageLine,
  action: Action,
  order: Order | undefined,
  chosen: boolean,
): MessageLine | Problem {
  const urgent = isUrgent(action);
  const supply = !urgent ? 'ordinary' : session.stream.recorder.failure ? 'reserve' : 'ordinary-then-reserve';
  const latestId = order && (urgent ? cancelTargetOf(order) : intentOf(order).clOrdId);
  const overtakes =
    urgent &&
    isChange(action) &&
    order?.changes.some((change) => isQueued(change) && change.action.clOrdId === action.origClOrdId);
  const targetId = chosen || overtakes ? latestId : undefined;
  try {
    return session.composer.complete(line, { nextId: session.ids.supply(supply), order, targetId });
  } catch (error) {
    if (!(error instanceof IdsExhausted)) throw error;
    return refusal('ids-exhausted', 'Today’s order ids are used up. Give the session a wider range of them');
  }
}

function identityProblems({ ledger, ids, settings }: Session, line: MessageLine): Problem[] {
  return ledger.dialect.actionsOf(line).flatMap(({ clOrdId, firm }): Problem[] => {
    if (ids.isUsed(clOrdId, firm)) return [refusal('id-reused', `Order id ${clOrdId} has already been used`)];
    if (settings.firms.includes(firm)) return [];
    return [{ code: 'firm-not-listed', message: `${firm} is not one of this session’s firms`, severity: 'warning' }];
  });
}

/** A cancel that never arrived is the only request that goes again by itself. */
export function sendOwedCancels(session: Session, sessions: readonly Session[]): void {
  for (const order of session.ledger.orders.owedCancels()) {
    submit(session, sessions, session.composer.cancel(order), { order });
  }
}
