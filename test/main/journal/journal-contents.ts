import { fillRows, orderRow } from '#main/api/order-rows';
import type { Books } from '#main/ledger/books';
import { Exposures } from '#main/positions/exposures';
import { ManualClock } from '../../support/manual-clock';

export const FIXTURES = 'test/fixtures/journals';

/** The facts that a journal stands for, one to a line, with none of the wording that a later version may change. */
export function contentsOf(books: Books) {
  const line = (...values: unknown[]) => values.join(' | ');
  const holdings = books.holdings();
  const { desk } = books;
  return {
    lastEntryId: books.lastEntryId,
    lastRecordId: desk.lastRecordId,
    sources: books.ledgers.map(({ source, day, numbering }) =>
      line(source.login, source.protocol, day, numbering.lastOutSeq, numbering.lastInSeq),
    ),
    orders: holdings
      .map(orderRow)
      .map((row) =>
        line(row.key, row.clOrdId, row.status, row.side, row.orderQty, row.price, row.cumQty, row.leavesQty, row.avgPx),
      ),
    fills: holdings
      .flatMap(fillRows)
      .map((row) => line(row.key, row.series ?? row.symbol, row.execId, row.qty, row.price, row.state)),
    positions: new Exposures(books, new ManualClock())
      .of('uat')
      .positions()
      .map((row) => line(row.account, row.instrument, row.openingQty, row.netQty, row.avgPx, row.realised))
      .sort(),
    limits: desk.limitsOf('uat'),
    killedAtUs: desk.kill?.timeUs,
  };
}
