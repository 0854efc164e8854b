import { type deskQueries, MOST_MESSAGES_PER_PAGE } from '#shared/ipc/desk-calls';
import type { MessageRow } from '#shared/ipc/rows';
import { bulkActionRows } from '../desk/order-commands';
import type { StoredEntry } from '../journal/entry';
import type { Ledger } from '../ledger/ledger';
import { tradedQtyOf } from '../orders/order';
import { costOfDrop } from '../session/cost-of-drop';
import type { Engine } from './engine';
import type { Handlers } from './handlers';
import { messageRow } from './message-rows';
import { mitigationRows } from './mitigation-rows';
import { chainOf } from './order-rows';
import { readPreferences, savePreference } from './preferences';
import type { Subscription } from './subscription';

export function queryHandlers(engine: Engine, subscription: Subscription): Handlers<typeof deskQueries> {
  const { books, desk } = engine;
  const entryAt = (id: number): StoredEntry[] => engine.entries({ afterId: id - 1, beforeId: id + 1, limit: 1 });
  const ledgerNamed = (name: string): Ledger | undefined =>
    desk?.session(name)?.ledger ?? books.ledgers.findLast(({ source }) => source.name === name);
  const rowsOf = (entries: readonly StoredEntry[]): MessageRow[] =>
    entries.flatMap((entry) => {
      const ledger = books.ledger(entry.sourceId);
      return ledger ? [messageRow(ledger, entry)] : [];
    });

  return {
    nextBatch: () => subscription.next(),
    order({ orderKey }) {
      const holding = books.holding(orderKey);
      if (!holding) return null;
      const { ledger, order } = holding;
      const messages = rowsOf(order.entryIds.slice(-MOST_MESSAGES_PER_PAGE).flatMap(entryAt));
      return { line: ledger.dialect.restated(order), tradedQty: tradedQtyOf(order), chain: chainOf(order), messages };
    },
    bulkActions({ session: name, firm }) {
      const session = desk?.session(name);
      return desk && session ? bulkActionRows(desk, session, firm) : [];
    },
    complexSymbols: ({ session }) => ledgerNamed(session)?.errands.names.all() ?? [],
    mitigation: () => books.ledgers.flatMap(mitigationRows),
    costOfDrop({ session }) {
      const ledger = ledgerNamed(session);
      return ledger && ledger.line.state !== 'down' && ledger.line.state !== 'halted' ? costOfDrop(ledger) : '';
    },
    preferences: () => readPreferences(engine),
    savePreference({ key, value }) {
      savePreference(engine, key, value);
      return null;
    },
  };
}
