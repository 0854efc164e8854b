/** Putting things back after a case. */
import type { RunMessage } from '#shared/certification/run';
import { counted } from '#shared/words';
import { hasPendingCancel, isOpen, type Order } from '../orders/order';
import { lineIn } from './coverage';
import type { Party } from './party';
import type { Stage } from './stage';

const NO_REPLAY = -1;
const MOST_IDS_NAMED = 20;
/** Allowed for each cancel on top of the limit, since a burst is paced. */
const CANCEL_MS = 2;
const BRIEF_MS = 200;

/** An order that the tester entered beside the case is not the case's to cancel. */
export function leftBy({ made }: Stage, { session }: Party): Order[] {
  return [...made].filter((order) => isOpen(order) && session.ledger.orders.get(order.key) === order);
}

/** The orders that an earlier attempt's messages entered. */
export function ordersIn(stage: Stage, messages: readonly RunMessage[]): Order[] {
  return messages.flatMap((message) => {
    const { ledger } = stage.party(message.party).session;
    const line = message.direction === 'out' ? lineIn(stage.plan.protocol, message) : undefined;
    const made = (line ? ledger.actionsOf(line) : []).filter(({ kind }) => kind === 'new');
    return made.flatMap(({ firm, clOrdId }) => ledger.orders.find(firm, clOrdId) ?? []);
  });
}

/** Logs on as the session would by itself. A gateway that loses its replay would leave a gap for every later case. */
export async function restoreLine(party: Party, limitMs: number, replayFailed: boolean): Promise<void> {
  const isBehind = (): boolean => {
    const { lastInSeq, skipping } = party.session.ledger.numbering;
    return !skipping && lastInSeq < party.highestSeq;
  };
  if (!party.isReady || party.isAltered || isBehind() || replayFailed) await party.logOnPatiently(limitMs);
  if (isBehind() || replayFailed) await party.logOnPatiently(limitMs, NO_REPLAY);
}

/** Returns a note on those that stay open, or nothing. */
export async function cancelLeftOrders(stage: Stage, party: Party, limitMs: number): Promise<string> {
  const { desk, session } = party;
  const orders = party.isReady ? leftBy(stage, party).filter(({ terms }) => !terms.cross) : [];
  // A gateway that has left an earlier cancel unanswered is not waited for in every later case.
  const isDeaf = session.ledger.orders
    .all()
    .some((order) => isOpen(order) && hasPendingCancel(order) && !stage.made.has(order));
  for (const order of orders) desk.submit(session, session.composer.cancel(order), { order });
  const isSettled = (order: Order): boolean => !isOpen(order) || !hasPendingCancel(order);
  await stage.patience.until(
    () => session.isIdle || orders.every(isSettled),
    Math.min(limitMs, isDeaf ? BRIEF_MS : limitMs) + orders.length * CANCEL_MS,
  );
  const left = leftBy(stage, party).map(({ clOrdId }) => clOrdId);
  return left.length > 0
    ? `${counted(left.length, 'order')} could not be canceled: ${left.slice(0, MOST_IDS_NAMED).join(', ')}.`
    : '';
}
