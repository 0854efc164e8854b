/** The reasons to refuse a request that depend on the market's state. The rest are in shared/protocol/utp. */

import { isBuy } from '#shared/orders/terms';
import type { UtpVersion } from '#shared/protocol/utp/api-1.4';
import {
  isClosingOrder,
  type OrderFields,
  OrderType,
  Routing,
  sideOf,
  TimeInForce,
  timeInForceOf,
} from '#shared/protocol/utp/order-fields';
import type { Market } from './market';
import { ticksOf } from './prices';
import type { Rejection } from './replies';
import type { Stage } from './schedule';
import type { StockOrder } from './stock-order';

/** How far through the last sale a limit may be. */
const PRICE_BAND = 0.1;

export interface Conditions {
  readonly version: UtpVersion;
  readonly stage: Stage;
  readonly testSymbols: readonly string[];
  readonly testFirms: readonly string[];
}

/** `replaces` is the order that these fields would take the place of. */
export function refusalOf(
  fields: OrderFields,
  market: Market,
  conditions: Conditions,
  replaces?: OrderFields,
): Rejection | undefined {
  if (market.phase === 'closed') return [4004, 'R083'];
  return (
    testRefusal(fields, conditions) ??
    (market.hasAuctions ? cutOffRefusal(fields, market, conditions, replaces) : unlistedRefusal(fields, conditions)) ??
    bandRefusal(fields, market)
  );
}

/** Whether it is too late to cancel or replace an on-close order (section 4.3). */
export function isFrozen({ handling: { auction } }: StockOrder, { stage, version }: Conditions): boolean {
  return stage === 'frozen' && (auction === 'closing' || (auction === 'offset' && version === 'utp-1.1'));
}

function testRefusal(fields: OrderFields, { version, testSymbols, testFirms }: Conditions): Rejection | undefined {
  if (testSymbols.includes(fields.Symbol))
    return timeInForceOf(fields) === TimeInForce.day ? undefined : [4033, 'R022'];
  return version === 'utp-1.4' && testFirms.includes(fields.OnBehalfOfCompID) ? [4038, 'R080'] : undefined;
}

function unlistedRefusal(fields: OrderFields, { version }: Conditions): Rejection | undefined {
  if (fields.TimeInForce === TimeInForce.opening) return [4013, 'R022'];
  if (fields.RoutingInstruction === Routing.closingOffset) return [4018, 'R057'];
  const allowed = version === 'utp-1.4' ? !isClosingOrder(fields) : fields.OrderType === OrderType.limit;
  return allowed ? undefined : [4032, 'R015'];
}

function cutOffRefusal(
  fields: OrderFields,
  { imbalance }: Market,
  { stage, version }: Conditions,
  replaces: OrderFields | undefined,
): Rejection | undefined {
  if (stage !== 'cut-off' && stage !== 'frozen') return undefined;
  if (fields.OrderType !== OrderType.marketOnClose && fields.OrderType !== OrderType.limitOnClose) return undefined;
  // The gateway cannot tell a legitimate error from any other reason, so it takes any change that adds no shares.
  const corrects = replaces?.OrderType === fields.OrderType && fields.OrderQty <= replaces.OrderQty;
  const offsets = imbalance === (isBuy(sideOf(fields.Side)) ? 'sell' : 'buy');
  if (corrects || (offsets && (stage === 'cut-off' || version === 'utp-1.4'))) return undefined;
  return version === 'utp-1.4' ? [4004, 'R142'] : [4004, 'R142', 'Too late for an on-close order'];
}

function bandRefusal(fields: OrderFields, { house, reference }: Market): Rejection | undefined {
  if (!house || reference === undefined || fields.OrderType !== OrderType.limit) return undefined;
  const through = (ticksOf(fields.Price) - reference) * (isBuy(sideOf(fields.Side)) ? 1 : -1);
  return through > PRICE_BAND * reference ? [4012, 'R081', 'Price Too Far Outside'] : undefined;
}
