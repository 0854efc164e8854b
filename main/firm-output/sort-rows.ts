/** Sorts a file's rows, as they stream by, into those of our orders, those of strangers under our logins, and the rest. */
import { grouped } from '#shared/decimal';
import type { Apart } from '#shared/firm-output/reconciliation';
import { type FirmRecord, firmOf, isBrokerRecord, valueIn } from '#shared/firm-output/record';
import { detached } from '#shared/firm-output/totals';
import { UserError } from '#shared/problem';
import { parseOrderId } from '#shared/protocol/utp/order-id';
import { listed } from '#shared/words';
import { neverReachedEngine } from './compare-order';
import type { HeldRows } from './held-rows';
import type { OurDay } from './our-day';
import type { OurOrder } from './our-order';

const MOST_STRANGE_ROWS = 200_000;
const MOST_NAMED = 10;
const MOST_LOGINS = 10_000;

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

function loginOf({ ledger }: OurOrder): string {
  return ledger.source.login.toUpperCase();
}

/** A row is known by its line, and kept in `held`. */
export class RowSorter {
  readonly apart: Apart = {
    otherSessions: 0,
    broker: 0,
    allocations: 0,
    selfTradeBilling: 0,
    strayRejects: 0,
    neverReachedEngine: 0,
  };
  readonly notices: string[] = [];
  unplacedRows = 0;
  readonly rowsOf = new Map<OurOrder, number[]>();
  /** The rows of each chain that we do not have, by the firm and id at its root. */
  readonly strangers = new Map<string, number[]>();
  private readonly byId = new Map<string, OurOrder[]>();
  private readonly logins: ReadonlySet<string>;
  private readonly loginsSeen = new Set<string>();
  /** For each login that is not ours, how many of its rows have none of our ids. */
  private readonly otherLogins = new Map<string, number>();
  /** For each of our logins, the others under which the file has its ids. */
  private readonly aliases = new Map<string, Set<string>>();
  /** Rows with one of our ids under a login that is not ours. */
  private readonly lookalikes = new Map<OurOrder, number[]>();
  private readonly replaced = new Map<string, string>();
  private strangeRows = 0;
  private readonly idDateEnding: string;
  private idOfTheDay = false;
  private otherDay: string | undefined;

  constructor(
    private readonly ours: OurDay,
    orders: readonly OurOrder[],
    private readonly held: HeldRows,
  ) {
    const { day, streams } = ours;
    this.logins = new Set(streams.map(({ source }) => source.login.toUpperCase()));
    this.idDateEnding = `/${day.slice(5, 7)}${day.slice(8)}${day.slice(0, 4)}`;
    for (const each of orders) for (const id of each.order.ids) append(this.byId, id, each);
  }

  add(record: FirmRecord): void {
    const clOrdId = valueIn(record, 'ClientOrderID');
    if (!this.idOfTheDay) this.noteDate(clOrdId);
    if (isBrokerRecord(record)) this.apart.broker++;
    else if (record.type === 'ALC' || record.type === 'RALC') this.apart.allocations++;
    else if (record.type === 'STPC') this.apart.selfTradeBilling++;
    else this.place(record, clOrdId);
  }

  /** `confirmDay` asks for proof in the order ids, where the file's name speaks against the day. */
  finish(confirmDay: boolean): void {
    this.checkDay(confirmDay);
    this.adoptLookalikes();
    this.followChains();
  }

  private place(record: FirmRecord, clOrdId: string): void {
    const login = valueIn(record, 'SenderCompID').toUpperCase();
    const firm = firmOf(record);
    const ours = this.find(firm, clOrdId, login);
    if (this.logins.has(login)) {
      if (!this.loginsSeen.has(login)) this.loginsSeen.add(detached(login));
      if (ours) append(this.rowsOf, ours, this.held.hold(record));
      else this.addStranger(record, firm, clOrdId);
      return;
    }
    const count = this.otherLogins.get(login);
    if (count !== undefined || this.otherLogins.size < MOST_LOGINS)
      this.otherLogins.set(count === undefined ? detached(login) : login, (count ?? 0) + (ours ? 0 : 1));
    if (!ours || login !== '') this.apart.otherSessions++;
    if (!ours) return;
    append(login === '' ? this.rowsOf : this.lookalikes, ours, this.held.hold(record));
    this.aliases.set(loginOf(ours), (this.aliases.get(loginOf(ours)) ?? new Set<string>()).add(detached(login)));
  }

  /** An order that was rejected for repeating an id must not hide the one that has it. */
  private find(firm: string, clOrdId: string, login = ''): OurOrder | undefined {
    const named = this.byId.get(clOrdId)?.filter(({ order }) => firm === '' || order.terms.firm === firm) ?? [];
    if (named.length < 2) return named[0];
    const own = named.filter((each) => loginOf(each) === login);
    const candidates = own.length > 0 ? own : named;
    return candidates.findLast((each) => !neverReachedEngine(each)) ?? candidates.at(-1);
  }

  private addStranger(record: FirmRecord, firm: string, clOrdId: string): void {
    if (++this.strangeRows > MOST_STRANGE_ROWS) {
      this.checkDay(false);
      throw new UserError(
        `More than ${grouped(MOST_STRANGE_ROWS)} rows under our logins are not in ${this.ours.description}. It cannot be the record of this file's trading`,
      );
    }
    const key = [firm, clOrdId].join('\n');
    append(this.strangers, key, this.held.hold(record));
    const earlier = valueIn(record, 'OrigClientOrderID');
    if (earlier && earlier !== clOrdId) this.replaced.set(key, [firm, earlier].join('\n'));
  }

  private noteDate(clOrdId: string): void {
    if (clOrdId.endsWith(this.idDateEnding)) this.idOfTheDay = true;
    else this.otherDay ??= parseOrderId(clOrdId)?.day;
  }

  private checkDay(confirmDay: boolean): void {
    const { day } = this.ours;
    if (this.idOfTheDay) return;
    // A carried-over order keeps the date on which it was entered.
    if (this.otherDay && this.rowsOf.size === 0)
      throw new UserError(`This is the wrong day’s file: its order ids are dated ${this.otherDay}, not ${day}`);
    if (confirmDay) throw new UserError(`This is the wrong day’s file: neither its name nor its order ids say ${day}`);
  }

  /** No document promises that the file's SenderCompID is the login, so a login that never appears goes by its ids. */
  private adoptLookalikes(): void {
    for (const [ours, rows] of this.lookalikes) {
      if (this.loginsSeen.has(loginOf(ours))) continue;
      this.apart.otherSessions -= rows.length;
      for (const row of rows) append(this.rowsOf, ours, row);
    }
    const adopted = [...this.aliases].filter(([login]) => !this.loginsSeen.has(login));
    for (const alias of new Set(adopted.flatMap(([, aliases]) => [...aliases])))
      this.unplacedRows += this.otherLogins.get(alias) ?? 0;
    const others = listed(
      [...this.otherLogins.keys()].slice(0, MOST_NAMED).map((login) => login || 'a blank one'),
      'and',
    );
    if (adopted.length > 0) {
      this.notices.push(
        `No row has the login ${listed(adopted.map(([login]) => login))}, so rows were matched by firm and order id alone. The file has ${others}`,
      );
    } else if (this.rowsOf.size === 0 && this.loginsSeen.size === 0 && others)
      this.notices.push(`No row has the login ${listed([...this.logins])}. The file has ${others}`);
  }

  /** Joins each replacement that we do not know to the order that it replaced. */
  private followChains(): void {
    for (const [key, rows] of [...this.strangers]) {
      const root = this.rootOf(key);
      if (root === key) continue;
      this.strangers.delete(key);
      const [firm = '', clOrdId = ''] = root.split('\n');
      const ours = this.find(firm, clOrdId);
      for (const row of rows) {
        if (ours) append(this.rowsOf, ours, row);
        else append(this.strangers, root, row);
      }
    }
  }

  /** Shortens the path as it goes, so that a long chain costs no more than its length. A loop is cut where it closes. */
  private rootOf(key: string): string {
    const path = new Set<string>();
    let root = key;
    for (let next = this.replaced.get(root); next !== undefined && !path.has(root); next = this.replaced.get(root)) {
      path.add(root);
      root = next;
    }
    for (const each of path) this.replaced.set(each, root);
    this.replaced.delete(root);
    return root;
  }
}
