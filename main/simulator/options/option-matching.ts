/** Continuous trading in one series: price, then time, at the resting order's price. */
import { isMarketMaker } from '#shared/protocol/ugw/field-rules';
import {
  ExecInst,
  ExtendedPnp,
  isAlo,
  isBold,
  isRepricing,
  OrderType,
  SelfTrade,
  venueOf,
} from '#shared/protocol/ugw/order-fields';
import { type Resting, reaches } from '../book';
import { continuous, type Floor, type Manner } from './floor';
import {
  type AwaySide,
  isImmediate,
  isIndivisible,
  isOpeningOnly,
  type Market,
  type OptionOrder,
  type Order,
} from './market';
import { isUnlimited, MOST_PRICE, priceOf, shortOf, tighter } from './prices';
import { Kill } from './replies';
import { indivisibleContras } from './waiting-contras';

const BOLD_EXPOSURE_MS = 100;
const routed: Manner = { how: 'Routed', taker: 'X', maker: 'X' };
const bold: Manner = { how: 'BOLD', taker: 'F', maker: 'P' };

function isUnelectedStop(order: OptionOrder): boolean {
  return order.fields.OrderType === OrderType.stop && !order.elected;
}

function isPegged({ fields }: OptionOrder): boolean {
  return isRepricing(fields) || fields.ExtendedPNP === ExtendedPnp.blind;
}

function routes(order: OptionOrder): boolean {
  return order.fields.ExecInst === ExecInst.now || (order.fields.ExecInst === '' && !isImmediate(order));
}

/** The away quote that the order's limit reaches, and that it may therefore not trade through. */
export function awayInReach(order: OptionOrder): AwaySide | undefined {
  const away = order.fields.ExecInst === ExecInst.iso ? undefined : order.market.awayFor(order.buys);
  return away && reaches({ buys: order.buys, price: order.limit }, away.price) ? away : undefined;
}

function reachOf(order: OptionOrder): Resting {
  return { buys: order.buys, price: awayInReach(order)?.price ?? order.limit };
}

/** An ALO that does not re-price is rejected if it would trade, lock or cross. */
export function isMarketableAlo(order: OptionOrder): boolean {
  if (!isAlo(order.fields) || isPegged(order)) return false;
  return !!(awayInReach(order) ?? order.market.book.contraFor({ buys: order.buys, price: order.limit }));
}

/** The incoming order's instruction decides. A market maker's PNP order has one whether it asks or not. */
function selfTradeMode({ fields, firm }: OptionOrder, resting: Order): string {
  if (resting.kind !== 'option' || resting.firm !== firm) return '';
  if (![fields, resting.fields].every((each) => isMarketMaker(each) && each.ClearingFirm === '')) return '';
  return fields.NoSelfTrade || (fields.ExecInst === ExecInst.pnp ? SelfTrade.cancelOld : '');
}

function canFillWhole(order: OptionOrder): boolean {
  const reach = reachOf(order);
  let wanted = order.leavesQty;
  for (const contra of order.market.book.side(!order.buys)) {
    if (!reaches(reach, contra.price)) break;
    const mode = selfTradeMode(order, contra);
    // A reserve order ahead of its own would fall behind it, so any self-trade in reach could stop the order short.
    if (mode !== '' && mode !== SelfTrade.cancelOld) return false;
    if (mode === '') wanted -= Math.min(wanted, contra.leavesQty);
  }
  const contras = indivisibleContras(order, reach.price, wanted, (contra) => isFairContra(order, contra));
  return contras.reduce((left, { contra }) => left - contra.leavesQty, wanted) === 0;
}

function isFairContra(order: OptionOrder, contra: Order): boolean {
  return !(contra.kind === 'option' && isUnelectedStop(contra)) && selfTradeMode(order, contra) === '';
}

function meetsUndisplayed(order: OptionOrder, contra: Order): boolean {
  return contra.displayPrice !== contra.price || Math.min(order.leavesQty, contra.leavesQty) > contra.shownQty;
}

function meet(floor: Floor, order: OptionOrder, contra: Order): void {
  const mode = selfTradeMode(order, contra);
  if (mode !== '' && contra.kind === 'option') {
    if (mode !== SelfTrade.cancelNew) floor.kill(contra, Kill.selfTrade);
    if (mode !== SelfTrade.cancelOld) floor.kill(order, Kill.selfTrade);
  } else if (order.fields.ExtendedPNP === ExtendedPnp.light && meetsUndisplayed(order, contra)) {
    floor.kill(order, Kill.undisplayed);
  } else {
    const manner = contra.kind === 'option' && contra.bold === 'exposed' ? bold : continuous;
    floor.trade(order, contra, Math.min(order.leavesQty, contra.shownQty), contra.price, manner);
  }
}

/** The best resting order. At its price, the market maker that a directed order names goes first. */
function nextContra(order: OptionOrder, reach: Resting): Order | undefined {
  const best = order.market.book.contraFor(reach);
  const named = order.fields.DeliverToCompID;
  if (!best || named === '') return best;
  for (const contra of order.market.book.side(!order.buys)) {
    if (contra.price !== best.price) break;
    if (contra.kind !== 'option' || !isMarketMaker(contra.fields)) continue;
    if (contra.fields.SenderSubID === named || contra.firm === named) return contra;
  }
  return best;
}

/** Trades with the book, then with all-or-none orders, then with the away quote, for as long as any is in reach. */
function sweep(floor: Floor, order: OptionOrder): void {
  while (order.leavesQty > 0) {
    const reach = reachOf(order);
    const contra = nextContra(order, reach);
    const [whole] = contra
      ? []
      : indivisibleContras(order, reach.price, order.leavesQty, (each) => isFairContra(order, each));
    const away = awayInReach(order);
    if (contra) meet(floor, order, contra);
    else if (whole) floor.trade(order, whole.contra, whole.contra.leavesQty, whole.price, continuous);
    else if (away && routes(order) && !awaitsExposure(order)) {
      const qty = Math.min(order.leavesQty, away.qty);
      away.qty -= qty;
      floor.requoteSoon(order.market);
      floor.trade(order, undefined, qty, away.price, routed);
    } else return;
    floor.enforceRisk(order);
  }
}

function awaitsExposure(order: OptionOrder): boolean {
  return isBold(order.fields) && order.bold === 'unexposed' && !isImmediate(order);
}

interface Posting {
  readonly price: number;
  readonly displayPrice: number | undefined;
}

/** Where a blind or re-pricing order belongs. Once displayed at a price, it stands its ground there. */
function postingFor(order: OptionOrder, resting: boolean): Posting {
  const { buys, limit, market, fields } = order;
  const away = awayInReach(order)?.price;
  const local = isAlo(fields) ? market.book.contraFor(reachOf(order))?.price : undefined;
  const isUnseen = fields.ExtendedPNP === ExtendedPnp.blind && venueOf(order.destination) === 'arca';
  let posting: Posting = { price: limit, displayPrice: limit };
  if (local !== undefined) posting = { price: shortOf(buys, local), displayPrice: shortOf(buys, local) };
  else if (away !== undefined) posting = { price: away, displayPrice: isUnseen ? undefined : shortOf(buys, away) };

  const ground = resting ? order.displayPrice : undefined;
  if (ground === undefined) return posting;
  return {
    price: tighter(!buys, posting.price, ground),
    displayPrice: tighter(!buys, posting.displayPrice ?? ground, ground),
  };
}

function peg(floor: Floor, order: OptionOrder, posting: Posting): void {
  if (posting.price <= 0 || posting.price > MOST_PRICE) {
    floor.kill(order, Kill.crossedMarket);
    return;
  }
  const moved = posting.displayPrice !== order.displayPrice;
  Object.assign(order, posting);
  floor.confirmReplace(order);
  floor.rest(order);
  order.market.pegged.add(order);
  if (moved && order.fields.ExtendedPNP === ExtendedPnp.repricingWithAcks) floor.replies.displayPriceUpdated(order);
}

/** Members get a moment to match the away price before a BOLD order routes to it. */
function expose(floor: Floor, order: OptionOrder, price: number): void {
  Object.assign(order, { bold: 'exposed', price, displayPrice: undefined });
  floor.rest(order);
  floor.agenda.after(BOLD_EXPOSURE_MS, () => {
    if (order.leavesQty > 0 && order.bold === 'exposed') workOption(floor, order);
  });
}

/** Does with an order, new or changed, all that can be done with it now. */
export function workOption(floor: Floor, order: OptionOrder): void {
  const resting = order.market.pegged.has(order);
  const trading = floor.isTrading(order.market);
  floor.lift(order);
  if (order.bold === 'exposed') order.bold = 'spent';
  if (!resting) Object.assign(order, { price: order.limit, displayPrice: order.limit });

  if (isUnelectedStop(order) || isOpeningOnly(order)) floor.hold(order);
  else if (!trading) {
    if (isUnlimited(order.limit) || isIndivisible(order)) floor.hold(order);
    else floor.rest(order);
  } else if (isIndivisible(order) && !canFillWhole(order)) {
    if (isImmediate(order)) floor.kill(order, Kill.unfilled);
    else floor.hold(order);
  } else {
    if (!isAlo(order.fields)) sweep(floor, order);
    if (order.leavesQty > 0) post(floor, order, resting);
  }
}

function post(floor: Floor, order: OptionOrder, resting: boolean): void {
  const away = awayInReach(order);
  if (away && routes(order) && awaitsExposure(order)) expose(floor, order, away.price);
  else if (isImmediate(order) || isUnlimited(order.limit)) floor.kill(order, Kill.unfilled);
  else if (isPegged(order)) peg(floor, order, postingFor(order, resting));
  else if (away) floor.kill(order, Kill.crossedMarket);
  else floor.rest(order);
}

function isTriggered({ buys, market, fields }: OptionOrder, printed: Market['printed']): boolean {
  const seen = [market.book.side(buys).best?.displayPrice, buys ? printed?.high : printed?.low];
  return seen.some((price) => price !== undefined && reaches({ buys, price }, priceOf(fields.StopPx)));
}

/** After a series has changed: moves its pegged orders, elects its stops, and fills what all-or-none orders it can. */
export function reviewOptions(floor: Floor, market: Market): void {
  const { printed } = market;
  market.printed = undefined;
  for (const order of [...market.pegged, ...market.waiting]) {
    if (order.kind !== 'option' || order.leavesQty === 0 || isOpeningOnly(order)) continue;
    if (market.pegged.has(order)) {
      const { price, displayPrice } = postingFor(order, true);
      if (price !== order.price || displayPrice !== order.displayPrice) workOption(floor, order);
    } else if (isUnelectedStop(order)) {
      order.elected = isTriggered(order, printed);
      if (order.elected) workOption(floor, order);
    } else if (!isIndivisible(order) || canFillWhole(order)) workOption(floor, order);
    floor.enforceRisk();
  }
}
