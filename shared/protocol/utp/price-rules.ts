import { exactScale, toUnits, UNITS_PER_DOLLAR } from '../../decimal';
import { hasOffset, hasPrice, isMidpoint, type OrderFields, OrderType, Routing } from './order-fields';
import type { Rule } from './rule';

const MOST_PRICE_CHARACTERS = 10;
/** The highest of Pillar's three ceilings. The lower two depend on a symbol's scale, which only market data gives. */
const PILLAR_PRICE_CEILING = toUnits('999999.99');

function needsPrice({ OrderType: type }: OrderFields): boolean {
  return type === OrderType.limit || type === OrderType.limitOnClose || type === OrderType.stop;
}

function isRpi(order: OrderFields): boolean {
  return order.RoutingInstruction === Routing.retailProvider;
}

function price(broken: Rule<OrderFields>['broken']): Rule<OrderFields> {
  return { field: 'Price', reject: [4012, 'R016'], broken };
}

function offset(broken: Rule<OrderFields>['broken']): Rule<OrderFields> {
  return { field: 'OffsetPrice', reject: [3000, 'R058'], broken };
}

export const priceRules: readonly Rule<OrderFields>[] = [
  price((order) => needsPrice(order) && !hasPrice(order) && 'a price above zero is required'),
  price((order) => !needsPrice(order) && hasPrice(order) && 'a market order takes no price'),
  // With a null scale the gateway would read 214.35 as 21,435.
  price((order) => hasPrice(order) && order.PriceScale === '' && 'a price needs its PriceScale'),
  price((order) => isRpi(order) && exactScale(order.Price) > 3 && 'an RPI price is a multiple of $0.001'),
  price(
    (order) =>
      !isRpi(order) &&
      toUnits(order.Price) >= UNITS_PER_DOLLAR &&
      exactScale(order.Price) > 2 &&
      'from $1.00 up, a price is a whole number of cents',
  ),
  price((order) => exactScale(order.Price) > 4 && 'a price has at most four decimals'),
  price(
    (order) =>
      isMidpoint(order) && toUnits(order.Price) <= UNITS_PER_DOLLAR && 'a midpoint order is priced above $1.00',
  ),
  {
    ...price((order) => toUnits(order.Price) > PILLAR_PRICE_CEILING && 'the highest price is $999,999.99'),
    only: 'utp-1.4',
  },
  price(
    (order) => order.Price.length > MOST_PRICE_CHARACTERS && 'a price has at most 10 characters, counting the point',
  ),
  price((order) => order.Symbol === 'BRK A' && Number(order.PriceScale) > 2 && 'BRK A takes at most two decimals'),

  offset((order) => isRpi(order) && !hasOffset(order) && 'an RPI order needs an offset, which may be zero'),
  offset((order) => !isRpi(order) && toUnits(order.OffsetPrice) > 0n && 'only an RPI order takes an offset'),
  offset((order) => exactScale(order.OffsetPrice) > 3 && 'an offset is a multiple of $0.001'),
];
