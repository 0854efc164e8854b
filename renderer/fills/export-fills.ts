import { csvLines } from '#shared/csv';
import type { FillRow } from '#shared/ipc/rows';
import { isoTimeUs } from '#shared/new-york-time';
import { saveFile } from '../ui/hand-over';

const exported = [
  'session',
  'account',
  'clOrdId',
  'execId',
  'symbol',
  'side',
  'qty',
  'price',
  'state',
  'firstPrice',
  'liquidity',
  'market',
  'series',
  'multiplier',
  'tradeId',
] as const;

export function exportFills(rows: readonly FillRow[], day: string): void {
  const lines = rows.map((fill) => [isoTimeUs(fill.timeUs), ...exported.map((key) => fill[key] ?? '')]);
  saveFile(`fills-${day}.csv`, csvLines([['time', ...exported], ...lines]));
}
