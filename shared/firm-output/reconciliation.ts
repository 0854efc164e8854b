/** What comparing a Firm Output file with our own record of the day found. */
import { csvLines } from '../csv';
import { grouped } from '../decimal';
import { counted, listed } from '../words';
import { flawsOf, type Reading } from './reading';

export const breakWords = {
  'order-only-here': 'Order only here',
  'order-only-at-exchange': 'Order only at NYSE',
  'fill-only-here': 'Fill only here',
  'fill-only-at-exchange': 'Fill only at NYSE',
  price: 'Price',
  quantity: 'Quantity',
  side: 'Side',
  status: 'Status',
  bust: 'Bust',
} as const;

export type BreakKind = keyof typeof breakWords;

export interface Break {
  /** The same each time this difference is found, however the file's rows are ordered. Notes are kept under it. */
  readonly id: string;
  readonly kind: BreakKind;
  readonly clOrdId: string;
  readonly firm: string;
  readonly symbol: string;
  /** Each side's version in a few words. */
  readonly here: string;
  readonly atExchange: string;
  readonly detail: string;
  /** The evidence: lines of the file, and entries of the journal. */
  readonly lines: readonly number[];
  readonly entryIds: readonly number[];
}

/** A difference in something that the two records are not known to share. It is not a break. */
export interface Remark {
  readonly clOrdId: string;
  readonly detail: string;
}

const apartWords = {
  otherSessions: 'row of other sessions',
  broker: 'floor broker record',
  allocations: 'allocation',
  selfTradeBilling: 'self-trade billing row',
  strayRejects: 'rejected request for an unknown order',
  neverReachedEngine: 'order that never reached the matching engine',
} as const;

export type Apart = Record<keyof typeof apartWords, number>;

export interface Reconciliation {
  readonly day: string;
  /** What the file was compared with, in words. */
  readonly against: string;
  readonly reading: Reading;
  readonly orders: number;
  readonly matchedOrders: number;
  readonly fills: number;
  readonly matchedFills: number;
  readonly breaks: readonly Break[];
  readonly remarks: readonly Remark[];
  readonly apart: Apart;
  /** Rows that match no order of ours, under a login that stands in for ours in the file and may not be ours alone. */
  readonly unplacedRows: number;
  readonly notices: readonly string[];
}

export interface Mark {
  readonly note: string;
  readonly resolved: boolean;
}

export type MarkedBreak = Break & Mark;

type Grounds = Pick<Reconciliation, 'reading' | 'unplacedRows'>;

/** Why a day without a break still does not count as matched. Empty if it does. */
export function doubtOf({ reading, unplacedRows }: Grounds): string {
  if (flawsOf(reading).length > 0) return 'the file has faults';
  return unplacedRows > 0 ? `${counted(unplacedRows, 'row')} may be ours` : '';
}

export function verdictOf(breakCount: number, grounds: Grounds): string {
  if (breakCount > 0) return counted(breakCount, 'break');
  const doubt = doubtOf(grounds);
  return doubt ? `Not confirmed: ${doubt}` : 'All matched';
}

export function describeApart(apart: Apart): string {
  const parts = Object.entries(apartWords).flatMap(([key, noun]) => {
    const count = apart[key as keyof Apart];
    const plural = noun.replace(/(?= of | for | that )|$/, 's');
    return count > 0 ? [`${grouped(count)} ${count === 1 ? noun : plural}`] : [];
  });
  return listed(parts, 'and');
}

export function breaksCsv(breaks: readonly MarkedBreak[]): string {
  const keys = ['kind', 'clOrdId', 'detail', 'symbol', 'here', 'atExchange', 'resolved', 'note'] as const;
  return csvLines([
    [...keys, 'lines'],
    ...breaks.map((each) => [...keys.map((key) => each[key]), each.lines.join(' ')]),
  ]);
}
