import type { Outcome } from '#shared/ipc/contract';
import { NEEDS_CONFIRMATION } from '#shared/limits/limits';
import { msOfDayAt } from '#shared/new-york-time';
import { isError, type Problem, refusal } from '#shared/problem';
import type { MessageLine } from '#shared/protocol/message';
import { decode } from '../codec/decode';
import { encode, FieldError, type UncheckedLine } from '../codec/encode';
import type { Guard, Manner } from '../limits/guard';
import { type Action, type BulkAction, isChange, isErrand, isUrgent } from '../orders/events';
import { type Change, cancelTargetOf, intentOf, type Order } from '../orders/order';
import { IdsExhausted } from '../session/order-ids';
import type { Session } from '../session/session';
import { recordProblems } from './record-problems';
import { sessionRefusal } from './session-refusal';

/** What of the desk a request meets on its way out. */
export interface Surroundings {
  /** All of them, since a firm-wide cancel reaches the others too. */
  readonly sessions: readonly Session[];
  readonly guard: Guard;
}

export interface Submission extends Manner {
  /** The order that the line changes. Without it, the line's own reference to an order is used. */
  readonly order?: Order;
  /** Allocates a trade again, because the user has read the first answer as a refusal. */
  readonly again?: boolean;
}

export interface Submitted extends Outcome {
  /** The line was a cancel for an order still in the queue, so neither of them goes out. */
  readonly withdrew?: true;
  readonly requestId?: number;
}

/** The one way out, for tickets and scripts alike: a request is completed, checked, and journaled as queued or as refused. */
export function submit(
  session: Session,
  { sessions, guard }: Surroundings,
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
  const actions = session.ledger.actionsOf(given);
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
  const finalActions = session.ledger.actionsOf(line);
  const problems = [
    ...session.composer.check(line, order, msOfDayAt(stream.marketNow()), session.ledger),
    ...identityProblems(session, finalActions),
    ...recordProblems(session.ledger, finalActions, submission.again),
  ];
  if (problems.some(isError)) return refuse(problems, line);
  const limited = guard.admit(session, finalActions, order, submission);
  // A question to the user is not a refusal, and leaves nothing in the journal.
  if (limited.some(({ code }) => code === NEEDS_CONFIRMATION)) return { problems: limited };
  problems.push(...limited);
  if (limited.some(isError)) return refuse(problems, line);

  if (action.kind === 'cancel' && order) withdraw(session, [order]);
  for (const bulk of finalActions.filter((each) => each.kind === 'bulk')) {
    for (const reached of reachOf(bulk, session, sessions))
      withdraw(reached, reached.ledger.orders.unpacked().filter(bulk.cancels));
  }
  // The sender's turn comes ahead of the recorder's, so that queuing and leaving share one commit.
  session.sender.pumpSoon();
  const { orderKey, id: requestId } = stream.event({ kind: 'queued', line, resendOf: submission.resendOf });
  return { problems, orderKey: orderKey ?? undefined, requestId };
}

/** The sessions of this desk whose orders a bulk action can touch. */
export function reachOf(bulk: BulkAction, session: Session, sessions: readonly Session[]): Session[] {
  return bulk.firmWide ? sessionsOnMarket(session, sessions) : [session];
}

export function sessionsOnMarket(session: Session, sessions: readonly Session[]): Session[] {
  return sessions.filter(
    ({ settings, composer }) =>
      settings.environment === session.settings.environment && composer.market === session.composer.market,
  );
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
export function withdraw({ stream }: Session, orders: readonly Order[]): void {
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
  const { ids, stream } = session;
  const nextId = !urgent
    ? ids.supply('ordinary')
    : stream.recorder.failure
      ? ids.supply('reserve', 'ordinary')
      : ids.supply('ordinary', 'reserve');
  const latestId = order && (urgent ? cancelTargetOf(order) : intentOf(order).clOrdId);
  const overtakes =
    urgent &&
    isChange(action) &&
    order?.changes.some((change) => isQueued(change) && change.action.clOrdId === action.origClOrdId);
  const targetId = chosen || overtakes ? latestId : undefined;
  const nextErrandId = (): number => ids.nextErrandId(msOfDayAt(stream.marketNow()));
  try {
    return session.composer.complete(line, { nextId, nextErrandId, order, targetId });
  } catch (error) {
    if (!(error instanceof IdsExhausted)) throw error;
    return refusal('ids-exhausted', 'Today’s order ids are used up. Give the session a wider range of them');
  }
}

function identityProblems({ ids, settings }: Session, actions: readonly Action[]): Problem[] {
  return actions.flatMap((action): Problem[] => {
    const { clOrdId, firm } = action;
    if (!isErrand(action) && ids.isUsed(clOrdId, firm))
      return [refusal('id-reused', `Order id ${clOrdId} has already been used`)];
    if (firm === '' || settings.firms.includes(firm)) return [];
    return [{ code: 'firm-not-listed', message: `${firm} is not one of this session’s firms`, severity: 'warning' }];
  });
}
