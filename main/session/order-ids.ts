import type { MessageLine } from '#shared/protocol/message';
import type { Composer, OrderIdRange } from '../dialects/dialect';
import type { Ledger } from '../ledger/ledger';
import type { Request } from '../ledger/open-requests';

/**
 * The last ids of the range are kept for cancels: for when the rest have run out, and for when the journal cannot
 * record which were used. Each login takes them in strict order, so that after a crash the gateway's count of
 * requests we never saw tells how many of them to retire.
 */
export const RESERVED_IDS = 500;
/** Logins that share a range start far apart in the reserve, since after a crash none knows what another took. */
const RESERVE_STRIDE = 309;
/** Cancels that were lost on their way spent an id that the gateway's count does not show. */
const RESERVE_MARGIN = 8;

/** A wild count or id from the gateway must not retire billions. */
const MOST_RETIRED = 300_000;

export class IdsExhausted extends Error {}

/** Hands out one session's order ids. An id counts as used once a queued request carries it. */
export class OrderIds {
  private day = '';
  private range: OrderIdRange | undefined;
  /** Every ordinary id below this is used. */
  private cursor = 0;
  private lastErrandId = 0;
  private firstUnknownOrdinal: number | undefined;

  constructor(
    private readonly composer: Composer,
    private readonly ledger: Ledger,
    /** Every ledger of the same environment, this one included. */
    private readonly neighbours: () => readonly Ledger[],
  ) {}

  isUsed(id: string, firm: string): boolean {
    return this.neighbours().some(({ usedIds }) => usedIds.has(id, firm));
  }

  /** The ids for one request, a different one at each call, from each pool in turn. Throws `IdsExhausted`. */
  supply(...pools: readonly ('ordinary' | 'reserve')[]): () => string {
    const sources = pools.map((pool) => this[pool]());
    return () => {
      for (const source of sources) {
        const id = source.next().value;
        if (id !== undefined) return id;
      }
      throw new IdsExhausted();
    };
  }

  /** The same request under an id from the reserve, if it has an ordinary one and the reserve has any left. */
  onReserve({ line, clOrdId, errand }: Request): MessageLine | undefined {
    const range = this.todaysRange();
    const isOrdinary = !errand && (range.ordinalOf(clOrdId) ?? Infinity) < range.count - RESERVED_IDS;
    const id = isOrdinary ? this.reserve().next().value : undefined;
    if (id === undefined) return undefined;
    const completion = { nextId: () => id, nextErrandId: () => 0, order: undefined, targetId: undefined };
    return this.composer.complete(this.composer.renew(line), completion);
  }

  /** Counted from the time of day, so that a restart cannot repeat one even if the journal has lost it. */
  nextErrandId(msOfDay: number): number {
    this.lastErrandId = Math.max(this.lastErrandId, msOfDay) + 1;
    return this.lastErrandId;
  }

  /** The ids that this many unseen requests could have carried without any reply naming them. */
  toRetire(unseenRequests: number, reserveToo: boolean): string[] {
    const range = this.todaysRange();
    const ordinaryCount = range.count - RESERVED_IDS;
    const start = this.firstUnknownOrdinal ?? ordinaryCount;
    const furthest = Math.min(ordinaryCount, start + MOST_RETIRED);
    let end = start + unseenRequests;
    for (const id of this.ledger.usedIds.all()) {
      const ordinal = range.ordinalOf(id) ?? -1;
      if (ordinal < furthest) end = Math.max(end, ordinal + 1);
    }
    const ids: string[] = [];
    for (let ordinal = start; ordinal < Math.min(end, furthest); ordinal++) ids.push(range.at(ordinal));
    return [...ids.filter((id) => this.isFree(id)), ...(reserveToo ? this.reserveToRetire(unseenRequests) : [])];
  }

  /** The ids that this many cancels could have taken while the journal could not be written. */
  reserveToRetire(cancels: number): string[] {
    const reserve = this.reserve();
    const length = Math.min(cancels + RESERVE_MARGIN, RESERVED_IDS / 2);
    return Array.from({ length }, () => reserve.next().value ?? []).flat();
  }

  /** Call before a replay, to mark where the ids of unseen requests would begin. */
  markKnown(): void {
    const next = this.ordinary().next().value;
    this.firstUnknownOrdinal = next === undefined ? undefined : this.todaysRange().ordinalOf(next);
  }

  private *ordinary(): Generator<string, undefined> {
    const range = this.todaysRange();
    for (let ordinal = this.cursor; ordinal < range.count - RESERVED_IDS; ordinal++) {
      const id = range.at(ordinal);
      if (this.isFree(id)) yield id;
      else if (ordinal === this.cursor) this.cursor++;
    }
  }

  private *reserve(): Generator<string, undefined> {
    const range = this.todaysRange();
    const first = (this.ledger.source.id - 1) * RESERVE_STRIDE;
    for (let step = first; step < first + RESERVED_IDS; step++) {
      const id = range.at(range.count - 1 - (step % RESERVED_IDS));
      if (this.isFree(id)) yield id;
    }
  }

  private isFree(id: string): boolean {
    return !this.neighbours().some(({ usedIds }) => usedIds.has(id));
  }

  /** Ids that carry no date go on from the day before, and start over once half of the range is spent. */
  private firstOrdinalIn(range: OrderIdRange): number {
    const next = this.neighbours().map(({ usedIds }) => (range.ordinalOf(usedIds.beforeToday) ?? -1) + 1);
    return Math.max(0, ...next.filter((ordinal) => ordinal < (range.count - RESERVED_IDS) / 2));
  }

  private todaysRange(): OrderIdRange {
    if (!this.range || this.day !== this.ledger.day) {
      this.day = this.ledger.day;
      this.range = this.composer.orderIds(this.day);
      this.cursor = this.firstOrdinalIn(this.range);
    }
    return this.range;
  }
}
