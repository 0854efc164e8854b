/** BillingRate and BillingIndicator (section 6.11, and the liquidity table of the Pillar gateway comparison). */
import type { UtpVersion } from '#shared/protocol/utp/api-1.4';
import { isMidpoint, RETAIL_DESIGNATION } from '#shared/protocol/utp/order-fields';
import { type BookOrder, hasLimit, type StockOrder } from './stock-order';

/** Routed orders trade on NYSE Arca. */
export const AWAY_MARKET = 'P';

/** How one order came to trade. `shownQty` is what a provider displayed of the shares that traded. */
export type Role =
  | { readonly as: 'taker'; readonly from: BookOrder }
  | { readonly as: 'provider'; readonly shownQty: number }
  | { readonly as: 'opening' | 'closing' | 'routed' };

/** The least displayed size of tiers 1 to 6. */
const tierFloors = [1, 100, 2000, 5000, 10_000, 20_000];

export function billingRateOf(version: UtpVersion, order: StockOrder, role: Role): string {
  const { fields, carried } = order.entry;
  const older = version === 'utp-1.1';
  const retail = !older && fields.SenderSubID === RETAIL_DESIGNATION;
  switch (role.as) {
    case 'routed':
      return AWAY_MARKET;
    case 'opening':
      return carried ? '4' : '5';
    case 'closing': {
      const { auction } = order.handling;
      if (older) return auction === 'closing' || !hasLimit(order) ? '7' : '6';
      if (auction === 'offset') return '15';
      return hasLimit(order) ? (auction ? '7' : '6') : '4';
    }
    case 'taker':
      if (role.from.handling.rests === 'rpi') return '9';
      return isMidpoint(fields) ? (retail ? '14' : '11') : '1';
    case 'provider': {
      const rate = order.handling.rests === 'rpi' ? '8' : isMidpoint(fields) ? '12' : retail ? '13' : '2';
      if (older) return `${rate}/${tierFloors.filter((floor) => role.shownQty >= floor).length}`;
      return role.shownQty > 0 ? rate : `${rate}/0`;
    }
  }
}

/** The one-character field shows a midpoint order as a plain taker or provider, and is null for what it cannot hold. */
export function billingIndicatorOf(billingRate: string): string {
  const slash = billingRate.indexOf('/');
  const rate = slash < 0 ? billingRate : billingRate.slice(0, slash);
  if (rate === '11') return '1';
  if (rate === '12') return '2';
  return rate.length === 1 && rate !== AWAY_MARKET ? rate : '';
}
