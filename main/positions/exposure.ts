import { fromUnits, larger } from '#shared/decimal';
import type { PositionRow, ReferencePrice } from '#shared/ipc/guard-calls';
import { instrumentOf, type OrderTerms } from '#shared/orders/terms';
import type { OpeningPosition } from '#shared/positions/position';
import type { Environment } from '#shared/settings/session-settings';
import type { Books, Holding } from '../ledger/books';
import { intentOf, isOpen, type Order, tradedQtyOf } from '../orders/order';
import { AccountPosition, inOrder, type Stake } from './account-position';
import { notionalOf, partsOf } from './parts';
import { later, type Trade, type Traded, tradesOf } from './traded';

/** What one order adds to the totals. */
export interface Share {
  readonly open: boolean;
  readonly notional: bigint;
  readonly stakes: readonly Stake[];
}

export interface InstrumentTotals {
  netQty: number;
  workingBuyQty: number;
  workingSellQty: number;
}

interface Instrument extends InstrumentTotals {
  readonly accounts: Map<string, AccountPosition>;
  lastTrade: Trade | undefined;
  /** Kept until the instrument next changes. */
  rows: PositionRow[] | undefined;
}

/**
 * One environment's open orders, notional and positions for the day. The totals move with each order that changes,
 * so a check costs the same with ten orders as with a hundred thousand.
 */
export class Exposure {
  openOrders = 0;
  /** Traded and working, buys and sells alike, in price units. */
  notional = 0n;
  private readonly shares = new Map<string, Share>();
  private readonly packed = new Set<Traded>();
  private readonly instruments = new Map<string, Instrument>();

  constructor(
    private readonly books: Books,
    readonly environment: Environment,
    readonly day: string,
    readonly openings: readonly OpeningPosition[],
  ) {
    for (const opening of openings) {
      this.instrument(opening.instrument).netQty += opening.qty;
      this.accountIn(opening).openings.push(opening);
    }
  }

  count(holding: Holding): void {
    const { key } = holding.order;
    this.add(this.shares.get(key), -1);
    const share = this.shareOf(holding);
    this.shares.set(key, share);
    this.add(share, 1);
    if (holding.order.fills.some(({ state }) => state === 'busted')) this.forgetBusted(holding);
  }

  /** Orders that are still packed count by their totals. Call it before counting those that have been unpacked. */
  countPacked(packed: readonly Traded[]): void {
    if (packed.length === this.packed.size) return;
    const still = new Set(packed);
    for (const traded of this.packed) if (!still.has(traded)) this.addPacked(traded, -1);
    for (const traded of packed) if (!this.packed.has(traded)) this.addPacked(traded, 1);
  }

  countedFor(order: Order | undefined): Share | undefined {
    return order && this.shares.get(order.key);
  }

  totalsOf(instrument: string): InstrumentTotals {
    return this.instruments.get(instrument) ?? { netQty: 0, workingBuyQty: 0, workingSellQty: 0 };
  }

  /** There is no market data, so this is our last fill or the user's figure, whichever is newer. */
  referenceFor(instrument: string): ReferencePrice | undefined {
    const entered = this.books.desk.enteredPrice(this.environment, this.day, instrument);
    const traded = this.instruments.get(instrument)?.lastTrade;
    if (traded && traded.entryId > (entered?.afterEntryId ?? -1))
      return { instrument, price: traded.price, from: 'fill' };
    return entered?.price ? { instrument, price: entered.price, from: 'user' } : undefined;
  }

  referencePrices(): ReferencePrice[] {
    const names = new Set([...this.instruments.keys(), ...this.books.desk.pricedInstruments()]);
    return [...names].flatMap((name) => this.referenceFor(name) ?? []);
  }

  /** What this much of an order is worth; `undefined` at the market with no reference price. */
  valueOf(terms: OrderTerms, qty: number): bigint | undefined {
    const price = terms.price ?? terms.stopPrice ?? this.referenceFor(instrumentOf(terms))?.price;
    return price === undefined ? undefined : notionalOf(qty, price, terms.multiplier);
  }

  get dailyNotional(): string {
    return fromUnits(this.notional);
  }

  /** Whole only once no order is packed. */
  positions(): PositionRow[] {
    return [...this.instruments].flatMap(([name, instrument]) => {
      instrument.rows ??= this.rowsOf(name, instrument);
      return instrument.rows;
    });
  }

  private shareOf({ ledger, order }: Holding): Share {
    const open = isOpen(order);
    // Until a replace is answered, either its terms or the old ones may be what trades.
    const { terms: wanted } = intentOf(order);
    const leavesQty = open ? Math.max(order.remainingQty, wanted.orderQty - tradedQtyOf(order)) : 0;
    const working = [order.terms, wanted].map((terms) => this.valueOf(terms, leavesQty) ?? 0n).reduce(larger);
    const stakes = partsOf(order.terms).map((part) => ({
      instrument: part.instrument,
      account: order.terms.account,
      workingQty: leavesQty * part.perUnit,
      trades: tradesOf(order, part, ledger.day),
    }));
    const traded = stakes
      .flatMap(({ trades }) => trades)
      .reduce((sum, { qty, price, multiplier }) => sum + notionalOf(qty, price, multiplier), 0n);
    const telling = stakes.filter(
      ({ instrument, trades, workingQty }) => instrument !== '' && (workingQty !== 0 || trades.length > 0),
    );
    return { open, notional: traded + working, stakes: telling };
  }

  private add(share: Share | undefined, sign: 1 | -1): void {
    if (!share) return;
    this.openOrders += share.open ? sign : 0;
    this.notional += BigInt(sign) * share.notional;
    for (const stake of share.stakes) {
      const instrument = this.instrument(stake.instrument);
      instrument[stake.workingQty > 0 ? 'workingBuyQty' : 'workingSellQty'] += sign * Math.abs(stake.workingQty);
      instrument.rows = undefined;
      this.accountIn(stake).add(stake, sign);
      for (const trade of stake.trades) {
        instrument.netQty += sign * trade.qty;
        if (sign > 0) instrument.lastTrade = later(instrument.lastTrade, trade);
      }
    }
  }

  private addPacked(traded: Traded, sign: 1 | -1): void {
    if (sign > 0) this.packed.add(traded);
    else this.packed.delete(traded);
    this.notional += BigInt(sign) * BigInt(traded.notional);
    for (const { name, netQty, lastTrade } of traded.instruments) {
      const instrument = this.instrument(name);
      instrument.netQty += sign * netQty;
      if (sign > 0) instrument.lastTrade = later(instrument.lastTrade, lastTrade);
    }
  }

  /** A busted fill must not stay the reference price. Busts are rare enough to look through every trade. */
  private forgetBusted({ order }: Holding): void {
    for (const { instrument: name } of partsOf(order.terms)) {
      const instrument = this.instruments.get(name);
      const busted = order.fills.some(
        ({ entryId, state }) => state === 'busted' && entryId === instrument?.lastTrade?.entryId,
      );
      if (!instrument || !busted) continue;
      const packed = [...this.packed].flatMap(({ instruments }) => instruments.filter((each) => each.name === name));
      instrument.lastTrade = packed.reduce<Trade | undefined>(
        (last, { lastTrade }) => later(last, lastTrade),
        inOrder([...instrument.accounts.values()].flatMap(({ stakes }) => [...stakes])).at(-1),
      );
    }
  }

  private instrument(name: string): Instrument {
    const instrument = this.instruments.get(name) ?? {
      netQty: 0,
      workingBuyQty: 0,
      workingSellQty: 0,
      accounts: new Map(),
      lastTrade: undefined,
      rows: undefined,
    };
    this.instruments.set(name, instrument);
    return instrument;
  }

  private accountIn({ instrument, account }: Pick<Stake, 'instrument' | 'account'>): AccountPosition {
    const { accounts } = this.instrument(instrument);
    const held = accounts.get(account) ?? new AccountPosition();
    accounts.set(account, held);
    return held;
  }

  private rowsOf(instrument: string, { accounts }: Instrument): PositionRow[] {
    const { environment } = this;
    return [...accounts].flatMap(([account, held]) => {
      if (held.openings.length + held.stakes.size === 0) return [];
      const position = held.position();
      return {
        key: JSON.stringify([environment, account, instrument]),
        environment,
        account,
        instrument,
        openingQty: held.openings.reduce((sum, { qty }) => sum + qty, 0),
        netQty: position.qty,
        avgPx: position.averagePrice,
        workingBuyQty: held.workingBuyQty,
        workingSellQty: held.workingSellQty,
        realised: position.realisedProfit,
      };
    });
  }
}
