import type { Problem } from '#shared/problem';
import type { Desk } from '../desk/desk';
import { bulkRequestsOf, cancelOrder } from '../desk/order-commands';
import { withdraw } from '../desk/order-entry';
import { type Clock, every, type StopTimer } from '../host/clock';
import type { BulkAction } from '../orders/events';
import { hasPendingCancel, type Order } from '../orders/order';
import type { Session } from '../session/session';
import type { Kill } from './desk-state';

const SWEEP_MS = 500;
/** An order that a bulk cancel should have taken, and that is still open after this long, gets a cancel of its own. */
const BULK_PATIENCE_MS = 2000;

/** What has been tried on one connection. Each thing is tried once, so a refusal is shown and never hammered at. */
interface Effort {
  readonly bulks: readonly BulkAction[];
  readonly startedMs: number;
  readonly triedKeys: Set<string>;
}

export function wasRefused(order: Order, { triedEntryId }: Kill): boolean {
  const cancel = order.changes.findLast(({ action }) => action.kind === 'cancel');
  return cancel?.state === 'refused' && cancel.requestId > triedEntryId && !order.cancelWanted;
}

function canCancel({ state }: Session): boolean {
  return state === 'ready' || state === 'stale';
}

/** Gets every order of this desk out, and goes on doing so after a reconnection or a restart until it is released. */
export class KillSwitch {
  private readonly efforts = new Map<Session, Effort>();
  private readonly stopSweeping: StopTimer;

  constructor(
    private readonly desk: Desk,
    private readonly clock: Clock,
  ) {
    this.stopSweeping = every(clock, SWEEP_MS, () => this.sweep());
    desk.sessionsChanged.on(() => {
      for (const session of this.efforts.keys()) if (!canCancel(session)) this.efforts.delete(session);
    });
  }

  /** A firm-wide kill also cancels the orders of the firm's other desks. It goes out now or not at all. */
  hit(firmWide: boolean): Problem[] {
    const { desk } = this;
    desk.recorder.recordDesk({ kind: 'killed', firmWide, afterEntryId: desk.books.lastEntryId });
    // Every queue is emptied first, since sending a cancel lets a session's queue move.
    for (const session of desk.sessions) withdraw(session, session.ledger.orders.unpacked());
    this.efforts.clear();
    const problems = firmWide ? desk.sessions.flatMap((session) => this.killFirms(session)) : [];
    this.sweep();
    return problems;
  }

  release(): void {
    if (this.desk.books.desk.kill) this.desk.recorder.recordDesk({ kind: 'kill-released' });
    this.efforts.clear();
  }

  close(): void {
    this.stopSweeping();
  }

  private killFirms(session: Session): Problem[] {
    const requests = session.settings.firms
      .flatMap((firm) => bulkRequestsOf(session, firm))
      .filter(({ kills }) => kills === 'firm');
    const problems = requests.flatMap(({ line }) => this.desk.submit(session, line).problems);
    return problems.slice(0, 1);
  }

  private sweep(): void {
    const { kill } = this.desk.books.desk;
    if (!kill) return;
    for (const session of this.desk.sessions.filter(canCancel)) {
      const open = session.ledger.orders.open();
      if (open.length === 0) continue;
      const { bulks, startedMs, triedKeys } = this.efforts.get(session) ?? this.begin(session, open);
      const patient = this.clock.elapsedMs() - startedMs < BULK_PATIENCE_MS;
      for (const order of open) {
        const inHand = hasPendingCancel(order) || (patient && bulks.some((bulk) => bulk.cancels(order)));
        if (inHand || triedKeys.has(order.key) || wasRefused(order, kill)) continue;
        triedKeys.add(order.key);
        cancelOrder(this.desk, order.key);
      }
    }
  }

  /** Sends the bulk cancel that reaches this connection alone, where the dialect has one. */
  private begin(session: Session, open: readonly Order[]): Effort {
    const firms = new Set(open.map(({ terms }) => terms.firm || (session.settings.firms[0] ?? '')));
    const bulks: BulkAction[] = [];
    for (const { kills, line, bulk } of [...firms].flatMap((firm) => bulkRequestsOf(session, firm))) {
      const needed =
        kills === 'session' && open.some((order) => bulk.cancels(order) && !bulks.some((sent) => sent.cancels(order)));
      if (needed && this.desk.submit(session, line).requestId !== undefined) bulks.push(bulk);
    }
    const effort = { bulks, startedMs: this.clock.elapsedMs(), triedKeys: new Set<string>() };
    this.efforts.set(session, effort);
    return effort;
  }
}
