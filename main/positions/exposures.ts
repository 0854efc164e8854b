import { dayAt } from '#shared/new-york-time';
import type { Environment } from '#shared/settings/session-settings';
import type { Clock } from '../host/clock';
import type { Books, Holding } from '../ledger/books';
import type { Ledger } from '../ledger/ledger';
import { Exposure } from './exposure';
import type { Traded } from './traded';

/** Keeps each environment's exposure in step with the books. Changes are counted only when someone asks. */
export class Exposures {
  private readonly kept = new Map<
    Environment,
    { readonly exposure: Exposure; readonly days: string; readonly changed: Map<string, Holding> }
  >();

  constructor(
    private readonly books: Books,
    private readonly clock: Clock,
  ) {
    books.orderChanged.on((holding) => {
      if (!holding.ledger.source.observed)
        this.kept.get(holding.ledger.source.environment)?.changed.set(holding.order.key, holding);
    });
  }

  of(environment: Environment): Exposure {
    const { books } = this;
    const ledgers = books.ledgers.filter(({ source }) => source.environment === environment && !source.observed);
    const days = ledgers.map(({ day }) => day);
    const day = [...days].sort().at(-1) ?? dayAt(this.clock.now());
    const openings = books.desk.openingPositions(environment, day);
    let kept = this.kept.get(environment);
    // A new day drops orders and fills wholesale, so everything is counted again.
    if (!kept || kept.days !== days.join() || kept.exposure.openings !== openings) {
      const holdings = ledgers.flatMap((ledger) =>
        ledger.orders.unpacked().map((order) => [order.key, { ledger, order }] as const),
      );
      kept = {
        exposure: new Exposure(books, environment, day, openings),
        days: days.join(),
        changed: new Map(holdings),
      };
      this.kept.set(environment, kept);
    }
    kept.exposure.countPacked(packedIn(ledgers));
    for (const holding of kept.changed.values()) kept.exposure.count(holding);
    kept.changed.clear();
    return kept.exposure;
  }
}

function packedIn(ledgers: readonly Ledger[]): Traded[] {
  const packed: Traded[] = [];
  for (const { orders } of ledgers) for (const { traded } of orders.packs) packed.push(traded);
  return packed;
}
