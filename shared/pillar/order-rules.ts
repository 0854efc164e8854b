/**
 * Rules on what a request says. Where the differences document defers to "Functional Differences between NYSE Group
 * Equities Platforms", the figures are from the notes on Pillar in the UTPDirect specification.
 */
import { grouped, toUnits } from '../decimal';
import { type Codes, meaningOf } from '../protocol/fields';
import { utp14 } from '../protocol/utp/api-1.4';
import * as current from '../protocol/utp/codes';
import * as older from '../protocol/utp/codes-1.1';
import { combinationRules } from '../protocol/utp/combination-rules';
import { hasPrice, isAuctionOnly, type OrderFields, OrderType, Routing } from '../protocol/utp/order-fields';
import { isReduction } from '../protocol/utp/request-rules';
import { violationsOf } from '../protocol/utp/rule';
import { sizeRules } from '../protocol/utp/size-rules';
import { eachOrder, eachRequest, type PillarRule, requestWords } from './rule';

const HIGHEST_PRICE = toUnits('999999.99');
const HIGHEST_AT_SCALE_4 = toUnits('429467.296');
const HIGHEST_AT_SCALE_6 = toUnits('4294.67296');

function mostShares(order: OrderFields): number {
  return isAuctionOnly(order) ? 25_000_000 : 5_000_000;
}

function retired(before: Codes, now: Codes, code: string): string[] {
  const meaning = meaningOf(now, code) ? undefined : meaningOf(before, code);
  return meaning ? [meaning] : [];
}

const pillarRules = [...sizeRules, ...combinationRules];

/** API 1.4 is held to Pillar's rules already, so they are asked rather than stated again. */
function refusalsOf(order: OrderFields): string[] {
  const gone = [
    ...retired(older.orderTypes, current.orderTypes, order.OrderType),
    ...retired(older.timesInForce, current.timesInForce, order.TimeInForce),
    ...retired(older.sides, current.sides, order.Side),
    ...retired(older.execInsts, current.execInstsWithPeg, order.ExecInst),
  ];
  const spec = utp14.byId.get('D.4');
  if (gone.length > 0 || !spec) return gone;
  const tooLarge = order.OrderQty > mostShares(order);
  return violationsOf(pillarRules, order, { version: 'utp-1.4', spec, msOfDay: 0 })
    .filter(({ field }) => !(tooLarge && field === 'OrderQty'))
    .map(({ message }) => message.replace(/^./, (first) => first.toUpperCase()));
}

function defaultsToCore(order: OrderFields): boolean {
  return order.OrderType === OrderType.market || isAuctionOnly(order);
}

export const orderRules: readonly PillarRule[] = [
  {
    rule: 'reduce-by-cancel',
    row: 'Cancel and replace',
    severity: 'breaks',
    title: 'Reducing an order by cancel',
    change: 'A cancel can no longer take off part of an order.',
    remedy: 'Replace the order with a lower quantity. It keeps its place in the book and gets a new id.',
    judge: eachRequest((request) => request.kind === 'cancel' && isReduction(request.fields) && 'Partial cancels'),
  },
  {
    rule: 'missing-time-in-force',
    row: 'Time in force',
    severity: 'breaks',
    title: 'No time in force',
    change: 'A missing time in force is no longer taken to mean Day.',
    remedy: 'Give the time in force on every order and replace.',
    judge: eachOrder((order) => order.TimeInForce === '' && 'Left blank'),
  },
  {
    rule: 'order-type-refused',
    row: 'Order types',
    severity: 'breaks',
    title: 'Order types that Pillar refuses',
    change: 'These types, or these combinations of instructions, do not exist on Pillar.',
    remedy: 'Hold stop and good-till-canceled orders in your own system, and change the rest as each reason says.',
    judge: eachOrder(refusalsOf),
  },
  {
    rule: 'quantity-ceiling',
    row: 'Maximum quantity',
    severity: 'breaks',
    title: 'Too many shares',
    change: 'The most is 5,000,000 shares, or 25,000,000 in an auction-only order.',
    remedy: 'Split the order.',
    judge: eachOrder((order) => order.OrderQty > mostShares(order) && `Over ${grouped(mostShares(order))}`),
  },
  {
    rule: 'price-ceiling',
    row: 'Maximum price',
    severity: 'breaks',
    title: 'Price above every ceiling',
    change: 'No symbol takes a price above $999,999.99.',
    remedy: 'Give a real limit, or send a market order.',
    judge: eachOrder((order) => toUnits(order.Price) > HIGHEST_PRICE && 'Over $999,999.99'),
  },
  {
    rule: 'price-ceiling-by-scale',
    row: 'Maximum price',
    severity: 'changes',
    title: 'Price above some symbols’ ceiling',
    change:
      'A symbol’s price scale sets its ceiling: $4,294.67296 at scale 6 and $429,467.296 at scale 4. Only market data gives the scale.',
    remedy: 'Look up the price scale of these symbols, and check each limit against its ceiling.',
    judge: eachOrder(({ Price, Symbol: symbol }) => {
      const units = toUnits(Price);
      if (units <= HIGHEST_AT_SCALE_6 || units > HIGHEST_PRICE) return false;
      return `${symbol} needs scale ${units > HIGHEST_AT_SCALE_4 ? '3' : '3 or 4'}`;
    }),
  },
  {
    rule: 'capacity-refused',
    row: 'Order fields and values',
    severity: 'breaks',
    title: 'Rule 80A account types',
    change: 'Only agency, principal, riskless principal and error are left.',
    remedy: 'Map each account type to A, P, R or Q.',
    judge: eachOrder(({ OrderCapacity: code }) =>
      retired(older.capacities, current.capacities, code).map((meaning) => `${code}: ${meaning}`),
    ),
  },
  {
    rule: 'capacity-meaning',
    row: 'Order fields and values',
    severity: 'changes',
    title: 'Capacity R changes its meaning',
    change:
      'In API 1.1, R is a competing market maker. It now means riskless principal, and would be accepted as that.',
    remedy: 'Send the capacity in which these orders really trade.',
    judge: eachOrder(
      (order, { version }) => version === 'utp-1.1' && order.OrderCapacity === 'R' && 'Sent under API 1.1',
    ),
  },
  {
    rule: 'closing-offset-tape-a',
    row: 'Order types',
    severity: 'changes',
    title: 'Closing offset orders',
    change: 'They are taken only in symbols listed on NYSE.',
    remedy: 'Check that these symbols are on Tape A.',
    judge: eachOrder((order) => order.RoutingInstruction === Routing.closingOffset && order.Symbol),
  },
  {
    rule: 'mnemonic-not-mpid',
    row: 'Firm identifiers',
    severity: 'breaks',
    title: 'A mnemonic that cannot be an MPID',
    change: 'The firm is named by an MPID, which has exactly four characters.',
    remedy: 'Send the firm’s MPID in place of each of these mnemonics.',
    judge: eachRequest(({ fields }) => fields.OnBehalfOfCompID.length !== 4 && (fields.OnBehalfOfCompID || 'Blank')),
  },
  {
    rule: 'mnemonic-to-mpid',
    row: 'Firm identifiers',
    severity: 'changes',
    title: 'Mnemonics become MPIDs',
    change: 'The firm is named by its MPID. A mnemonic of four characters is not always one.',
    remedy: 'Check that each of these is the firm’s MPID.',
    judge: eachRequest(({ fields }) => fields.OnBehalfOfCompID.length === 4 && fields.OnBehalfOfCompID),
  },
  {
    rule: 'self-trade-scope',
    row: 'Self-trade prevention',
    severity: 'changes',
    title: 'Self-trade prevention goes by MPID',
    change:
      'ClientID no longer sets the scope. Orders of one MPID are kept apart unless their sub-ids differ, and orders of two MPIDs never are.',
    remedy: 'Put each ClientID into MPSubID, and check any ClientID that spans several firms.',
    judge: eachOrder(
      (order) => order.SelfTradeType !== '' && `ClientID ${order.ClientID || 'blank'} of ${order.OnBehalfOfCompID}`,
    ),
  },
  {
    rule: 'trading-session',
    row: 'Trading sessions',
    severity: 'changes',
    title: 'Each order names its trading sessions',
    change:
      'The gateway no longer picks them. It gave Tape A symbols the core session, and in Tapes B and C added the early session for all but market and auction orders.',
    remedy:
      'Set TradingSessionID. To behave as today, send Core on market and auction orders, and Early and Core on the rest.',
    judge: eachOrder((order) => (defaultsToCore(order) ? 'Core today' : 'Early and Core today, in Tapes B and C')),
  },
  {
    rule: 'cancel-without-original-id',
    row: 'Order ids',
    severity: 'breaks',
    title: 'A cancel that does not name its order',
    change: 'A cancel finds its order only by the original client order id.',
    remedy: 'Always fill in the original id.',
    judge: eachRequest(
      ({ kind, fields }) => kind === 'cancel' && fields.OrigClientOrderID === '' && 'OrigClientOrderID blank',
    ),
  },
  {
    rule: 'order-id-form',
    row: 'Order ids',
    severity: 'changes',
    title: 'Order ids become integers',
    change: 'The binary protocol has no branch, sequence number and date: an id is one integer.',
    remedy: 'Number requests yourself, and stop reading the branch or date out of an id.',
    judge: eachRequest(({ kind }) => requestWords[kind]),
  },
  {
    rule: 'price-scale',
    row: 'Price scale',
    severity: 'changes',
    title: 'Prices have a fixed scale',
    change: 'Every price is a 64-bit little-endian integer with eight decimals, in both directions.',
    remedy: 'Multiply by 100,000,000, and drop the scale field.',
    judge: eachOrder((order) => hasPrice(order) && `Sent at scale ${order.PriceScale || 'blank'}`),
  },
  {
    rule: 'symbol-id',
    row: 'Symbology',
    severity: 'changes',
    title: 'Symbols become numbers',
    change:
      'A request carries the exchange’s index for the symbol, the same as in its market data, in place of the ticker.',
    remedy: 'Load the symbol reference data at the start of each day, and look up each ticker.',
    judge: eachRequest(({ fields }) => fields.Symbol !== '' && fields.Symbol),
  },
];
