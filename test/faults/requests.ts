/** Random orders and amendments, priced near enough to the house's quotes that about half of them trade. */
import type { UncheckedLine } from '#main/codec/encode';
import { intentOf, type Order } from '#main/orders/order';
import type { Venue } from '#main/simulator/venue';
import type { ProtocolId } from '#shared/protocol/protocol';
import { lineOf } from '#shared/protocol/ugw/variants';
import { option, ratioSpread, series } from '../main/rig/option-messages';
import { buy } from '../main/rig/stock-messages';
import type { Dice } from './dice';

export interface Requests {
  /** `tag` goes in the account field, and tells one of the trader's orders from another whatever its ids. */
  order(tag: string): UncheckedLine;
  amendment(order: Order): UncheckedLine;
  lot: number;
}

const [DAY, GTC, IOC] = ['0', '1', '3'];

function priceNear(dice: Dice, price: string, tickCents: number) {
  const ticks = Math.round((Number(price) * 100) / tickCents) + dice.between(-4, 4);
  return ((Math.max(1, ticks) * tickCents) / 100).toFixed(2);
}

function stockRequests(dice: Dice, protocol: ProtocolId): Requests {
  const qty = () => 100 * dice.between(1, 30);
  return {
    lot: 100,
    order(Account) {
      const [symbol, price] = dice.pick([
        ['IBM', '214.35'],
        ['KO', '61.02'],
      ]);
      const TimeInForce = dice.pick([DAY, DAY, DAY, IOC, protocol === 'utp-1.1' ? GTC : DAY]);
      const Side = dice.pick(['1', '2']);
      return buy({ Account, Symbol: symbol, Side, TimeInForce, OrderQty: qty(), Price: priceNear(dice, price, 1) });
    },
    amendment(order) {
      const { fields } = intentOf(order).line;
      const { Account, Side, TimeInForce, Price } = fields;
      const same = { ...buy().fields, Account, Symbol: fields.Symbol, Side, TimeInForce };
      return { type: 'G.1', fields: { ...same, OrderQty: qty(), Price: priceNear(dice, String(Price), 1) } };
    },
  };
}

function optionRequests(dice: Dice, venue: () => Venue): Requests {
  const qty = () => dice.between(1, 200);
  const bidFor = (strike: string) => Number(venue().book(`MSFT 15 Jan 27 ${strike} C`, 0).bid?.price ?? 10);
  return {
    lot: 1,
    order(Account) {
      const terms = { Account, OrderQty: qty(), TimeInForce: dice.pick([DAY, DAY, DAY, IOC, GTC]) };
      if (dice.oneIn(4)) {
        const net = ((Math.round((bidFor('450') - 2 * bidFor('460')) * 20) + dice.between(-4, 4)) / 20).toFixed(2);
        return ratioSpread({ ...terms, Price: net });
      }
      const strike = dice.pick(['450', '460']);
      const Price = priceNear(dice, String(bidFor(strike)), 5);
      return option({ ...terms, ...series(strike), Side: dice.pick(['1', '2']), Price });
    },
    amendment(order) {
      const { fields } = intentOf(order).line;
      const changed = { ...fields, ClOrdID: 0, OrderQty: qty() };
      if (order.terms.legs) return lineOf('G.5', changed);
      return lineOf(dice.pick(['G.1', 'G.1', 'G.3']), { ...changed, Price: priceNear(dice, String(fields.Price), 5) });
    },
  };
}

export function requestsFor(protocol: ProtocolId, dice: Dice, venue: () => Venue): Requests {
  return protocol === 'ugw' ? optionRequests(dice, venue) : stockRequests(dice, protocol);
}
