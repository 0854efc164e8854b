import { csvLines } from '../csv';
import { divideRounded, fromUnits, toUnits } from '../decimal';
import { type FirmRecord, isFill, valueIn } from './record';

export const groupings = ['symbol', 'account'] as const;
export type Grouping = (typeof groupings)[number];

/** Fills less busts. Broker executions repeat their children's fills, and allocations and self-trade billing are not trades. */
export interface Total {
  readonly name: string;
  readonly fills: number;
  readonly busts: number;
  readonly boughtQty: string;
  readonly boughtValue: string;
  readonly boughtAverage: string | null;
  readonly soldQty: string;
  readonly soldValue: string;
  readonly soldAverage: string | null;
  readonly netQty: string;
}

interface Traded {
  qty: bigint;
  value: bigint;
}

interface Sum {
  fills: number;
  busts: number;
  readonly bought: Traded;
  readonly sold: Traded;
}

const MOST_GROUPS = 50_000;
const OVERFLOW = '(all others)';

/** A piece of a string keeps the whole of it alive, which here is a large block of the file. */
export function detached(text: string): string {
  return ` ${text}`.slice(1);
}

export class Totals {
  private readonly sums = new Map<string, Sum>();

  constructor(private readonly grouping: Grouping) {}

  add(record: FirmRecord): void {
    const isBust = record.type === 'EB';
    if (!isBust && !isFill(record)) return;
    const sum = this.sumOf(valueIn(record, this.grouping === 'symbol' ? 'Symbol' : 'Account'));
    const qty = BigInt(valueIn(record, 'ExecQty')) * (isBust ? -1n : 1n);
    const traded = valueIn(record, 'Side') === '1' ? sum.bought : sum.sold;
    traded.qty += qty;
    traded.value += qty * toUnits(valueIn(record, 'ExecutionPrice'));
    sum[isBust ? 'busts' : 'fills']++;
  }

  rows(): Total[] {
    const average = ({ qty, value }: Traded): string | null => (qty > 0n ? fromUnits(divideRounded(value, qty)) : null);
    return [...this.sums]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, { fills, busts, bought, sold }]) => ({
        name,
        fills,
        busts,
        boughtQty: String(bought.qty),
        boughtValue: fromUnits(bought.value),
        boughtAverage: average(bought),
        soldQty: String(sold.qty),
        soldValue: fromUnits(sold.value),
        soldAverage: average(sold),
        netQty: String(bought.qty - sold.qty),
      }));
  }

  private sumOf(name: string): Sum {
    const known = this.sums.get(name);
    if (known) return known;
    if (this.sums.size >= MOST_GROUPS && name !== OVERFLOW) return this.sumOf(OVERFLOW);
    const sum = { fills: 0, busts: 0, bought: { qty: 0n, value: 0n }, sold: { qty: 0n, value: 0n } };
    this.sums.set(detached(name), sum);
    return sum;
  }
}

const totalKeys = [
  'name',
  'fills',
  'busts',
  'boughtQty',
  'boughtValue',
  'boughtAverage',
  'soldQty',
  'soldValue',
  'soldAverage',
  'netQty',
] as const satisfies readonly (keyof Total)[];

export function totalsCsv(totals: readonly Total[]): string {
  return csvLines([totalKeys, ...totals.map((total) => totalKeys.map((key) => total[key]))]);
}
