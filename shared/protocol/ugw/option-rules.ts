/** The rules of a single-leg order, from the D.2 and D.3 tables and the two venues' tables of order types. */
import { exactScale } from '../../decimal';
import type { OptionVenue } from '../../settings/ugw-readings';
import {
  destinationRules,
  isMarketMaker,
  openCloseRule,
  partyRules,
  priceRules,
  quantityRule,
  required,
  seriesRules,
} from './field-rules';
import {
  ExecInst,
  ExtendedPnp,
  hasPrice,
  isAlo,
  isRepricing,
  isZero,
  type OptionFields,
  OrderType,
  TimeInForce,
  timeInForceOf,
  venueOf,
  venues,
} from './order-fields';
import type { Rule } from './rule';

type OptionRule = Rule<OptionFields>;

const isLimit = (order: OptionFields): boolean => order.OrderType === OrderType.limit;
const isStop = (order: OptionFields): boolean => order.OrderType === OrderType.stop;
const isIoc = (order: OptionFields): boolean => order.TimeInForce === TimeInForce.ioc;
const isDayOrder = (order: OptionFields): boolean => timeInForceOf(order) === TimeInForce.day;
const isPnp = (order: OptionFields): boolean => order.ExecInst === ExecInst.pnp;
const isReserve = (order: OptionFields): boolean => order.MaxFloor > 0;
const canWait = (order: OptionFields): boolean => isDayOrder(order) || order.TimeInForce === TimeInForce.gtc;

export function onlyAt<Fields extends { readonly ExDestination: number }>(
  venue: OptionVenue,
  field: string,
  what: string,
  applies: (fields: Fields) => boolean,
): Rule<Fields> {
  return {
    field,
    broken: (fields) =>
      applies(fields) && venueOf(fields.ExDestination) !== venue && `only ${venues[venue].name} has ${what}`,
  };
}

const priceAndStopRules: readonly OptionRule[] = [
  ...priceRules(),
  { field: 'Price', broken: (order) => isLimit(order) && !hasPrice(order) && 'a limit order needs a price' },
  {
    field: 'Price',
    broken: (order) => order.OrderType === OrderType.market && hasPrice(order) && 'a market order has no price',
  },
  { field: 'StopPx', broken: (order) => isStop(order) && isZero(order.StopPx) && 'a stop order needs a stop price' },
  {
    field: 'StopPx',
    broken: (order) => !isStop(order) && !isZero(order.StopPx) && 'only a stop order has a stop price',
  },
  {
    field: 'StopPx',
    broken: (order) => isStop(order) && exactScale(order.StopPx) > 2 && 'a stop price has at most two decimals',
  },
  {
    field: 'StopPx',
    broken: (order) => isStop(order) && Number(order.StopPx) > 99_999 && 'a stop price goes up to 99,999',
  },
];

const timeRules: readonly OptionRule[] = [
  {
    field: 'TimeInForce',
    broken: (order) =>
      order.OrderType === OrderType.market &&
      !canWait(order) &&
      order.TimeInForce !== TimeInForce.opening &&
      'IOC, FOK and GTX orders need a limit',
  },
  { field: 'TimeInForce', broken: (order) => isStop(order) && !canWait(order) && 'a stop order is Day or GTC' },
  { field: 'TimeInForce', broken: (order) => isReserve(order) && !canWait(order) && 'a reserve order is Day or GTC' },
  {
    field: 'TimeInForce',
    broken: (order) =>
      (isAlo(order) || isRepricing(order)) && !isDayOrder(order) && 'ALO and re-pricing orders are Day only',
  },
  { field: 'TimeInForce', broken: (order) => order.ExecInst === ExecInst.now && !isIoc(order) && 'a NOW order is IOC' },
  { field: 'TimeInForce', broken: (order) => order.ExecInst === ExecInst.iso && !isIoc(order) && 'an ISO is IOC' },
  { field: 'ExpireTime', broken: (order) => order.ExpireTime !== '' && 'the gateway takes no timed orders' },
];

const instructionRules: readonly OptionRule[] = [
  {
    field: 'ISO',
    broken: (order) => order.ExecInst === ExecInst.iso && order.ISO !== 'Y' && 'an ISO needs ISO set to Y',
  },
  {
    field: 'ExecInst',
    broken: (order) => order.ISO === 'Y' && order.ExecInst !== ExecInst.iso && 'an ISO needs ExecInst f',
  },
  { field: 'OrderType', broken: (order) => isPnp(order) && !isLimit(order) && 'a PNP order is a limit order' },
  onlyAt('arca', 'ExtendedExecInst', 'ALO orders', isAlo),
  { field: 'ExecInst', broken: (order) => isAlo(order) && !isPnp(order) && 'an ALO order needs ExecInst 6, PNP' },
  onlyAt('arca', 'ExtendedPNP', 'PNP Light Only orders', (order) => order.ExtendedPNP === ExtendedPnp.light),
  {
    field: 'ExtendedPNP',
    broken: (order) => order.ExtendedPNP !== '' && !isPnp(order) && 'this refines a PNP order, which has ExecInst 6',
  },
  {
    field: 'ExtendedPNP',
    broken: (order, { reports }) =>
      order.ExtendedPNP === ExtendedPnp.repricingWithAcks &&
      reports === 'concise' &&
      'display-price updates need a session with verbose reports',
  },
  onlyAt('american', 'DeliverToCompID', 'directed orders', (order) => order.DeliverToCompID !== ''),
  {
    field: 'DeliverToCompID',
    broken: (order) => order.DeliverToCompID !== '' && !isLimit(order) && 'a directed order is a limit order',
  },
];

const sizeRules: readonly OptionRule[] = [
  quantityRule,
  onlyAt('arca', 'MaxFloor', 'reserve orders', isReserve),
  { field: 'MaxFloor', broken: (order) => isReserve(order) && !isLimit(order) && 'a reserve order is a limit order' },
  {
    field: 'MaxFloor',
    broken: (order) => order.MaxFloor > order.OrderQty && 'an order cannot show more than its size',
  },
  {
    field: 'MaxFloor',
    broken: (order) =>
      isReserve(order) &&
      (order.ExecInst === ExecInst.allOrNone || (isAlo(order) && order.ExtendedPNP === ExtendedPnp.blind)) &&
      'an all-or-none or blind ALO order cannot have a reserve',
  },
  { field: 'MinQty', broken: (order) => order.MinQty > order.OrderQty && 'the minimum is more than the order' },
];

const selfTradeRules: readonly OptionRule[] = [
  {
    field: 'NoSelfTrade',
    warns: true,
    broken: (order) =>
      order.NoSelfTrade !== '' && !isMarketMaker(order) && 'self-trade prevention works only for market makers',
  },
  {
    field: 'NoSelfTrade',
    warns: true,
    broken: (order) =>
      order.NoSelfTrade !== '' && order.ClearingFirm !== '' && 'self-trade prevention does not apply with a CMTA',
  },
];

/** The tables keep these fields from the gateway's days as an equities gateway too. */
const leftoverRules = (['Rule80A', 'MinQty', 'DisplayRange', 'DiscretionOffset', 'PegDifference'] as const).map(
  (field): OptionRule => ({
    field,
    warns: true,
    broken: (order) => !!order[field] && /[^0.]/.test(String(order[field])) && 'no options order type uses this field',
  }),
);

/** What a replace must get right whatever order it names. */
export const optionReplaceRules: readonly OptionRule[] = [
  ...destinationRules,
  ...seriesRules,
  quantityRule,
  ...priceRules(),
];

/** Every rule for a new order, and for what a replace makes of one; the plainest first. */
export const optionRules: readonly OptionRule[] = [
  ...destinationRules,
  ...seriesRules,
  required('Side', 'a side'),
  required('OrderType', 'an order type'),
  openCloseRule,
  ...partyRules,
  ...sizeRules,
  ...priceAndStopRules,
  ...timeRules,
  ...instructionRules,
  ...selfTradeRules,
  ...leftoverRules,
];
