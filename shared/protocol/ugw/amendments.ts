/** What a replace makes of the order that it names, and what it may not change. No G message repeats a whole order. */
import { grouped } from '../../decimal';
import { type Problem, refusal } from '../../problem';
import { type ComplexSymbol, spellsOutLegs } from './complex-symbols';
import { optionRules } from './option-rules';
import {
  ExecInst,
  negated,
  type OptionFields,
  OrderType,
  type StrategyFields,
  TimeInForce,
  timeInForceOf,
} from './order-fields';
import { onePerField, type Rule, type RuleContext, violationsOf } from './rule';
import { seriesOf, seriesWords } from './series';
import { legOf, matchLegs } from './strategy';

export interface Amendment<Fields> {
  /** The order as it stands. A strategy has its legs spelt out, as `withLegsSpelt` gives them. */
  readonly before: Fields;
  /** The message id of the replace, and its own fields. */
  readonly variant: string;
  readonly replace: Fields;
  /** Contracts, or whole strategies, that have traded. */
  readonly tradedQty: number;
}

/** A fast replace changes only the quantity and the price, and keeps the order's id. */
export function isFastReplace(variant: string): boolean {
  return variant === 'G.3' || variant === 'G.7';
}

export function canReplaceFast(order: OptionFields): boolean {
  return order.ExecInst === ExecInst.pnp;
}

export function replacedOption({ before, variant, replace }: Omit<Amendment<OptionFields>, 'tradedQty'>): OptionFields {
  const { OrderQty, Price, PriceScale } = replace;
  const repriced = { ...before, OrderQty, Price, PriceScale };
  if (isFastReplace(variant)) return repriced;
  return {
    ...repriced,
    ClOrdID: replace.ClOrdID,
    OrderType: replace.OrderType || before.OrderType,
    StopPx: replace.StopPx,
    // G.1 has no room for the size to show, so a reserve order keeps its own.
    MaxFloor: variant === 'G.2' ? replace.MaxFloor : Math.min(before.MaxFloor, OrderQty),
    OpenClose: replace.OpenClose || before.OpenClose,
    Account: replace.Account || before.Account,
  };
}

/** G.6 and G.7 give the price in the sense of the complex symbol, which is why they need it. */
export function replacedStrategy(
  { before, variant, replace }: Omit<Amendment<StrategyFields>, 'tradedQty'>,
  symbol: ComplexSymbol | undefined,
): StrategyFields {
  const sells = !spellsOutLegs(replace) && symbol && matchLegs(before.Legs.map(legOf), symbol.legs)?.side === 'sell';
  const positionOf = (id: number): string | undefined => replace.Legs.find((leg) => leg.LegRefID === id)?.OpenClose;
  return {
    ...before,
    ClOrdID: isFastReplace(variant) ? before.ClOrdID : replace.ClOrdID,
    OrderQty: replace.OrderQty,
    Price: sells ? negated(replace.Price) : replace.Price,
    PriceScale: replace.PriceScale,
    ShortSellIndicator: replace.ShortSellIndicator || before.ShortSellIndicator,
    Legs: before.Legs.map((leg) => ({ ...leg, OpenClose: positionOf(leg.LegRefID) || leg.OpenClose })),
  };
}

const sharedRules: readonly Rule<Amendment<OptionFields | StrategyFields>>[] = [
  {
    field: 'ExDestination',
    broken: ({ before, replace }) =>
      replace.ExDestination !== before.ExDestination && `the order went to ${before.ExDestination}`,
  },
  {
    field: 'OrderQty',
    broken: ({ replace, tradedQty }) =>
      tradedQty > 0 &&
      replace.OrderQty <= tradedQty &&
      `the quantity is the total, and ${grouped(tradedQty)} have traded; cancel the order instead`,
  },
];

function unlessFast(rule: Rule<Amendment<OptionFields>>): Rule<Amendment<OptionFields>> {
  return { ...rule, broken: (change, context) => !isFastReplace(change.variant) && rule.broken(change, context) };
}

const standardOptionRules: readonly Rule<Amendment<OptionFields>>[] = [
  {
    field: 'Side',
    broken: ({ before, replace }) => replace.Side !== before.Side && 'a replace cannot change the side',
  },
  {
    field: 'ExecInst',
    broken: ({ before, replace }) => replace.ExecInst !== before.ExecInst && 'a replace must repeat the instruction',
  },
  {
    field: 'TimeInForce',
    broken: ({ before, replace }) =>
      ![TimeInForce.day, before.TimeInForce].includes(timeInForceOf(replace)) && 'the time in force cannot change',
  },
  {
    field: 'OrderType',
    broken: ({ before, replace }) =>
      replace.OrderType === OrderType.stop && before.OrderType !== OrderType.stop && 'an order cannot become a stop',
  },
];

const optionAmendmentRules: readonly Rule<Amendment<OptionFields>>[] = [
  ...sharedRules,
  {
    field: 'Symbol',
    broken: ({ before, replace }) => {
      const series = seriesWords(seriesOf(before));
      return seriesWords(seriesOf(replace)) !== series && `the order is in ${series}`;
    },
  },
  {
    field: 'type',
    broken: ({ before, variant }) =>
      isFastReplace(variant) && !canReplaceFast(before) && 'fast replace is for PNP orders only',
  },
  ...standardOptionRules.map(unlessFast),
];

export function optionAmendmentViolations(amendment: Amendment<OptionFields>, context: RuleContext): Problem[] {
  return onePerField([
    ...violationsOf(optionAmendmentRules, amendment, context),
    ...violationsOf(optionRules, replacedOption(amendment), context),
  ]);
}

export function strategyAmendmentViolations(amendment: Amendment<StrategyFields>, context: RuleContext): Problem[] {
  const { before, replace } = amendment;
  const symbol = context.symbolNamed?.(replace.ComplexSymbol);
  const legs = before.Legs.map(legOf);
  const same = spellsOutLegs(replace)
    ? matchLegs(legs, replace.Legs.map(legOf))?.side === 'buy'
    : !symbol || matchLegs(legs, symbol.legs) !== undefined;
  const changed = refusal('exchange-would-reject', 'a replace cannot change the legs', 'Legs');
  return [...violationsOf(sharedRules, amendment, context), ...(same ? [] : [changed])];
}
