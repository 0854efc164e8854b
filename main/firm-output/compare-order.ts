/** One order's chain, as we have it and as the file has it. */
import { grouped } from '#shared/decimal';
import type { Remark } from '#shared/firm-output/reconciliation';
import { type FirmRecord, isFill, valueIn, wordsIn } from '#shared/firm-output/record';
import { viewOf } from '#shared/firm-output/record-view';
import { statusWords } from '#shared/orders/status';
import { type OrderTerms, type Side, sideWords } from '#shared/orders/terms';
import { counted } from '#shared/words';
import { isOpen, type Order, statusOf } from '../orders/order';
import { compareFills, type FillComparison } from './compare-fills';
import { type Difference, numberOf, priceIn, versus } from './difference';
import { entryAt, type OurFill, type OurOrder, type Version, versionsOf } from './our-order';

const USER_REQUEST = '2';
const REPLACED = '8';
const EXPIRED = '9';

type Ending = 'open' | 'filled' | 'canceled' | 'expired' | 'rejected';

/** The file has no buy minus or sell plus, and marks a short sale that was repriced under Rule 201 with S. */
const sideCodes: Readonly<Record<Side, readonly string[]>> = {
  buy: ['1'],
  'buy-minus': ['1'],
  sell: ['2'],
  'sell-plus': ['2'],
  'sell-short': ['5', 'S'],
  'sell-short-exempt': ['6'],
  unknown: [],
};

function isAck({ type }: FirmRecord): boolean {
  return type === 'OAK' || type === 'CRAK';
}

function idOf(row: FirmRecord): string {
  return valueIn(row, 'ClientOrderID');
}

function reasonOf(row: FirmRecord): string {
  return numberOf(valueIn(row, 'CancelReasonCode'));
}

function rejectsNewOrder(row: FirmRecord): boolean {
  const ofOrder = (row.type === 'ORJ' || row.type === 'GRJ') && ['', '1'].includes(valueIn(row, 'RejectMessageType'));
  return ofOrder && valueIn(row, 'OrigClientOrderID') === '';
}

/** A rejected cancel or replace does not show that there ever was an order. */
export function showsOrder(row: FirmRecord): boolean {
  return !row.type.endsWith('RJ') || rejectsNewOrder(row);
}

/** The file need not have an order that the gateway turned away, and cannot have one that never left. */
export function neverReachedEngine({ order, journal }: OurOrder): boolean {
  const { phase, entryIds } = order;
  if (phase !== 'canceled') return phase === 'rejected' || phase === 'not-delivered' || phase === 'queued';
  return entryIds.every((id) => entryAt(journal, id)?.body.kind === 'event');
}

function termsWords({ side, orderQty, symbol, price }: OrderTerms): string {
  return `${sideWords[side].full} ${grouped(orderQty)} ${symbol} at ${price ?? 'the market'}`;
}

export function onlyHere({ order }: OurOrder, rows: readonly FirmRecord[]): Difference {
  const here = termsWords(order.terms);
  const state = `${statusWords[statusOf(order)].toLowerCase()}, ${counted(order.fills.length, 'fill')}`;
  const detail = `${here} (${state}) ${rows.length > 0 ? 'has no acknowledgment' : 'is not'} in the file`;
  const { clOrdId, entryIds } = order;
  return { kind: 'order-only-here', clOrdId, about: '', here, atExchange: '', detail, entryIds, rows };
}

export function onlyAtExchange(first: FirmRecord, rows: readonly FirmRecord[]): Difference {
  const last = latestAck(rows.filter(isAck)) ?? first;
  const { side, qty, symbol, price, clOrdId } = viewOf(last);
  const atExchange = `${side} ${grouped(qty)} ${symbol}${price && price !== '0.00' ? ` at ${price}` : ''}`;
  const detail = `${atExchange} (${theirEnding(rows, []).ending}, ${counted(rows.filter(isFill).length, 'fill')}) is not in our record`;
  return { kind: 'order-only-at-exchange', clOrdId, about: '', here: '', atExchange, detail, entryIds: [], rows };
}

export function compareOrder(
  ours: OurOrder,
  fills: readonly OurFill[],
  rows: readonly FirmRecord[],
  day: string,
): FillComparison {
  const { order } = ours;
  const versions = versionsOf(ours);
  const compared = compareFills(fills, rows);
  const unacknowledged = order.day === day && !rows.some((row) => row.type === 'OAK' || rejectsNewOrder(row));
  const differences = [
    ...(unacknowledged && versions.size > 0 ? [onlyHere(ours, rows)] : []),
    ...repeatedOrders(rows),
    ...termsDifferences(order, versions, rows),
    ...(order.day === day ? unseenReplacements(order, versions, rows) : []),
    ...sideDifference(order, versions, rows),
    ...compared.differences,
  ];
  return {
    differences: [...differences, ...endingDifference(order, rows, differences)],
    remarks: [...remarksOn(order, rows), ...compared.remarks],
    matched: compared.matched,
  };
}

/** The gateway does not check that ids are unique, so an order that was sent again can be taken twice. */
function repeatedOrders(rows: readonly FirmRecord[]): Difference[] {
  const [, ...repeats] = rows.filter(({ type }) => type === 'OAK');
  return repeats.map((row) => {
    const found = onlyAtExchange(row, [row]);
    return { ...found, detail: `${found.atExchange} was acknowledged again as a new order, under the same id` };
  });
}

/** Those that were replaced in turn. The latest is judged with the order's terms. */
function unseenReplacements(
  { firstClOrdId, clOrdId: latest }: Order,
  versions: ReadonlyMap<string, Version>,
  rows: readonly FirmRecord[],
): Difference[] {
  const acknowledged = new Set(rows.filter(isAck).map(idOf));
  if (!acknowledged.has(latest)) return [];
  return [...versions]
    .filter(([clOrdId]) => clOrdId !== firstClOrdId && !acknowledged.has(clOrdId))
    .map(([clOrdId, { requestId }]) => ({
      kind: 'status',
      clOrdId,
      about: clOrdId,
      entryIds: [requestId],
      rows: rows.filter((row) => valueIn(row, 'OrigClientOrderID') === clOrdId),
      ...versus('The replacement', 'accepted', 'unknown'),
    }));
}

function compareTerms(
  { terms }: Version,
  ack: FirmRecord,
  about: Omit<Difference, keyof ReturnType<typeof versus> | 'kind'>,
): Difference[] {
  const qty = numberOf(valueIn(ack, 'OrderQty'));
  const price = priceIn(ack, 'Price').replace(/^0\.00$/, 'the market');
  const ourPrice = terms.price ?? 'the market';
  const found: Difference[] = [];
  if (price !== ourPrice) found.push({ ...about, kind: 'price', ...versus('The order’s price', ourPrice, price) });
  if (qty !== String(terms.orderQty))
    found.push({
      ...about,
      kind: 'quantity',
      ...versus('The order’s quantity', grouped(terms.orderQty), grouped(qty)),
    });
  return found;
}

function termsDifferences(
  order: Order,
  versions: ReadonlyMap<string, Version>,
  rows: readonly FirmRecord[],
): Difference[] {
  // A second ack under one id reports a reduction, and no longer says what was first asked for.
  const acks = new Map<string, FirmRecord>();
  for (const row of rows) if (isAck(row) && !acks.has(idOf(row))) acks.set(idOf(row), row);
  const found = [...acks].flatMap(([clOrdId, ack]) => {
    const version = versions.get(clOrdId);
    return version
      ? compareTerms(version, ack, { clOrdId, about: clOrdId, entryIds: [version.requestId], rows: [ack] })
      : [];
  });

  const { clOrdId, entryIds } = order;
  const current = versions.get(clOrdId);
  const last = latestAck([...acks.values()]);
  if (!current || !last || idOf(last) === clOrdId) return found;
  // One side has a replacement that the other has not.
  const about = { clOrdId, about: 'chain', entryIds, rows: [...acks.values()] };
  const chain = versus('The latest order id', clOrdId, idOf(last));
  const changed = compareTerms(current, last, about).map((each) => ({
    ...each,
    detail: `${each.detail}. ${chain.detail}`,
  }));
  return [...found, ...(changed.length > 0 ? changed : [{ ...about, kind: 'status', ...chain } as const])];
}

/** The one that no other replaces. Two acks can share a timestamp, and a spreadsheet ruins sequence numbers. */
function latestAck(acks: readonly FirmRecord[]): FirmRecord | undefined {
  const replaced = new Set(acks.map((ack) => valueIn(ack, 'OrigClientOrderID')));
  return acks.findLast((ack) => !replaced.has(idOf(ack))) ?? acks.at(-1);
}

function sideDifference(
  order: Order,
  versions: ReadonlyMap<string, Version>,
  rows: readonly FirmRecord[],
): Difference[] {
  const sideAt = (row: FirmRecord): Side => (versions.get(idOf(row)) ?? order).terms.side;
  const wrong = rows.filter((row) => {
    const code = valueIn(row, 'Side');
    return (
      (isAck(row) || isFill(row)) && code !== '' && sideAt(row) !== 'unknown' && !sideCodes[sideAt(row)].includes(code)
    );
  });
  const [first] = wrong;
  if (!first) return [];
  const sides = versus('The side', sideWords[sideAt(first)].full, wordsIn(first, 'Side'));
  return [{ kind: 'side', clOrdId: idOf(first), about: '', entryIds: order.entryIds, rows: wrong, ...sides }];
}

function ourEnding(order: Order): Ending | undefined {
  const { phase } = order;
  if (isOpen(order)) return 'open';
  return phase === 'filled' || phase === 'expired' || phase === 'rejected' || phase === 'canceled' ? phase : undefined;
}

/** `reductions` are the quantities that we took off by cancel, which the file can show only as partial cancels. */
function theirEnding(rows: readonly FirmRecord[], reductions: readonly number[]): { ending: Ending; row?: FirmRecord } {
  const ack = latestAck(rows.filter(isAck));
  const reject = ack ? undefined : rows.find(rejectsNewOrder);
  if (reject) return { ending: 'rejected', row: reject };

  const unseen = [...reductions];
  const isReduction = (row: FirmRecord): boolean => {
    const index = unseen.indexOf(Number(valueIn(row, 'CancelQty')));
    return index >= 0 && unseen.splice(index, 1).length > 0;
  };
  const cancel = rows.filter((row) => row.type === 'CC' && reasonOf(row) !== REPLACED && !isReduction(row)).at(-1);
  if (cancel) return { ending: reasonOf(cancel) === EXPIRED ? 'expired' : 'canceled', row: cancel };

  const fills = rows.filter(isFill);
  const tradedQty = fills.reduce((sum, fill) => sum + Number(valueIn(fill, 'ExecQty')), 0);
  const filled =
    fills.some((fill) => numberOf(valueIn(fill, 'LeavesQty')) === '0') ||
    (ack !== undefined && fills.length > 0 && tradedQty >= Number(valueIn(ack, 'OrderQty')));
  return { ending: filled ? 'filled' : 'open', row: fills.at(-1) ?? ack };
}

/** Which cancel reason goes with "done for day" is inferred, so an expiry is told only from a cancel that was asked for. */
function endingsAgree(order: Order, there: Ending, row: FirmRecord | undefined): boolean {
  const here = ourEnding(order);
  if (here === 'canceled' && there === 'expired')
    return !order.changes.some(({ action, state }) => action.kind === 'cancel' && state === 'accepted');
  if (here === 'expired' && there === 'canceled') return !row || reasonOf(row) !== USER_REQUEST;
  // A day order left open can only expire.
  return here === there || (here === 'open' && there === 'expired');
}

function endingDifference(order: Order, rows: readonly FirmRecord[], others: readonly Difference[]): Difference[] {
  const reductions = order.changes.flatMap(({ action, state }) =>
    action.kind === 'reduce' && state === 'accepted' ? [action.byQty] : [],
  );
  const here = ourEnding(order);
  const { ending, row } = theirEnding(rows, reductions);
  if (endingsAgree(order, ending, row)) return [];
  // A fill that one side lacks also leaves the order unfilled there, which is no second break.
  const sharesDiffer = others.some(({ kind }) => kind === 'quantity' || kind.startsWith('fill-only'));
  if (sharesDiffer && (here === 'filled' || ending === 'filled') && (here === 'open' || ending === 'open')) return [];
  const reason = row?.type === 'CC' ? ` (${wordsIn(row, 'CancelReasonCode') || 'no reason'})` : '';
  const words = versus('The order', here ?? statusWords[statusOf(order)].toLowerCase(), ending);
  const { clOrdId, entryIds } = order;
  return [{ kind: 'status', clOrdId, about: '', entryIds, rows, ...words, detail: words.detail + reason }];
}

/** The file's compressed symbols are not defined anywhere, so a symbol is never grounds for a break. */
function remarksOn({ clOrdId, terms }: Order, rows: readonly FirmRecord[]): Remark[] {
  const ack = rows.findLast((row) => isAck(row) && idOf(row) === clOrdId);
  if (!ack) return [];
  const letters = (symbol: string): string => symbol.replace(/[^A-Z\d]/gi, '').toUpperCase();
  const [symbol, account] = [valueIn(ack, 'Symbol'), valueIn(ack, 'Account')];
  const details = [
    terms.symbol !== '' &&
      letters(symbol) !== letters(terms.symbol) &&
      versus('The symbol', terms.symbol, symbol || 'blank'),
    account !== terms.account.trim() && versus('The account', terms.account || 'blank', account || 'blank'),
  ];
  return details.flatMap((each) => (each ? [{ clOrdId, detail: each.detail }] : []));
}
