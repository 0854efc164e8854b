import type { Source } from '../journal/entry';
import { type JournalReader, replay } from '../journal/journal';
import { DeskState } from '../limits/desk-state';
import type { Order } from '../orders/order';
import { Signal } from '../signal';
import { isIntact, restore } from './checkpoint';
import { Ledger, SNAPSHOT_VERSION } from './ledger';

export interface Holding {
  readonly ledger: Ledger;
  readonly order: Order;
}

export type SourceIdentity = Pick<Source, 'environment' | 'protocol' | 'login'>;

export function sameSource(a: SourceIdentity, b: SourceIdentity): boolean {
  return a.environment === b.environment && a.protocol === b.protocol && a.login === b.login;
}

/** The ledgers of every source in one journal. */
export class Books {
  readonly orderChanged = new Signal<Holding>();
  readonly orderRemoved = new Signal<Order>();
  readonly desk = new DeskState();
  /** The last entry that has been applied. */
  lastEntryId = 0;
  private readonly bySourceId = new Map<number, Ledger>();

  get ledgers(): Ledger[] {
    return [...this.bySourceId.values()];
  }

  ledger(sourceId: number): Ledger | undefined {
    return this.bySourceId.get(sourceId);
  }

  ledgerOf(identity: SourceIdentity): Ledger | undefined {
    return this.ledgers.find(({ source }) => sameSource(source, identity));
  }

  holding(orderKey: string): Holding | undefined {
    for (const ledger of this.bySourceId.values()) {
      const order = ledger.orders.get(orderKey);
      if (order) return { ledger, order };
    }
    return undefined;
  }

  holdings(which: 'all' | 'unpacked' = 'all'): Holding[] {
    return this.ledgers.flatMap((ledger) => ledger.orders[which]().map((order) => ({ ledger, order })));
  }

  /** Unpacks some of the closed orders that a start left packed. Returns false if there were none. */
  unpackSome(): boolean {
    const { orders } = this.ledgers.find((ledger) => ledger.orders.packs.size > 0) ?? {};
    orders?.unpack(orders.packs.values().next().value);
    return orders !== undefined;
  }

  add(ledger: Ledger): Ledger {
    this.bySourceId.set(ledger.source.id, ledger);
    ledger.orders.changed.on((order) => this.orderChanged.emit({ ledger, order }));
    ledger.orders.removed.on((order) => this.orderRemoved.emit(order));
    return ledger;
  }

  /**
   * Applies what the journal has gained since the last call, up to the end of `throughDay`. A source met for the
   * first time starts from its latest checkpoint or snapshot. If the journal is damaged this throws, and what was read stays.
   */
  catchUp(journal: JournalReader, throughDay?: string): void {
    this.desk.catchUp(journal);
    const appliedId = this.lastEntryId;
    this.lastEntryId = journal.lastEntryId();
    for (const source of journal.sources()) {
      const known = this.ledger(source.id);
      const { ledger, afterId } = known
        ? { ledger: known, afterId: appliedId }
        : this.begin(journal, source, throughDay);
      ledger.source.name = source.name;
      for (const entry of replay(journal, { sourceId: source.id, afterId, beforeId: this.lastEntryId + 1 })) {
        if (throughDay !== undefined && entry.day > throughDay) break;
        ledger.apply(entry);
      }
    }
  }

  private begin(journal: JournalReader, source: Source, throughDay?: string): { ledger: Ledger; afterId?: number } {
    const found = journal.snapshot(source.id, SNAPSHOT_VERSION, throughDay);
    // A writer may have gone on since `lastEntryId` was read.
    const snapshot = found && found.entryId <= this.lastEntryId ? found : undefined;
    const parts = (snapshot && journal.checkpoint?.(snapshot, this.lastEntryId)) ?? [];
    const [newest] = parts;
    return newest?.state && parts.every(isIntact)
      ? { ledger: this.add(restore(source, newest.state, parts)), afterId: newest.entryId }
      : { ledger: this.add(new Ledger(source, snapshot)), afterId: snapshot?.entryId };
  }
}
