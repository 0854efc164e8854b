import { encode } from '#main/codec/encode';
import { DataFolder } from '#main/desk/data-folder';
import { folderArchive } from '#main/firm-output/archives';
import { systemClock } from '#main/host/system-clock';
import type { Source } from '#main/journal/entry';
import { openJournal } from '#main/journal/sqlite-journal';
import { Books } from '#main/ledger/books';
import { Recorder } from '#main/ledger/recorder';
import { instantOf, timeOfDay } from '#shared/new-york-time';
import { DAY, id } from './rows';

/** Writes a day's traffic into a data folder's journal, message by message. */
export class TradingDay {
  readonly folder: DataFolder;
  timeUs = 0;
  private readonly recorder: Recorder;
  private ledger!: ReturnType<Recorder['ledgerFor']>;
  private seq = { in: 0, out: 0 };

  constructor(path: string, source: Partial<Source> = {}) {
    this.folder = new DataFolder(path);
    this.recorder = new Recorder(openJournal(this.folder.file('journal.db')), new Books(), systemClock);
    this.session(source);
  }

  session(source: Partial<Source>, day = DAY) {
    const usual = { environment: 'uat', protocol: 'utp-1.4', login: 'DESK1', name: 'EQ-1', observed: true } as const;
    this.ledger = this.recorder.ledgerFor({ ...usual, ...source });
    this.seq = { in: this.ledger.numbering.lastInSeq, out: this.ledger.numbering.lastOutSeq };
    this.timeUs = instantOf(day, timeOfDay(9, 30)) * 1000;
    this.recorder.record(this.ledger, this.timeUs, { kind: 'event', event: { kind: 'day-started', day } });
    return this;
  }

  message(kind: 'in' | 'out', type: string, fields: Record<string, unknown>) {
    const numbered = { MsgSeqNum: type === 'A.1' ? 0 : ++this.seq[kind], ...fields };
    const frame = encode(this.ledger.dialect.protocol, { type, fields: numbered });
    this.recorder.record(this.ledger, this.timeUs, kind === 'in' ? { kind, frame } : { kind, frame, requestId: null });
    return this;
  }

  send(order: number, more: object = {}, type = 'D.1') {
    const terms = { Symbol: 'IBM', Side: '1', OrderType: '2', TimeInForce: '0', OrderCapacity: 'A' };
    const own = { OrderQty: 100, Price: '214.35', OnBehalfOfCompID: 'BWD', ClientOrderID: id(order) };
    return this.message('out', type, { ...terms, ...own, ...more });
  }

  cancel(request: number, order: number, more: object = {}) {
    const ids = { ClientOrderID: id(request), OrigClientOrderID: id(order) };
    return this.message('out', 'F.1', { Symbol: 'IBM', Side: '1', OnBehalfOfCompID: 'BWD', ...ids, ...more });
  }

  reply(type: string, order: number, more: object = {}) {
    const named = { [type === '4.1' ? 'OrigClientOrderID' : 'ClientOrderID']: id(order) };
    return this.message('in', type, { DeliverToCompID: 'BWD', ...named, ...more });
  }

  order(order: number, OrderQty: number, Price: string, more: object = {}) {
    return this.send(order, { OrderQty, Price, ...more }).reply('a.1', order);
  }

  replace(order: number, replaces: number, OrderQty: number, Price: string) {
    return this.send(order, { OrderQty, Price, OrigClientOrderID: id(replaces) }, 'G.1').reply('5.1', order);
  }

  fill(order: number, LastShares: number, LastPrice: string, LeavesQty: number, deal: number, more: object = {}) {
    const ids = { ExecID: String(deal), DBExecID: String(deal).padStart(10, '0') };
    return this.reply('2.1', order, { LastShares, LastPrice, LeavesQty, Side: '1', BillingRate: '2', ...ids, ...more });
  }

  bust(order: number, deal: number) {
    return this.reply('C.1', order, { Type: '1', ExecID: `9${deal}`, ExecRefID: String(deal) });
  }

  commit() {
    this.recorder.commit();
  }

  close() {
    this.recorder.close();
    return this.folder.path;
  }

  /** Ends the writing, and reads the journal. */
  async read<Result>(work: (archive: ReturnType<typeof folderArchive>) => Result | Promise<Result>) {
    this.close();
    const archive = folderArchive(this.folder);
    try {
      return await work(archive);
    } finally {
      archive.close();
    }
  }
}
