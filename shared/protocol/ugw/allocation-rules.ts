/** The rules of J.1, which splits one CUBE trade. */
import { grouped } from '../../decimal';
import type { Problem } from '../../problem';
import { destinationRules, openCloseRule, partyRules, quantityRule, required, seriesRules } from './field-rules';
import {
  type AllocationFields,
  Capacity,
  type CrossSideFields,
  isZero,
  type OptionSide,
  type SplitFields,
} from './order-fields';
import { itemViolations, type Rule, type RuleContext, violationsOf } from './rule';
import { type Series, seriesOf, seriesWords } from './series';

export const MOST_SPLITS = 10;

/** One fill of one side of a CUBE. */
export interface CubeTrade {
  readonly series: Series;
  readonly quantity: number;
  readonly arcaExId: string;
  /** The side of the cross that was filled. */
  readonly order: CrossSideFields;
  /** The side of the cross's contra order, which is what J.1 asks for whichever order is split. */
  readonly contraSide: OptionSide;
  readonly allocated: boolean;
}

/** J.1 carries the ArcaExID, which is text, as a 64-bit number. */
export function allocationExecId(arcaExId: string): string | undefined {
  return /^\d{1,20}$/.test(arcaExId) && BigInt(arcaExId) < 2n ** 64n ? String(BigInt(arcaExId)) : undefined;
}

export function allocatedQty({ Allocs }: AllocationFields): number {
  return Allocs.reduce((sum, split) => sum + split.AllocQty, 0);
}

const allocationRules: readonly Rule<AllocationFields>[] = [
  ...destinationRules,
  ...seriesRules,
  quantityRule,
  required('Side', 'the contra order’s side'),
  required('ClOrdID', 'the id of the order that traded'),
  { field: 'ExecID', broken: ({ ExecID }) => isZero(ExecID) && 'the trade’s ArcaExID is required' },
  { field: 'Allocs', broken: ({ Allocs }) => Allocs.length > MOST_SPLITS && 'a trade splits at most ten ways' },
  {
    field: 'Allocs',
    broken: (allocation) =>
      allocatedQty(allocation) !== allocation.OrderQty &&
      `splits total ${grouped(allocatedQty(allocation))}, not ${grouped(allocation.OrderQty)}`,
  },
];

const splitRules: readonly Rule<SplitFields>[] = [required('AllocQty', 'a quantity'), openCloseRule, ...partyRules];

export function allocationViolations(allocation: AllocationFields, context: RuleContext): Problem[] {
  return [
    ...violationsOf(allocationRules, allocation, context),
    ...itemViolations(splitRules, allocation.Allocs, context, 'Allocs'),
  ];
}

/** What an allocation gets wrong about the trade that it names. */
export function tradeViolations(
  allocation: AllocationFields,
  trade: Omit<CubeTrade, 'arcaExId' | 'contraSide'>,
): Problem[] {
  const { ClOrdID, CustomerOrFirm } = trade.order;
  const series = seriesWords(trade.series);
  const rules: Rule<AllocationFields>[] = [
    { field: 'ExecID', broken: () => trade.allocated && 'this trade is already allocated' },
    { field: 'Symbol', broken: (given) => seriesWords(seriesOf(given)) !== series && `the trade is in ${series}` },
    { field: 'ClOrdID', broken: (given) => given.ClOrdID !== ClOrdID && `the trade is order ${ClOrdID}’s` },
    {
      field: 'OrderQty',
      broken: (given) => given.OrderQty !== trade.quantity && `the trade is for ${grouped(trade.quantity)}`,
    },
  ];
  const capacityRule: Rule<SplitFields> = {
    field: 'CustomerOrFirm',
    broken: (split) =>
      CustomerOrFirm === Capacity.customer &&
      split.CustomerOrFirm === Capacity.firm &&
      'a customer’s trade cannot become the firm’s',
  };
  return [...violationsOf(rules, allocation, {}), ...itemViolations([capacityRule], allocation.Allocs, {}, 'Allocs')];
}
