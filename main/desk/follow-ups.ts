import type { MessageLine } from '#shared/protocol/message';
import { strategyKey } from '../ledger/strategy-names';
import type { Order } from '../orders/order';
import { isClosed, type UnderlyingRisk } from '../risk/mitigation';
import type { Session } from '../session/session';
import { type Surroundings, sessionsOnMarket, submit } from './order-entry';

/** Questions share the front of the queue with cancels, so only a few are out at once. */
const MOST_QUESTIONS = 16;

/**
 * What a session sends without being asked. A cancel that never arrived is the only request that changes anything;
 * the rest are questions. Each is owed by the ledger's state, so a restart or a dropped line loses none.
 */
export function followUp(session: Session, desk: Surroundings): void {
  for (const order of session.ledger.orders.owedCancels()) {
    submit(session, desk, session.composer.cancel(order), { order });
    askForName(session, desk, order);
  }
  // A limit is the firm's, so an answer to one session can outdate what the others were told.
  const concerned = session.composer.askLimit ? sessionsOnMarket(session, desk.sessions) : [session];
  for (const each of concerned) if (each.state === 'ready') askQuestions(each, desk);
}

export function askQuestions(session: Session, desk: Surroundings): void {
  let room = MOST_QUESTIONS - session.ledger.requests.errands().filter(({ overdue }) => !overdue).length;
  if (room <= 0) return;
  for (const line of questionsOwed(session, desk)) {
    if (line) submit(session, desk, line);
    if (--room === 0) return;
  }
}

/** A change to a strategy waits for its name, so this question does not wait its turn. */
export function askForName(session: Session, desk: Surroundings, order: Order): void {
  const key = strategyKey(order.terms.legs ?? []);
  const owed = session.ledger.errands.names.wanted.has(key) && !openQuestions(session).has(key);
  const line = owed && session.composer.nameStrategy?.(order);
  if (line) submit(session, desk, line);
}

/** The strategies and underlyings that a request is already out for. */
function openQuestions({ ledger }: Session): Set<string> {
  const subjects = ledger.requests.errands().flatMap(({ errand }) => {
    if (errand.kind === 'name-strategy') return [strategyKey(errand.legs)];
    return errand.kind === 'mitigate' ? [errand.request.underlying] : [];
  });
  return new Set(subjects);
}

function* questionsOwed(session: Session, desk: Surroundings): Generator<MessageLine | undefined> {
  const { composer, ledger } = session;
  const open = openQuestions(session);
  for (const [key, orderKey] of ledger.errands.names.wanted) {
    const order = open.has(key) ? undefined : ledger.orders.get(orderKey);
    if (order) yield composer.nameStrategy?.(order);
  }
  const reopened = (row: UnderlyingRisk): boolean =>
    sessionsOnMarket(session, desk.sessions).some((other) => other.ledger.errands.mitigation.reopenedSince(row));
  for (const row of ledger.errands.mitigation.all()) {
    // A row with a note has had its question refused or lost, and is left to the user.
    const owed = row.expected || (isClosed(row) && !row.note && reopened(row));
    if (owed && !open.has(row.underlying)) yield composer.askLimit?.(row.underlying, row.firm);
  }
}
