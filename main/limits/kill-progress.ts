import type { KillProgress } from '#shared/ipc/guard-calls';
import type { Books } from '../ledger/books';
import { isOpen } from '../orders/order';
import { wasRefused } from './kill-switch';

export function killProgressOf(books: Books): KillProgress | null {
  const { kill } = books.desk;
  if (!kill) return null;
  const own = books.holdings('unpacked').filter(({ ledger }) => !ledger.source.observed);
  const open = own.filter(({ order }) => isOpen(order));
  const endedAs = (phase: string): number =>
    own.filter(({ order }) => order.phase === phase && (order.entryIds.at(-1) ?? 0) > kill.sinceEntryId).length;
  const keysWhere = (refused: boolean): string[] =>
    open.filter(({ order }) => wasRefused(order, kill) === refused).map(({ order }) => order.key);
  return {
    timeUs: kill.timeUs,
    user: kill.user,
    firmWide: kill.firmWide,
    outCount: endedAs('canceled'),
    filledCount: endedAs('filled'),
    unconfirmedKeys: keysWhere(false),
    refusedKeys: keysWhere(true),
    waitingFor: [
      ...new Set(open.filter(({ ledger }) => ledger.line.state !== 'in-sync').map(({ ledger }) => ledger.source.name)),
    ],
  };
}
