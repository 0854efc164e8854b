/** The rules of a strategy's legs, wherever they are given, and of a strategy order. */
import { type Problem, refusal } from '../../problem';
import { counted } from '../../words';
import { spellsOutLegs } from './complex-symbols';
import {
  destinationRules,
  openCloseRule,
  partyRules,
  priceRules,
  quantityRule,
  required,
  seriesRules,
  validId,
} from './field-rules';
import { onlyAt } from './option-rules';
import {
  ExecInst,
  ExtendedExecInst,
  type LegFields,
  SecurityType,
  type StrategyFields,
  TimeInForce,
} from './order-fields';
import { itemViolations, type Rule, type RuleContext, violationsOf } from './rule';
import { underlyingOf } from './series';
import { FEWEST_LEGS, instrumentWords, legOf, MOST_LEGS } from './strategy';

/** A leg, with those before it. */
type PlacedLeg = LegFields & { readonly earlier: readonly LegFields[] };

const MOST_RATIO = 65_535;

function isStock(leg: LegFields): boolean {
  return leg.SecurityType === SecurityType.stock;
}

function forOptions(rule: Rule<LegFields>): Rule<LegFields> {
  return { ...rule, broken: (leg, context) => !isStock(leg) && rule.broken(leg, context) };
}

/** An option root drops the space of a stock's suffix: BRKB is on BRK B. */
function underlyingOfLeg(leg: LegFields, { underlyings }: RuleContext): string {
  return (isStock(leg) ? leg.Symbol : underlyingOf(leg.Symbol, underlyings)).replace(/[ .]/g, '');
}

const definitionRules: readonly Rule<PlacedLeg>[] = [
  required('Symbol', 'a symbol'),
  ...seriesRules.map(forOptions),
  required('Side', 'a side'),
  required('LegRatioQty', 'a ratio'),
  { field: 'LegRatioQty', broken: (leg) => leg.LegRatioQty > MOST_RATIO && 'a ratio goes up to 65,535' },
  {
    field: 'SecurityType',
    broken: (leg) => !isStock(leg) && leg.SecurityType !== SecurityType.option && 'a leg is OPT, or CS for stock',
  },
  { field: 'Symbol', broken: (leg) => isStock(leg) && leg.earlier.some(isStock) && 'only one leg can be stock' },
  {
    field: 'Symbol',
    broken: (leg) =>
      leg.earlier.some((other) => instrumentWords(legOf(other)) === instrumentWords(legOf(leg))) &&
      'this series is already a leg',
  },
  {
    field: 'Symbol',
    broken: (leg, context) => {
      const [first = leg] = leg.earlier;
      const underlying = underlyingOfLeg(first, context);
      return underlying !== '' && underlyingOfLeg(leg, context) !== underlying && `every leg must be on ${underlying}`;
    },
  },
];

const referenceRules: readonly Rule<PlacedLeg>[] = [
  validId('LegRefID', 'a leg’s id'),
  {
    field: 'LegRefID',
    broken: (leg) => leg.earlier.some((other) => other.LegRefID === leg.LegRefID) && 'each leg needs its own id',
  },
];

function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

const wholeRules: readonly Rule<readonly LegFields[]>[] = [
  { field: 'Legs', broken: (legs) => legs.length < FEWEST_LEGS && 'a strategy has at least two legs' },
  { field: 'Legs', broken: (legs) => legs.length > MOST_LEGS && 'a strategy has at most five legs' },
  {
    field: 'Legs',
    warns: true,
    broken: (legs) => {
      const divisor = legs.map((leg) => leg.LegRatioQty).reduce(greatestDivisor, 0);
      return divisor > 1 && `the ratios can all be divided by ${divisor}; put that into the quantity`;
    },
  },
];

function placed(legs: readonly LegFields[]): PlacedLeg[] {
  return legs.map((leg, index) => ({ ...leg, earlier: legs.slice(0, index) }));
}

/** For legs that are spelt out, as in a request for a complex symbol. */
export function definitionViolations(legs: readonly LegFields[], context: RuleContext, path = ''): Problem[] {
  return [
    ...violationsOf(wholeRules, legs, context, path),
    ...itemViolations(definitionRules, placed(legs), context, `${path}Legs`),
  ];
}

/** For the legs of an order, which are spelt out unless `symbol` names them. */
export function legViolations(legs: LegFields[], symbol: string, context: RuleContext, path = ''): Problem[] {
  const references = itemViolations(referenceRules, placed(legs), context, `${path}Legs`);
  const named = symbol !== '' && !spellsOutLegs({ Legs: legs });
  const defined = named ? context.symbolNamed?.(symbol)?.legs : undefined;
  const positions = legs.flatMap((leg, index) =>
    isStock(leg) || defined?.[index]?.kind === 'stock'
      ? []
      : violationsOf([openCloseRule], leg, context, `${path}Legs[${index}].`),
  );
  if (!named) return [...definitionViolations(legs, context, path), ...references, ...positions];
  const count =
    defined && defined.length !== legs.length
      ? [refusal('exchange-would-reject', `${symbol} has ${counted(defined.length, 'leg')}`, `${path}Legs`)]
      : violationsOf(wholeRules, legs, context, path);
  return [...count, ...references, ...positions];
}

export const strategyReplaceRules: readonly Rule<StrategyFields>[] = [
  ...destinationRules,
  quantityRule,
  ...priceRules(),
];

const strategyRules: readonly Rule<StrategyFields>[] = [
  ...strategyReplaceRules,
  required('OrderType', 'an order type'),
  ...partyRules,
  onlyAt('arca', 'ExecInst', 'PNP Plus orders', (order) => order.ExecInst === ExecInst.pnpPlus),
  {
    field: 'ExtendedExecInst',
    broken: (order) =>
      order.ExtendedExecInst === ExtendedExecInst.auction &&
      (order.TimeInForce === TimeInForce.gtx || order.TimeInForce === TimeInForce.opening) &&
      'a response or an opening-only order cannot start an auction',
  },
  {
    field: 'DeliverToCompID',
    warns: true,
    broken: (order) => order.DeliverToCompID !== '' && 'a strategy cannot be directed',
  },
];

export function strategyViolations(order: StrategyFields, context: RuleContext): Problem[] {
  return [...violationsOf(strategyRules, order, context), ...legViolations(order.Legs, order.ComplexSymbol, context)];
}
