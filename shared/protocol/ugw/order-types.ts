/** The order types of both venues' tables by name, each with the fields that make it what it is. */
import type { OptionVenue } from '../../settings/ugw-readings';
import { meaningOf } from '../fields';
import type { FieldValues } from '../message';
import { timesInForce } from './codes';
import {
  ExecInst,
  ExtendedExecInst,
  ExtendedPnp,
  hasPrice,
  isBold,
  isRepricing,
  type OptionFields,
  OrderType,
  type StrategyFields,
  TimeInForce,
  timeInForceOf,
} from './order-fields';

const { day, gtc, opening, ioc, fok, gtx } = TimeInForce;
const { market, limit, stop } = OrderType;
const pnp = { OrderType: limit, ExecInst: ExecInst.pnp };
const alo = { ...pnp, TimeInForce: day, ExtendedExecInst: ExtendedExecInst.alo };

export interface NamedOrderType<Fields> {
  readonly id: string;
  readonly name: string;
  /** For the blotter; the name where absent. */
  readonly short?: string;
  readonly hint: string;
  readonly only?: OptionVenue;
  /** The codes that mark this type. */
  readonly marks: Partial<Fields>;
  /** What else tells it from a type with the same codes. */
  readonly when?: (order: Fields) => boolean;
  /** The times in force to choose from, where the marks leave it open. */
  readonly times?: readonly string[];
}

export interface OptionOrderType extends NamedOrderType<OptionFields> {
  readonly group: 'Basic' | 'Immediate' | 'Post only' | 'Auction' | 'Handling';
  /** Without a price, an `optional` type goes as a market order. */
  readonly price: 'limit' | 'optional' | 'none';
  readonly asks?: 'stop-price' | 'show-size' | 'price-acks' | 'market-maker' | 'bold';
}

export type StrategyOrderType = NamedOrderType<StrategyFields>;

export const limitOrder: OptionOrderType = {
  id: 'limit',
  name: 'Limit',
  group: 'Basic',
  hint: 'Trades at the limit or better, routing to a better price elsewhere.',
  marks: { OrderType: limit },
  price: 'limit',
  times: [day, gtc],
};

export const optionOrderTypes: readonly OptionOrderType[] = [
  limitOrder,
  {
    id: 'market',
    name: 'Market',
    group: 'Basic',
    hint: 'Trades at the best price to be had.',
    marks: { OrderType: market },
    price: 'none',
    times: [day],
  },
  {
    id: 'stop',
    name: 'Stop',
    group: 'Basic',
    hint: 'Becomes a market order once the option trades or is quoted at the stop price.',
    marks: { OrderType: stop },
    price: 'none',
    asks: 'stop-price',
    times: [day, gtc],
  },
  {
    id: 'stop-limit',
    name: 'Stop limit',
    group: 'Basic',
    hint: 'Becomes a limit order once the option trades or is quoted at the stop price.',
    marks: { OrderType: stop },
    when: hasPrice,
    price: 'limit',
    asks: 'stop-price',
    times: [day, gtc],
  },
  {
    id: 'reserve',
    name: 'Reserve',
    group: 'Basic',
    only: 'arca',
    hint: 'Shows only part of its size at a time.',
    marks: { OrderType: limit },
    when: (order) => order.MaxFloor > 0,
    price: 'limit',
    asks: 'show-size',
    times: [day, gtc],
  },
  {
    id: 'aon',
    name: 'All or none (AON)',
    short: 'AON',
    group: 'Basic',
    hint: 'Waits until it can trade in full. Stays after a disconnection or a bulk cancel.',
    marks: { ExecInst: ExecInst.allOrNone },
    price: 'optional',
    times: [day, gtc],
  },
  {
    id: 'ioc',
    name: 'Immediate or cancel (IOC)',
    short: 'Limit IOC',
    group: 'Immediate',
    hint: 'Trades what it can at once on this exchange, and cancels the rest.',
    marks: { OrderType: limit, TimeInForce: ioc },
    price: 'limit',
  },
  {
    id: 'fok',
    name: 'Fill or kill (FOK)',
    short: 'Limit FOK',
    group: 'Immediate',
    hint: 'Trades in full at once, or not at all.',
    marks: { OrderType: limit, TimeInForce: fok },
    price: 'limit',
  },
  {
    id: 'now',
    name: 'NOW',
    group: 'Immediate',
    hint: 'An IOC that may also route to exchanges that answer at once.',
    marks: { OrderType: limit, TimeInForce: ioc, ExecInst: ExecInst.now },
    price: 'limit',
  },
  {
    id: 'iso',
    name: 'Intermarket sweep (ISO)',
    short: 'ISO',
    group: 'Immediate',
    hint: 'An IOC that ignores other exchanges’ quotes. You must sweep those yourself.',
    marks: { OrderType: limit, TimeInForce: ioc, ExecInst: ExecInst.iso, ISO: 'Y' },
    price: 'limit',
  },
  {
    id: 'pnp',
    name: 'Post no preference (PNP)',
    short: 'PNP',
    group: 'Post only',
    hint: 'Never routes. Canceled if it would lock or cross another exchange.',
    marks: pnp,
    price: 'limit',
    times: [day, gtc, ioc],
  },
  {
    id: 'pnp-blind',
    name: 'PNP Blind',
    group: 'Post only',
    hint: 'Never routes. Works at another exchange’s quote, unseen, rather than lock it.',
    marks: { ...pnp, ExtendedPNP: ExtendedPnp.blind },
    price: 'limit',
    times: [day, gtc],
  },
  {
    id: 'pnp-light',
    name: 'PNP Light Only',
    short: 'PNP Light',
    group: 'Post only',
    only: 'arca',
    hint: 'A PNP that is canceled rather than trade with undisplayed interest.',
    marks: { ...pnp, ExtendedPNP: ExtendedPnp.light },
    price: 'limit',
    times: [day, gtc],
  },
  {
    id: 'pnp-repricing',
    name: 'Re-pricing PNP',
    group: 'Post only',
    hint: 'Never routes. Shows one increment away rather than lock another exchange.',
    marks: { ...pnp, TimeInForce: day },
    when: isRepricing,
    price: 'limit',
    asks: 'price-acks',
  },
  {
    id: 'alo',
    name: 'Add liquidity only (ALO)',
    short: 'ALO',
    group: 'Post only',
    only: 'arca',
    hint: 'Rejected if it would trade, lock or cross on arrival.',
    marks: alo,
    price: 'limit',
  },
  {
    id: 'alo-repricing',
    name: 'Re-pricing ALO',
    group: 'Post only',
    only: 'arca',
    hint: 'Posts one increment away rather than trade or lock on arrival.',
    marks: alo,
    when: isRepricing,
    price: 'limit',
    asks: 'price-acks',
  },
  {
    id: 'opening',
    name: 'Opening only',
    group: 'Auction',
    hint: 'Trades only in the next opening or reopening auction.',
    marks: { TimeInForce: opening },
    price: 'optional',
  },
  {
    id: 'gtx',
    name: 'CUBE response (GTX)',
    short: 'GTX',
    group: 'Auction',
    only: 'american',
    hint: 'Answers a running CUBE auction, and ends with it.',
    marks: { OrderType: limit, TimeInForce: gtx },
    price: 'limit',
  },
  {
    id: 'directed',
    name: 'Directed',
    group: 'Handling',
    only: 'american',
    hint: 'A limit order sent to the market maker that you name.',
    marks: { OrderType: limit },
    when: (order) => order.DeliverToCompID !== '',
    price: 'limit',
    asks: 'market-maker',
    times: [day, gtc],
  },
  {
    id: 'bold',
    name: 'BOLD',
    group: 'Handling',
    hint: 'Shown to the exchange’s members, who may match a better price elsewhere, before it routes.',
    marks: {},
    when: isBold,
    price: 'optional',
    asks: 'bold',
    times: [day],
  },
];

export const limitStrategy: StrategyOrderType = {
  id: 'limit',
  name: 'Limit',
  hint: 'Trades whole strategies at the net price or better.',
  marks: {},
  times: [day, gtc, ioc, opening],
};

export const strategyOrderTypes: readonly StrategyOrderType[] = [
  limitStrategy,
  {
    id: 'aon',
    name: 'All or none (AON)',
    short: 'AON',
    hint: 'Waits until it can trade in full. Stays after a disconnection or a bulk cancel.',
    marks: { ExecInst: ExecInst.allOrNone },
    times: [day, gtc, ioc],
  },
  {
    id: 'pnp-plus',
    name: 'PNP Plus',
    only: 'arca',
    hint: 'Stays one increment inside the legs’ own markets, and never trades with them.',
    marks: { ExecInst: ExecInst.pnpPlus },
    times: [day, gtc],
  },
  {
    id: 'auction',
    name: 'Complex order auction',
    short: 'Auction',
    hint: 'Invites responses for a better price before it trades or rests.',
    marks: { ExtendedExecInst: ExtendedExecInst.auction },
    times: [day, gtc, ioc],
  },
  {
    id: 'gtx',
    name: 'Auction response (GTX)',
    short: 'GTX',
    hint: 'Answers a running auction, and ends with it.',
    marks: { TimeInForce: gtx },
  },
];

export function offeredAt<Type extends { readonly only?: OptionVenue }>(
  types: readonly Type[],
  venue: OptionVenue,
): Type[] {
  return types.filter((type) => !type.only || type.only === venue);
}

/** An instruction says more about an order than its time in force does. */
const weights: Readonly<Record<string, number>> = { ExtendedExecInst: 16, ExtendedPNP: 8, ExecInst: 4, TimeInForce: 1 };

function specificity<Fields>({ marks, when }: NamedOrderType<Fields>): number {
  return Object.keys(marks).reduce((sum, name) => sum + (weights[name] ?? 0), when ? 6 : 0);
}

function mostSpecific<Fields extends OptionFields | StrategyFields, Type extends NamedOrderType<Fields>>(
  types: readonly Type[],
): (order: Fields) => Type | undefined {
  const ranked = [...types].sort((a, b) => specificity(b) - specificity(a));
  return (order) => {
    const values: FieldValues = { ...order, TimeInForce: timeInForceOf(order) };
    return ranked.find(
      ({ marks, when }) =>
        Object.entries(marks).every(([name, code]) => values[name] === code) && (when?.(order) ?? true),
    );
  };
}

export const optionTypeOf = mostSpecific<OptionFields, OptionOrderType>(optionOrderTypes);
export const strategyTypeOf = mostSpecific<StrategyFields, StrategyOrderType>(strategyOrderTypes);

function typeWords<Fields>(type: NamedOrderType<Fields> | undefined, order: OptionFields | StrategyFields): string {
  if (!type) return `Type ${order.OrderType}`;
  const time = type.times ? ` ${meaningOf(timesInForce, timeInForceOf(order)) ?? order.TimeInForce}` : '';
  return (type.short ?? type.name) + time;
}

/** "Reserve Day", "Limit FOK". */
export function optionTypeWords(order: OptionFields): string {
  return typeWords(optionTypeOf(order), order);
}

export function strategyTypeWords(order: StrategyFields): string {
  return typeWords(strategyTypeOf(order), order);
}
