/** What a tester can do to the options market. */
import { UserError } from '#shared/problem';
import { isRepricing } from '#shared/protocol/ugw/order-fields';
import { isRoot, underlyingOf } from '#shared/protocol/ugw/series';
import type { Extra, Quote, QuoteSide } from '#shared/simulator/views';
import type { VenueControl } from '../venue';
import { continuous, type Floor } from './floor';
import { underlyingKey } from './house';
import { type AwaySide, type ClientOrder, isGtc } from './market';
import { isUnlimited, MOST_PRICE, priceWords, testerPrice } from './prices';
import { isVerbose } from './profile';
import { Kill } from './replies';
import { halt, resume } from './trading-day';

const TIGHT_GLOBAL_LIMIT = 2;

function openOrder(floor: Floor, id: string): ClientOrder {
  const order = floor.open.get(id);
  if (!order) throw new UserError(`Order ${id} is not open`);
  return order;
}

/** An underlying may be named by itself, or by any series or strategy on it. */
function underlyingNamed(floor: Floor, text: string): string {
  const symbol = underlyingKey(text.toUpperCase());
  const underlying = floor.markets.lookAt(text)?.underlying ?? (isRoot(symbol) && underlyingOf(symbol));
  if (!underlying) throw new UserError(`"${text}" is not an underlying, a series or a strategy`);
  return underlying;
}

function fill(floor: Floor, order: ClientOrder, qty = order.leavesQty, typedPrice?: string): void {
  const { market, limit, leavesQty } = order;
  if (!Number.isInteger(qty) || qty < 1 || qty > leavesQty) throw new UserError(`A fill must be for 1 to ${leavesQty}`);
  const usual = isUnlimited(limit) ? Math.min(market.referencePrice(), MOST_PRICE) : limit;
  const price = typedPrice === undefined ? usual : testerPrice(typedPrice, market.isStrategy);
  if (!floor.trade(order, undefined, qty, price, { ...continuous, taker: continuous.maker, how: 'Tester' })) {
    throw new UserError(`No prices for the legs add up to ${priceWords(price)}`);
  }
}

function setAwayQuote(floor: Floor, instrument: string, quote: Quote): void {
  const series = floor.markets.lookAt(instrument)?.series;
  if (!series) throw new UserError(`Only a series has an away quote, and "${instrument}" is not one`);
  const sideOf = (side: QuoteSide | null): AwaySide | undefined =>
    side ? { price: testerPrice(side.price), qty: side.qty } : undefined;
  const [bid, offer] = [sideOf(quote.bid), sideOf(quote.offer)];
  if (bid && offer && bid.price >= offer.price) throw new UserError('The away bid must be below the away offer');
  const market = floor.markets.forSeries(series);
  Object.assign(market.away, { bid, offer, setByTester: true });
  if (floor.isTrading(market)) floor.requote(market);
}

/** "Live Order Retention": GTC orders always survive, and re-pricing orders never do. */
function failEngine(floor: Floor, retain: boolean): void {
  const isRetained = (order: ClientOrder): boolean => retain && !(order.kind === 'option' && isRepricing(order.fields));
  floor.killAll(Kill.engineFailure, (order) => !isGtc(order) && !isRetained(order));
}

interface ExtraControl extends Extra {
  readonly run: (floor: Floor, target: string) => void;
}

function onOrder(id: string, label: string, run: (floor: Floor, order: ClientOrder) => void): ExtraControl {
  return { id, label, on: 'order', run: (floor, target) => run(floor, openOrder(floor, target)) };
}

const extraControls: readonly ExtraControl[] = [
  onOrder('expire', 'Done for day', (floor, order) => floor.kill(order, Kill.expired)),
  onOrder('self-trade', 'Self-trade cancel', (floor, order) => {
    if (order.kind !== 'option') throw new UserError('Self-trade prevention applies to single orders only');
    floor.kill(order, Kill.selfTrade);
  }),
  onOrder('crossed-market', 'Cancel as crossing the market', (floor, order) => floor.kill(order, Kill.crossedMarket)),
  onOrder('display-price', 'Display-price update', (floor, order) => {
    if (order.kind !== 'option' || !isVerbose(order.member) || !order.market.book.side(order.buys).has(order)) {
      throw new UserError('A display-price update needs a single order in the book, on a session with verbose reports');
    }
    floor.replies.displayPriceUpdated(order);
  }),
  onOrder('risk-breach', 'Breach the firm’s limit in this underlying', (floor, order) =>
    floor.breach(floor.riskOf(order), order.member),
  ),
  onOrder('global-limit', `Set the firm’s global limit to ${TIGHT_GLOBAL_LIMIT} breaches`, (floor, order) => {
    floor.risk.of(order.firm).globalLimit = TIGHT_GLOBAL_LIMIT;
  }),
  onOrder('global-breach', 'Breach the firm’s global limit', (floor, order) =>
    floor.breachGlobally(floor.risk.of(order.firm)),
  ),
  {
    id: 'lift-global-breach',
    label: 'Lift every global breach',
    on: 'instrument',
    run: (floor) => {
      const breached = [...floor.risk.firms.values()].filter((firm) => firm.globallyBreached);
      if (breached.length === 0) throw new UserError('No firm has breached its global limit');
      for (const firm of breached) firm.globallyBreached = false;
    },
  },
];

export const extras: readonly Extra[] = extraControls.map(({ id, label, on }) => ({ id, label, on }));

export function applyControl(floor: Floor, control: VenueControl): void {
  switch (control.kind) {
    case 'fill':
      fill(floor, openOrder(floor, control.order), control.qty, control.price);
      break;
    case 'cancel':
      floor.kill(openOrder(floor, control.order), Kill.exchange);
      break;
    case 'bust':
      floor.tape.amend(control.trade);
      break;
    case 'correct':
      floor.tape.amend(control.trade, testerPrice(control.price));
      break;
    case 'halt':
    case 'resume': {
      const underlying = underlyingNamed(floor, control.instrument);
      const halts = control.kind === 'halt';
      if (floor.halted.has(underlying) === halts)
        throw new UserError(`${underlying} is ${halts ? 'already' : 'not'} halted`);
      (halts ? halt : resume)(floor, underlying);
      break;
    }
    case 'engine-failure':
      failEngine(floor, control.retain);
      break;
    case 'away-quote':
      setAwayQuote(floor, control.instrument, control.quote);
      break;
    case 'extra': {
      const extra = extraControls.find(({ id }) => id === control.id);
      if (!extra) throw new UserError(`The options exchange has no control "${control.id}"`);
      extra.run(floor, control.target);
    }
  }
}
