/** The desk's own pre-trade limits. Each environment has its own set. */
import * as z from 'zod';

export const limitActions = { block: 'Block', warn: 'Warn', off: 'Off' } as const;
export type LimitAction = keyof typeof limitActions;

const MOST_SYMBOLS = 5000;

const action = z.enum(['block', 'warn', 'off']);
const count = z.number({ error: 'give a whole number' }).int({ error: 'give a whole number' }).min(0).max(1e12);
const symbol = z.string().regex(/^[A-Z0-9][A-Z0-9 .]{0,39}$/, { error: (issue) => `"${issue.input}" is not a symbol` });
const limit = z.strictObject({ action, most: count });

export const limitsSchema = z.strictObject({
  orderShares: limit,
  orderContracts: limit,
  /** In whole dollars, as are the other two notionals. */
  orderNotional: limit,
  dailyNotional: limit,
  openOrders: limit,
  /** Long or short, in shares or in the contracts of one series. */
  position: limit.extend({ bySymbol: z.array(z.strictObject({ symbol, most: count })).max(MOST_SYMBOLS) }),
  restricted: z.strictObject({ action, symbols: z.array(symbol).max(MOST_SYMBOLS) }),
  /** In percent from the reference price. */
  collar: limit,
  /** The same order again within this many seconds. */
  repeated: limit,
  /** A second, lower line on one order's notional. */
  largeOrder: limit,
});

export type Limits = z.output<typeof limitsSchema>;
export type LimitName = keyof Limits;

export const limitWords: Readonly<
  Record<LimitName, { readonly name: string; readonly unit: string; readonly code: string }>
> = {
  orderShares: { name: 'Order size, stocks', unit: 'shares', code: 'limit-order-quantity' },
  orderContracts: { name: 'Order size, options', unit: 'contracts', code: 'limit-order-quantity' },
  orderNotional: { name: 'Order notional', unit: 'dollars', code: 'limit-order-notional' },
  largeOrder: { name: 'Large order', unit: 'dollars', code: 'limit-large-order' },
  dailyNotional: { name: 'Gross daily notional', unit: 'dollars', code: 'limit-daily-notional' },
  openOrders: { name: 'Open orders', unit: 'orders', code: 'limit-open-orders' },
  position: { name: 'Position in one instrument', unit: 'long or short', code: 'limit-position' },
  collar: { name: 'Price collar', unit: '% from the reference', code: 'limit-price-collar' },
  repeated: { name: 'Repeated order', unit: 'seconds', code: 'limit-repeated-order' },
  restricted: { name: 'Restricted list', unit: '', code: 'limit-restricted' },
};

export const limitNames = Object.keys(limitWords) as LimitName[];

/** The symbols of a limit that has some, as they are typed: "GE, BRK B" or "IBM 2000". */
export function listOf(limit: Limits[LimitName]): string {
  if ('symbols' in limit) return limit.symbols.join(', ');
  return 'bySymbol' in limit ? limit.bySymbol.map((own) => `${own.symbol} ${own.most}`).join(', ') : '';
}

/** Only production asks for a large order to be confirmed. */
export function defaultLimits(production: boolean): Limits {
  return {
    orderShares: { action: 'block', most: 25_000 },
    orderContracts: { action: 'block', most: 5000 },
    orderNotional: { action: 'block', most: 5_000_000 },
    largeOrder: { action: production ? 'warn' : 'off', most: 250_000 },
    dailyNotional: { action: 'off', most: 50_000_000 },
    openOrders: { action: 'off', most: 500 },
    position: { action: 'off', most: 50_000, bySymbol: [] },
    restricted: { action: 'block', symbols: [] },
    collar: { action: 'warn', most: 10 },
    repeated: { action: 'warn', most: 5 },
  };
}

/** The code of the problem which says that nothing was sent, and that the same request will go once it is confirmed. */
export const NEEDS_CONFIRMATION = 'needs-confirmation';
