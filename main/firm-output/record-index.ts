/** A file's records in a scratch database, so that ten million can be filtered, sorted and paged through. */
import { DatabaseSync } from '@photostructure/sqlite';
import type { RecordType } from '#shared/firm-output/fields';
import {
  type FieldName,
  type FirmRecord,
  firmOf,
  inSequence,
  isBrokerRecord,
  valueIn,
} from '#shared/firm-output/record';
import type { RecordQuery } from '#shared/ipc/back-office-calls';

const MOST_LIFE_RECORDS = 1000;

/** `qty` and `price` are only sorted by; what is shown comes from `cells`. Nothing here need survive a crash. */
const SCHEMA = `
  PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;
  CREATE TABLE records (line INTEGER PRIMARY KEY, type, time, login, clOrdId, firm, symbol, qty REAL, price REAL, account, cells);
  CREATE TABLE links (a, b, PRIMARY KEY (a, b)) WITHOUT ROWID;
  BEGIN`;

const LIFE = `
  WITH RECURSIVE family(name) AS (
    VALUES (?) UNION SELECT b FROM links JOIN family ON a = name LIMIT ${MOST_LIFE_RECORDS * 2}
  )
  SELECT line, type, cells FROM family JOIN records
    ON clOrdId = substr(name, instr(name, char(10)) + 1) AND firm = substr(name, 1, instr(name, char(10)) - 1)
  LIMIT ${MOST_LIFE_RECORDS}`;

interface Stored {
  readonly line: number;
  readonly type: RecordType;
  readonly cells: string;
}

export function recordOf({ line, type, cells }: Stored): FirmRecord {
  return { line, type, values: cells.split('\n') };
}

function orderName(firm: string, clOrdId: string): string {
  return clOrdId && `${firm}\n${clOrdId}`;
}

/** The other orders that a record names: the one it replaced, its replacement, and its floor broker parent. */
function relativesOf(record: FirmRecord): string[] {
  const firm = firmOf(record);
  const value = (name: FieldName): string => valueIn(record, name);
  const turnaround = (number: string): string => number && `TA ${number}`;
  const chain = orderName(firm, value('OrigClientOrderID') || value('ReplacementClientOrderID'));
  if (isBrokerRecord(record)) return [chain, turnaround(value('TANumber'))];
  // Newer broker sessions leave the parent's firm and number blank, and put the number where its order id was.
  const number = value('ParentOrderID') || (value('ParentFirm') ? '' : value('ParentClientOrderID'));
  return [chain, orderName(value('ParentFirm') || firm, value('ParentClientOrderID')), turnaround(number)];
}

export class RecordIndex {
  private readonly database;
  private readonly insert;
  private readonly link;
  /** The query whose lines, in order, are in the table `chosen`. */
  private chosen = { query: '', total: 0 };

  constructor(path: string) {
    this.database = new DatabaseSync(path);
    this.database.exec(SCHEMA);
    this.insert = this.database.prepare('INSERT INTO records VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)');
    this.link = this.database.prepare('INSERT OR IGNORE INTO links VALUES (?, ?), (?, ?)');
  }

  add(record: FirmRecord): void {
    const value = (name: FieldName): string => valueIn(record, name);
    const [firm, clOrdId] = [firmOf(record), value('ClientOrderID')];
    this.insert.run(
      record.line,
      record.type,
      value('EventTimestamp'),
      value('SenderCompID'),
      clOrdId,
      firm,
      value('Symbol'),
      Number(value('ExecQty') || value('CancelQty') || value('OrderQty')),
      Number(value('ExecutionPrice') || value('Price')),
      value('Account'),
      record.values.join('\n'),
    );
    const name = orderName(firm, clOrdId);
    for (const other of relativesOf(record)) if (name && other) this.link.run(name, other, other, name);
  }

  finish(): void {
    this.database.exec('CREATE INDEX byOrder ON records (clOrdId); COMMIT');
  }

  page(query: RecordQuery, offset: number, limit: number): { records: FirmRecord[]; total: number } {
    this.choose(query);
    const sql = 'SELECT line, type, cells FROM chosen JOIN records USING (line) WHERE place > ? ORDER BY place LIMIT ?';
    return { records: this.database.prepare(sql).all(offset, limit).map(recordOf), total: this.chosen.total };
  }

  lifeOf(firm: string, clOrdId: string): FirmRecord[] {
    return clOrdId ? this.database.prepare(LIFE).all(orderName(firm, clOrdId)).map(recordOf).sort(inSequence) : [];
  }

  private choose(query: RecordQuery): void {
    if (this.chosen.query === JSON.stringify(query)) return;
    const words = query.find.split(/\s+/).filter(Boolean);
    const tests = ['(? IS NULL OR type = ?)', ...words.map(() => String.raw`cells LIKE ? ESCAPE '\'`)];
    const patterns = words.map((word) => `%${word.replace(/[\\%_]/g, '\\$&')}%`);
    this.chosen = { query: '', total: 0 };
    this.database.exec('DROP TABLE IF EXISTS chosen; CREATE TABLE chosen (place INTEGER PRIMARY KEY, line)');
    const order = `${query.sort} ${query.descending ? 'DESC' : 'ASC'}${query.sort === 'line' ? '' : ', line'}`;
    const sql = `INSERT INTO chosen (line) SELECT line FROM records WHERE ${tests.join(' AND ')} ORDER BY ${order}`;
    const { changes } = this.database.prepare(sql).run(query.type, query.type, ...patterns);
    this.chosen = { query: JSON.stringify(query), total: Number(changes) };
  }
}
