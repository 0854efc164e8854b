import type { EntryBody, Source, StoredEntry } from '../journal/entry';
import { Books } from '../ledger/books';
import { Ledger } from '../ledger/ledger';
import type { Scribe } from './observer';

/** Sees each entry just after its ledger has applied it. */
export type Visitor = (ledger: Ledger, entry: StoredEntry) => void;

/** Keeps the books of a capture and none of its entries, for a reader that needs each only once. */
export class MemoryScribe implements Scribe {
  readonly books = new Books();
  private readonly byIdentity = new Map<string, Ledger>();

  constructor(private readonly visit: Visitor) {}

  ledgerFor(source: Omit<Source, 'id'>): Ledger {
    const identity = `${source.protocol} ${source.login}`;
    const ledger =
      this.byIdentity.get(identity) ?? this.books.add(new Ledger({ ...source, id: this.byIdentity.size + 1 }));
    ledger.source.name = source.name;
    this.byIdentity.set(identity, ledger);
    return ledger;
  }

  record(ledger: Ledger, timeUs: number, body: EntryBody): StoredEntry {
    const id = ++this.books.lastEntryId;
    const sourceId = ledger.source.id;
    const { standing, orderKey, replyUs } = ledger.apply({ id, sourceId, timeUs, body });
    const entry = { id, sourceId, timeUs, body, standing, orderKey, replyUs, day: ledger.day };
    this.visit(ledger, entry);
    return entry;
  }
}
