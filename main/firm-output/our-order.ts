/** One of our orders, with what the journal's frames add to the ledger's view of it. */
import { dayAt } from '#shared/new-york-time';
import type { OrderTerms } from '#shared/orders/terms';
import { billingRateOf } from '#shared/pillar/liquidity';
import type { MessageLine } from '#shared/protocol/message';
import { decode } from '../codec/decode';
import type { StoredEntry } from '../journal/entry';
import type { JournalReader } from '../journal/journal';
import type { Holding } from '../ledger/books';
import { ordersOfDay } from '../ledger/orders-of-day';
import type { Fill } from '../orders/order';
import type { OurDay } from './our-day';

export interface OurOrder extends Holding {
  readonly journal: JournalReader;
}

export interface OurFill extends Fill {
  /** DBExecID, which the file should have as its deal number. */
  readonly deal: string;
  readonly leavesQty: string;
  readonly billingRate: string;
}

/** As the exchange last left them: an order still open at the end of the day is not presumed to have expired. */
export function ourOrders({ archive, day, streams }: OurDay): OurOrder[] {
  return archive.journals.flatMap((journal) => {
    const sourceIds = streams.filter((stream) => stream.journal === journal).map(({ source }) => source.id);
    const holdings = sourceIds.length > 0 ? ordersOfDay(journal, day, { today: day, live: false }) : [];
    return holdings.filter(({ ledger }) => sourceIds.includes(ledger.source.id)).map((each) => ({ ...each, journal }));
  });
}

export function entryAt(journal: JournalReader, id: number): StoredEntry | undefined {
  return journal.entries({ afterId: id - 1, beforeId: id + 1, limit: 1 })[0];
}

function lineAt({ journal, ledger }: OurOrder, entryId: number): MessageLine | undefined {
  const body = entryAt(journal, entryId)?.body;
  if (body?.kind === 'event') return body.event.kind === 'queued' ? body.event.line : undefined;
  return body && decode(ledger.dialect.protocol, body.frame);
}

/** A good-till-canceled order's earlier fills are in earlier files. */
export function fillsOn(ours: OurOrder, day: string): OurFill[] {
  return ours.order.fills
    .filter((fill) => ours.order.day === day || dayAt(fill.timeUs / 1000) === day)
    .map((fill) => {
      const line = lineAt(ours, fill.entryId);
      const deal = String(line?.fields.DBExecID ?? '');
      return { ...fill, deal, leavesQty: String(line?.fields.LeavesQty), billingRate: line ? billingRateOf(line) : '' };
    });
}

export interface Version {
  readonly terms: OrderTerms;
  readonly requestId: number;
}

/** What we asked for under each id of the chain that the exchange accepted. Empty for an order known only from replies. */
export function versionsOf(ours: OurOrder): Map<string, Version> {
  const { order, ledger } = ours;
  const versions = new Map<string, Version>();
  const { requestId } = order;
  if (requestId === null) return versions;
  const line = order.changes.length === 0 ? order.line : lineAt(ours, requestId);
  const [first] = line ? ledger.dialect.actionsOf(line) : [];
  if (first?.kind === 'new') versions.set(order.firstClOrdId, { terms: first.terms, requestId });
  for (const { action, state, requestId } of order.changes) {
    if (action.kind === 'replace' && state === 'accepted')
      versions.set(action.clOrdId, { terms: action.terms, requestId });
  }
  return versions;
}
