import { strategyKey } from '../ledger/strategy-names';
import type { Session } from '../session/session';
import { submit } from './order-entry';

/**
 * What a session sends without being asked. A cancel that never arrived is the only request that changes anything;
 * the rest are questions. Each is owed by the ledger's state, so a restart or a dropped line loses none.
 */
export function followUp(session: Session, sessions: readonly Session[]): void {
  const { composer, ledger } = session;
  const { orders, requests, errands } = ledger;
  for (const order of orders.owedCancels()) submit(session, sessions, composer.cancel(order), { order });
  const unverified = errands.mitigation.all().filter(({ expected }) => expected);
  if (errands.names.wanted.size + unverified.length === 0) return;

  const open = requests.errands().map(({ errand }) => errand);
  const beingNamed = new Set(open.map((errand) => errand.kind === 'name-strategy' && strategyKey(errand.legs)));
  for (const [key, orderKey] of errands.names.wanted) {
    const order = beingNamed.has(key) ? undefined : orders.get(orderKey);
    const line = order && composer.nameStrategy?.(order);
    if (line) submit(session, sessions, line);
  }
  const beingAsked = new Set(open.map((errand) => errand.kind === 'mitigate' && errand.request.underlying));
  for (const { underlying, firm } of unverified) {
    const line = beingAsked.has(underlying) ? undefined : composer.askLimit?.(underlying, firm);
    if (line) submit(session, sessions, line);
  }
}
