import { grouped } from '../../decimal';
import { isBuy } from '../../orders/terms';
import { type OrderFields, sideOf } from './order-fields';
import { type Rule, type RuleContext, type Violation, violationsOf } from './rule';

export interface Amendment {
  readonly before: OrderFields;
  readonly after: OrderFields;
  /** Shares that have traded, busted ones included. */
  readonly tradedQty: number;
}

/** What a replace may not change about the order it names. */
const amendmentRules: readonly Rule<Amendment>[] = [
  {
    field: 'Symbol',
    reject: [4001, 'R020'],
    broken: ({ before, after }) =>
      after.Symbol !== before.Symbol && `the order is in ${before.Symbol}, and that cannot change`,
  },
  {
    field: 'Side',
    reject: [3000, 'R019'],
    broken: ({ before, after }) =>
      isBuy(sideOf(before.Side)) !== isBuy(sideOf(after.Side)) && 'a replace cannot change between buying and selling',
  },
  {
    field: 'OrderQty',
    reject: [4009, 'R014'],
    broken: ({ after, tradedQty }) =>
      tradedQty > 0 &&
      after.OrderQty <= tradedQty &&
      `the quantity is the total, and ${grouped(tradedQty)} have traded; cancel the order instead`,
  },
  {
    field: 'ExecInst',
    only: 'utp-1.1',
    reject: [3000, 'R012'],
    broken: ({ before, after }) => after.ExecInst !== before.ExecInst && 'a replace must repeat the order’s DNI or DNR',
  },
];

export function amendmentViolations(amendment: Amendment, context: RuleContext): Violation[] {
  return violationsOf(amendmentRules, amendment, context);
}
