import { formatMsOfDay, timeOfDay } from '../../new-york-time';
import type { UtpVersion } from './api-1.4';
import { combinationRules } from './combination-rules';
import { listedCode, noControlCharacters, required, senderRules, sideRules, symbolRules } from './field-rules';
import { type OrderFields, OrderType, Routing, TimeInForce } from './order-fields';
import { priceRules } from './price-rules';
import type { Rule } from './rule';
import { sizeRules } from './size-rules';

/** After this an MOC or LOC order is taken only if it offsets a published imbalance (section 4.3). */
export const closingCutOff: Readonly<Record<UtpVersion, number>> = {
  'utp-1.4': timeOfDay(15, 50),
  'utp-1.1': timeOfDay(15, 45),
};

/** These only warn: the outcome depends on the market's state, which the gateway does not report. */
const warnings: readonly Rule<OrderFields>[] = [
  {
    field: 'OrderType',
    broken: ({ OrderType: type }, { version, msOfDay }) =>
      (type === OrderType.marketOnClose || type === OrderType.limitOnClose) &&
      msOfDay >= closingCutOff[version] &&
      `after ${formatMsOfDay(closingCutOff[version]).slice(0, 5)} this is accepted only against a published imbalance`,
  },
  {
    field: 'TimeInForce',
    broken: (order, { msOfDay }) =>
      order.TimeInForce === TimeInForce.opening &&
      msOfDay >= timeOfDay(9, 30) &&
      'once the stock has opened, an on-open order is canceled',
  },
  {
    field: 'TimeInForce',
    only: 'utp-1.4',
    broken: (order) =>
      order.OrderType === OrderType.market &&
      order.TimeInForce === TimeInForce.ioc &&
      order.RoutingInstruction !== Routing.retailOnly &&
      'the specification lists IOC for limit orders only',
  },
];

/** Every rule for a D or G message, the plainest first. */
export const orderRules: readonly Rule<OrderFields>[] = [
  ...symbolRules,
  ...sideRules,
  ...senderRules,
  required('OrderType', 'an order type', 'R015'),
  required('OrderCapacity', 'a capacity', 'R017'),
  listedCode('OrderType', 'R015'),
  listedCode('OrderCapacity', 'R017', 4014),
  listedCode('TimeInForce', 'R022'),
  listedCode('ExecInst', 'R012'),
  listedCode('RoutingInstruction', 'R057'),
  listedCode('DOTReserve', 'R030', 4031),
  listedCode('SelfTradeType', 'R054'),
  listedCode('PriceScale', 'R016', 4012),
  noControlCharacters('ClientID', 'R028'),
  noControlCharacters('ClearingFirm', 'R047'),
  ...sizeRules,
  ...priceRules,
  ...combinationRules,
  ...warnings,
];
