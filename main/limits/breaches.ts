/** Each pre-trade limit, as a question about one order and the desk's exposure. */
import { divideRounded, fromScaled, fromUnits, grouped, toUnits, UNITS_PER_DOLLAR } from '#shared/decimal';
import { type LimitName, type Limits, limitNames, limitWords } from '#shared/limits/limits';
import { instrumentOf, type OrderTerms } from '#shared/orders/terms';
import type { Problem } from '#shared/problem';
import { type Order, tradedQtyOf } from '../orders/order';
import type { Exposure } from '../positions/exposure';
import { partsOf } from '../positions/parts';

export interface Proposal {
  readonly terms: OrderTerms;
  /** The order that it would replace. */
  readonly replaces: Order | undefined;
  /** How long ago the same order was last sent, if it was. */
  readonly repeatsAfterMs: number | undefined;
}

interface Case extends Proposal {
  readonly limits: Limits;
  readonly exposure: Exposure;
  /** What it would leave working. */
  readonly leavesQty: number;
}

type Finding = Pick<Problem, 'message' | 'figures'>;

function dollars(units: bigint): string {
  return `$${grouped(fromUnits(units).replace(/\.00$/, ''))}`;
}

function over(value: number, limit: number, words: string): Finding[] {
  return value > limit
    ? [
        {
          message: `${words} is over the limit of ${grouped(limit)}`,
          figures: { value: String(value), limit: String(limit) },
        },
      ]
    : [];
}

function overDollars(value: bigint | undefined, limit: number, words: string): Finding[] {
  const most = BigInt(limit) * UNITS_PER_DOLLAR;
  if (value === undefined || value <= most) return [];
  return [
    {
      message: `${words} of ${dollars(value)} is over the limit of ${dollars(most)}`,
      figures: { value: fromUnits(value), limit: String(limit) },
    },
  ];
}

/** A strategy is as big as its biggest leg. */
function size({ terms }: Case, most: number, options: boolean): Finding[] {
  const units = partsOf(terms).map(({ isOption, perUnit }) => (isOption === options ? Math.abs(perUnit) : 0));
  const qty = Math.max(...units) * terms.orderQty;
  return qty <= most ? [] : over(qty, most, `An order of ${grouped(qty)} ${options ? 'contracts' : 'shares'}`);
}

/** As if every working order on the same side filled, and none on the other. An order that only closes is never stopped. */
function position({ terms, replaces, leavesQty, exposure, limits }: Case): Finding[] {
  return partsOf(terms).flatMap(({ instrument, symbol, perUnit }) => {
    const { netQty, workingBuyQty, workingSellQty } = exposure.totalsOf(instrument);
    const counted =
      exposure.countedFor(replaces)?.stakes.find((stake) => stake.instrument === instrument)?.workingQty ?? 0;
    const addedQty = Math.abs(leavesQty * perUnit) - Math.abs(counted);
    const worstQty = (perUnit > 0 ? netQty + workingBuyQty : workingSellQty - netQty) + addedQty;
    const most = limits.position.bySymbol.find((own) => own.symbol === symbol)?.most ?? limits.position.most;
    const words = `With working orders, a ${perUnit > 0 ? 'long' : 'short'} position of ${grouped(worstQty)} ${instrument}`;
    return addedQty > 0 ? over(worstQty, most, words) : [];
  });
}

function collar({ terms, replaces, exposure, limits }: Case): Finding[] {
  const reference = terms.legs ? undefined : exposure.referenceFor(instrumentOf(terms));
  if (!reference || terms.price === null || terms.price === replaces?.terms.price) return [];
  const base = toUnits(reference.price);
  const gap = toUnits(terms.price) - base;
  const distance = gap < 0n ? -gap : gap;
  if (base <= 0n || distance * 100n < base * BigInt(limits.collar.most) || distance === 0n) return [];
  const percent = fromScaled(divideRounded(distance * 1000n, base), 1);
  const source = reference.from === 'fill' ? 'our last fill' : 'the reference price';
  return [
    {
      message: `${grouped(terms.price)} is ${percent}% ${gap > 0n ? 'above' : 'below'} ${source}, ${grouped(reference.price)}`,
      figures: { value: percent, limit: String(limits.collar.most), reference: reference.price },
    },
  ];
}

function dailyNotional({ terms, replaces, leavesQty, exposure, limits }: Case): Finding[] {
  const before = replaces ? (exposure.valueOf(replaces.terms, replaces.remainingQty) ?? 0n) : 0n;
  const added = (exposure.valueOf(terms, leavesQty) ?? 0n) - before;
  return added < 0n
    ? []
    : overDollars(exposure.notional + added, limits.dailyNotional.most, 'The day’s gross notional');
}

const checks: Readonly<Record<LimitName, (asked: Case) => Finding[]>> = {
  restricted: ({ terms, limits }) =>
    limits.restricted.symbols
      .filter((symbol) => symbol === terms.underlying || partsOf(terms).some((part) => part.symbol === symbol))
      .map((symbol) => ({ message: `${symbol} is on the restricted list`, figures: { symbol } })),
  orderShares: (asked) => size(asked, asked.limits.orderShares.most, false),
  orderContracts: (asked) => size(asked, asked.limits.orderContracts.most, true),
  orderNotional: ({ terms, exposure, limits }) =>
    overDollars(exposure.valueOf(terms, terms.orderQty), limits.orderNotional.most, 'A notional'),
  largeOrder: ({ terms, exposure, limits }) =>
    overDollars(exposure.valueOf(terms, terms.orderQty), limits.largeOrder.most, 'This is a large order: a notional'),
  dailyNotional,
  openOrders: ({ replaces, exposure: { openOrders }, limits }) =>
    replaces ? [] : over(openOrders + 1, limits.openOrders.most, `A total of ${grouped(openOrders + 1)} open orders`),
  position,
  collar,
  repeated: ({ repeatsAfterMs, limits }) => {
    if (repeatsAfterMs === undefined || repeatsAfterMs > limits.repeated.most * 1000) return [];
    const seconds = (repeatsAfterMs / 1000).toFixed(1);
    return [
      {
        message: `The same order was sent ${seconds} s ago`,
        figures: { value: seconds, limit: String(limits.repeated.most) },
      },
    ];
  },
};

/** Lowering the quantity and nothing else is a partial cancel, and no limit stands in the way of a cancel. */
export function onlyReduces({ terms, replaces }: Pick<Proposal, 'terms' | 'replaces'>): boolean {
  const before = replaces?.terms;
  if (!before || terms.orderQty >= before.orderQty) return false;
  return (['price', 'stopPrice', 'type', 'side'] as const).every((term) => terms[term] === before[term]);
}

export function breachesOf(proposal: Proposal, limits: Limits, exposure: Exposure): Problem[] {
  const { terms, replaces, repeatsAfterMs } = proposal;
  const leavesQty = terms.orderQty - (replaces ? tradedQtyOf(replaces) : 0);
  const asked = { terms, replaces, repeatsAfterMs, limits, exposure, leavesQty };
  const problems = limitNames.flatMap((name) => {
    const { action } = limits[name];
    const severity = action === 'block' ? ('error' as const) : ('warning' as const);
    return action === 'off'
      ? []
      : checks[name](asked).map((finding): Problem => ({ ...finding, code: limitWords[name].code, severity }));
  });
  if (exposure.valueOf(terms, 1) !== undefined) return problems;
  const message = `${instrumentOf(terms)} has no reference price, so this market order’s notional cannot be checked`;
  return [...problems, { code: 'limit-no-reference', message, severity: 'warning' }];
}
