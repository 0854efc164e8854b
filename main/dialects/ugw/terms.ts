import { asPrice } from '#shared/decimal';
import type { Leg, OrderLeg, OrderTerms } from '#shared/orders/terms';
import { spellsOutLegs } from '#shared/protocol/ugw/complex-symbols';
import {
  hasPrice,
  isZero,
  negated,
  type OptionFields,
  OrderType,
  type StrategyFields,
  sideOf,
  TimeInForce,
} from '#shared/protocol/ugw/order-fields';
import { optionTypeWords, strategyTypeWords } from '#shared/protocol/ugw/order-types';
import { multiplierOf, STANDARD_CONTRACT_SIZE, seriesOf, seriesWords, underlyingOf } from '#shared/protocol/ugw/series';
import { instrumentWords, type LegDefinition, legOf, paidFor } from '#shared/protocol/ugw/strategy';
import { strategyName } from '#shared/protocol/ugw/strategy-names';
import type { Recall } from '../dialect';

const immediateTimes: readonly string[] = [TimeInForce.ioc, TimeInForce.fok];

function sharedTerms(
  order: OptionFields | StrategyFields,
): Pick<OrderTerms, 'orderQty' | 'firm' | 'account' | 'carriesOver' | 'immediate'> {
  return {
    orderQty: order.OrderQty,
    firm: order.CompanyGroupID,
    account: order.Account,
    carriesOver: order.TimeInForce === TimeInForce.gtc,
    immediate: immediateTimes.includes(order.TimeInForce),
  };
}

export function optionTerms(order: OptionFields, recall: Recall | undefined): OrderTerms {
  const stop = order.OrderType === OrderType.stop && !isZero(order.StopPx) ? asPrice(order.StopPx) : null;
  return {
    symbol: order.Symbol,
    ...sharedTerms(order),
    series: seriesWords(seriesOf(order)),
    underlying: underlyingOf(order.Symbol, recall?.underlyings()),
    multiplier: multiplierOf(order),
    side: sideOf(order.Side),
    price: hasPrice(order) ? asPrice(order.Price) : stop,
    ...(stop && hasPrice(order) && { stopPrice: stop }),
    type: optionTypeWords(order),
  };
}

export function plainLeg(fields: LegDefinition): Leg {
  const leg = legOf(fields);
  return {
    symbol: fields.Symbol,
    series: leg.kind === 'option' ? instrumentWords(leg) : null,
    side: leg.side,
    ratio: leg.ratio,
  };
}

/** `order` has its legs spelt out where they are known. `sent` is how it was first put, which its row keeps. */
export function strategyTerms(
  order: StrategyFields,
  sent: Pick<OrderTerms, 'side' | 'complexSymbol'>,
  recall: Recall | undefined,
): OrderTerms {
  const known = spellsOutLegs(order);
  const legs = order.Legs.map((fields): OrderLeg => {
    const ref = String(fields.LegRefID);
    const leg: Leg = known ? plainLeg(fields) : { symbol: '', series: `Leg ${ref}`, side: 'unknown', ratio: 1 };
    return { ref, multiplier: leg.series === null ? 1 : multiplierOf(fields), ...leg };
  });
  const option = legs.find(({ series }) => series !== null);
  const paid = paidFor(order.Price, recall?.creditSign());
  return {
    symbol: option?.symbol || order.ComplexSymbol,
    ...sharedTerms(order),
    underlying: underlyingOf(option?.symbol ?? '', recall?.underlyings()),
    multiplier: option?.multiplier ?? STANDARD_CONTRACT_SIZE,
    side: sent.side,
    price: asPrice(known && sent.side === 'sell' ? negated(paid) : paid),
    type: strategyTypeWords(order),
    legs,
    ...(sent.complexSymbol && { complexSymbol: sent.complexSymbol }),
    ...(known && { strategy: { ...strategyName(order.Legs.map(legOf)), netPrice: asPrice(paid) } }),
  };
}
