import { parseFileName } from '#shared/firm-output/file-name';
import type { Apart, Break, Reconciliation, Remark } from '#shared/firm-output/reconciliation';
import { type FirmRecord, firmOf, valueIn } from '#shared/firm-output/record';
import { UserError } from '#shared/problem';
import type { Environment } from '#shared/settings/session-settings';
import { compareOrder, neverReachedEngine, onlyAtExchange, onlyHere, showsOrder } from './compare-order';
import type { Difference } from './difference';
import { HeldRows } from './held-rows';
import { type Archive, gapsIn, type OurDay, optionsLeftOut, ourDay } from './our-day';
import { fillsOn, type OurOrder, ourOrders } from './our-order';
import { readFirmOutput } from './read-firm-output';
import { RowSorter } from './sort-rows';

export interface ReconcileRequest {
  readonly fileName: string;
  readonly chunks: AsyncIterable<Buffer>;
  /** In place of the date in the file's name. */
  readonly day?: string;
  readonly environment?: Environment;
}

export interface Reconciled {
  readonly result: Reconciliation;
  /** Our order behind each break that has one, by the break's id. */
  readonly orders: ReadonlyMap<string, OurOrder>;
}

/** Throws a `UserError` where no comparison can be trusted: a file cut short, the wrong day, a day we have no record of. */
export async function reconcile(archive: Archive, request: ReconcileRequest): Promise<Reconciled> {
  const held = new HeldRows();
  try {
    return await compareDay(archive, request, held);
  } finally {
    held.close();
  }
}

async function compareDay(archive: Archive, request: ReconcileRequest, held: HeldRows): Promise<Reconciled> {
  const namedDay = parseFileName(request.fileName).day;
  const day = request.day ?? namedDay;
  if (!day) throw new UserError('The file’s name has no date, and its rows carry none. Give the trading day');
  const ours = ourDay(archive, day, request.environment);
  const orders = ourOrders(ours);
  const sorter = new RowSorter(ours, orders, held);
  const reading = await readFirmOutput(request.chunks, (records) => {
    for (const record of records) sorter.add(record);
  });
  if (reading.cutShort) throw new UserError(`${reading.cutShort}. Nothing was compared`);
  const misnamed = namedDay !== null && namedDay !== day;
  sorter.finish(misnamed);

  const tally = new Tally(ours);
  for (const each of orders) tally.addOurs(each, held.inSequence(sorter.rowsOf.get(each)), sorter.apart);
  for (const lines of sorter.strangers.values()) {
    const rows = held.inSequence(lines);
    const first = rows.find(showsOrder);
    if (!first) sorter.apart.strayRejects += rows.length;
    else {
      const chain = { firm: firmOf(first), firstId: valueIn(first, 'ClientOrderID'), symbol: valueIn(first, 'Symbol') };
      tally.addBreaks([onlyAtExchange(first, rows)], chain);
    }
  }
  const notices = [
    ...(misnamed ? [`The file’s name says ${namedDay}, but its order ids are dated ${day}`] : []),
    ...(reading.records === 0 ? ['The file has no records'] : []),
    ...sorter.notices,
    ...optionsLeftOut(ours, 'Firm Output'),
    ...gapsIn(ours),
  ];
  const { counts, breaks, remarks } = tally;
  const { apart, unplacedRows } = sorter;
  const result = { day, against: ours.description, reading, ...counts, breaks, remarks, apart, unplacedRows, notices };
  return { result, orders: tally.orders };
}

interface Chain {
  readonly firm: string;
  readonly firstId: string;
  readonly symbol: string;
}

class Tally {
  readonly counts = { orders: 0, matchedOrders: 0, fills: 0, matchedFills: 0 };
  readonly breaks: Break[] = [];
  readonly remarks: Remark[] = [];
  readonly orders = new Map<string, OurOrder>();
  private readonly repeats = new Map<string, number>();

  constructor(private readonly ours: OurDay) {}

  addOurs(ours: OurOrder, rows: readonly FirmRecord[], apart: Apart): void {
    const { day } = this.ours;
    const { order } = ours;
    const fills = fillsOn(ours, day);
    const inFile = rows.some(showsOrder);
    if (!inFile && neverReachedEngine(ours)) {
      apart.neverReachedEngine++;
      return;
    }
    // An order carried over from an earlier day leaves no row on a day when nothing happens to it.
    if (!inFile && order.day !== day && fills.length === 0) return;
    const { differences, remarks, matched } = inFile
      ? compareOrder(ours, fills, rows, day)
      : { differences: [onlyHere(ours, rows)], remarks: [], matched: 0 };
    this.counts.orders++;
    this.counts.matchedOrders += differences.length === 0 ? 1 : 0;
    this.counts.fills += fills.length;
    this.counts.matchedFills += matched;
    for (const remark of remarks) this.remarks.push(remark);
    this.addBreaks(differences, { ...order.terms, firstId: order.firstClOrdId }, ours);
  }

  addBreaks(differences: readonly Difference[], { firm, firstId, symbol }: Chain, ours?: OurOrder): void {
    const { day, environment, archive } = this.ours;
    for (const { about, rows, ...difference } of differences) {
      // The figures are part of the id, so that a break marked resolved comes back if they change.
      const { kind, here, atExchange } = difference;
      const stem = [
        day,
        archive.isCapture ? 'capture' : environment,
        firm,
        firstId,
        kind,
        about,
        here,
        atExchange,
      ].join('|');
      const repeat = (this.repeats.get(stem) ?? 0) + 1;
      this.repeats.set(stem, repeat);
      const id = `${stem}|${repeat}`;
      this.breaks.push({ id, firm, symbol, lines: rows.map(({ line }) => line), ...difference });
      if (ours) this.orders.set(id, ours);
    }
  }
}
