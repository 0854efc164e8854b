import { grouped } from '#shared/decimal';
import type { Remark } from '#shared/firm-output/reconciliation';
import { type FirmRecord, isFill, isRounded, valueIn } from '#shared/firm-output/record';
import { liquidityCodeOf } from '#shared/pillar/liquidity';
import { type Difference, numberOf, priceIn, tradeWords, versus } from './difference';
import type { OurFill } from './our-order';
import { type Likeness, pairOff } from './pair-off';

/** What the two sides say of a fill, in one form. */
interface Print {
  readonly deal: string;
  readonly qty: string;
  readonly price: string;
  readonly leaves: string;
  readonly busted: boolean;
}

interface TheirFill extends Print {
  readonly row: FirmRecord;
  readonly bust: FirmRecord | undefined;
}

interface MyFill extends Print {
  readonly fill: OurFill;
}

function dealOf(text: string): string {
  return isRounded(text) || /^0*$/.test(text) ? '' : numberOf(text);
}

function printOf(row: FirmRecord): Print & { readonly row: FirmRecord } {
  return {
    row,
    deal: dealOf(valueIn(row, 'DealNumber')),
    qty: numberOf(valueIn(row, 'ExecQty')),
    price: priceIn(row, 'ExecutionPrice'),
    leaves: numberOf(valueIn(row, 'LeavesQty')),
    busted: false,
  };
}

function alike(...names: (keyof Print)[]): Likeness<Print, Print> {
  const keyOf = (print: Print): string =>
    names.some((name) => print[name] === '') ? '' : names.map((name) => print[name]).join(' ');
  return [keyOf, keyOf];
}

/**
 * The surest first. The deal number should be our DBExecID, but no document says so, so it never parts two fills that
 * agree otherwise. What is left at the end pairs on one figure, and is reported as a difference in the other.
 */
const likenesses = [
  alike('deal', 'qty', 'price'),
  alike('qty', 'price', 'leaves'),
  alike('deal'),
  alike('qty', 'price', 'busted'),
  alike('qty', 'price'),
  alike('qty', 'leaves'),
  alike('price', 'leaves'),
  alike('qty'),
  alike('price'),
];

function theirFills(rows: readonly FirmRecord[]): { fills: TheirFill[]; strayBusts: FirmRecord[] } {
  const fills = rows.filter(isFill).map(printOf);
  const busts = rows.filter(({ type }) => type === 'EB').map(printOf);
  type Row = (typeof fills)[number];
  const { pairs, onlyB } = pairOff<Row, Row>(fills, busts, [alike('deal'), alike('qty', 'price')]);
  const bustOf = new Map(pairs);
  return {
    fills: fills.map((fill) => ({ ...fill, busted: bustOf.has(fill), bust: bustOf.get(fill)?.row })),
    strayBusts: onlyB.map(({ row }) => row),
  };
}

export interface FillComparison {
  readonly differences: Difference[];
  readonly remarks: Remark[];
  readonly matched: number;
}

export function compareFills(ours: readonly OurFill[], rows: readonly FirmRecord[]): FillComparison {
  const mine = ours.map((fill) => ({
    fill,
    deal: dealOf(fill.deal),
    qty: String(fill.qty),
    // The file has no record for a price correction.
    price: fill.firstPrice,
    leaves: fill.leavesQty,
    busted: fill.state === 'busted',
  }));
  const { fills, strayBusts } = theirFills(rows);
  const { pairs, onlyA, onlyB } = pairOff<MyFill, TheirFill>(mine, fills, likenesses);
  const compared = pairs.map(([my, their]) => differencesOf(my, their));
  return {
    differences: [
      ...compared.flat(),
      ...onlyA.map(onlyHere),
      ...onlyB.map(onlyAtExchange),
      ...strayBusts.map(strayBust),
    ],
    remarks: pairs.flatMap(([my, their]) => remarksOn(my.fill, their)),
    matched: compared.filter((differences) => differences.length === 0).length,
  };
}

function rowsOf({ row, bust }: TheirFill): FirmRecord[] {
  return bust ? [row, bust] : [row];
}

function differencesOf({ fill, qty, busted }: MyFill, their: TheirFill): Difference[] {
  const { clOrdId, execId, entryId } = fill;
  const about = { clOrdId, about: `${clOrdId} ${execId}`, entryIds: [entryId], rows: rowsOf(their) };
  const found: Difference[] = [];
  if (their.price !== fill.firstPrice && their.price !== fill.price)
    found.push({
      ...about,
      kind: 'price',
      ...versus(`The price of the fill of ${grouped(qty)}`, fill.price, their.price),
    });
  if (their.qty !== qty)
    found.push({
      ...about,
      kind: 'quantity',
      ...versus(`The fill at ${fill.price}`, grouped(qty), grouped(their.qty)),
    });
  const [here, there] = [busted ? 'busted' : 'standing', standingOf(their, qty)];
  if (here !== there)
    found.push({ ...about, kind: 'bust', ...versus(`The fill of ${tradeWords(qty, fill.price)}`, here, there) });
  return found;
}

/** UTPDirect busts only whole fills. */
function standingOf({ qty, bust }: TheirFill, ourQty: string): string {
  if (!bust) return 'standing';
  const bustedQty = printOf(bust).qty;
  return bustedQty === qty || bustedQty === ourQty ? 'busted' : `busted for ${grouped(bustedQty)}`;
}

function onlyHere({ fill, busted }: MyFill): Difference {
  const { clOrdId, execId } = fill;
  const here = tradeWords(fill.qty, fill.price) + (busted ? ', busted' : '');
  const detail = `The fill of ${here} (ExecID ${execId}) is not in the file`;
  const about = `${clOrdId} ${execId}`;
  return { kind: 'fill-only-here', clOrdId, about, here, atExchange: '', detail, entryIds: [fill.entryId], rows: [] };
}

function onlyAtExchange(their: TheirFill): Difference {
  const atExchange = tradeWords(their.qty, their.price) + (their.busted ? ', busted' : '');
  const detail = `The fill of ${atExchange}${their.deal && ` (deal ${their.deal})`} was never reported to us`;
  return { ...fromRow(their.row), kind: 'fill-only-at-exchange', atExchange, detail, rows: rowsOf(their) };
}

function strayBust(row: FirmRecord): Difference {
  const { qty, price } = printOf(row);
  const detail = `The file busts a fill of ${tradeWords(qty, price)} that it does not have`;
  return { ...fromRow(row), kind: 'bust', atExchange: `${tradeWords(qty, price)}, busted`, detail, rows: [row] };
}

function fromRow(row: FirmRecord): Pick<Difference, 'clOrdId' | 'about' | 'here' | 'entryIds'> {
  const about = `${valueIn(row, 'EventTimestamp')} ${valueIn(row, 'DealNumber')}`;
  return { clOrdId: valueIn(row, 'ClientOrderID'), about, here: '', entryIds: [] };
}

function remarksOn({ clOrdId, billingRate, firstPrice, price }: OurFill, their: TheirFill): Remark[] {
  const indicator = liquidityCodeOf(valueIn(their.row, 'LiquidityIndicator'));
  const details = [
    price !== firstPrice &&
      their.price === firstPrice &&
      `A fill was corrected from ${firstPrice} to ${price}. The file has no record for a correction, and shows ${firstPrice}`,
    indicator &&
      billingRate !== '' &&
      indicator.billingRate !== billingRate &&
      `A fill has billing rate ${billingRate} here. The file has ${indicator.code} (${indicator.meaning}), which is rate ${indicator.billingRate}`,
  ];
  return details.flatMap((detail) => (detail ? [{ clOrdId, detail }] : []));
}
