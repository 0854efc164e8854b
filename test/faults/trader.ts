import { ok } from 'node:assert';
import { Desk } from '#main/desk/desk';
import { amendOrder, cancelOrder, reduceOrder, resendOrder, sendBulk } from '#main/desk/order-commands';
import type { Host } from '#main/host/host';
import { Books } from '#main/ledger/books';
import { isForeign } from '#main/orders/order';
import type { Outcome } from '#shared/ipc/contract';
import { isError } from '#shared/problem';
import type { SessionSettings } from '#shared/settings/session-settings';
import type { Dice } from './dice';
import type { FaultyDisk } from './faulty-disk';
import { MortalHost } from './mortal-host';
import type { Requests } from './requests';

/** What a trader was told had been accepted. An order goes by its tag. */
export interface Wishes {
  readonly orders: string[];
  /** Order keys. */
  readonly cancels: string[];
}

const accepted = ({ problems }: Outcome) => !problems.some(isError);

/** Someone at the real engine, who remembers what they asked for across its restarts. */
export class Trader {
  desk: Desk;
  host: MortalHost;
  requestCount = 0;
  /** Those that a commit has followed. A process that dies takes the others with it, unsent. */
  readonly wishes: Wishes = { orders: [], cancels: [] };
  /** A process has died while its disk was failing, so the journal lacks some of what it did. */
  hasLostEntries = false;
  private uncommitted: Wishes;
  private tagCount = 0;

  constructor(
    private readonly world: Host,
    private readonly disk: FaultyDisk,
    private readonly settings: readonly SessionSettings[],
    private readonly requests: Requests,
    private readonly dice: Dice,
  ) {}

  get awake() {
    return this.host.alive && !this.host.asleep;
  }

  boot() {
    this.hasLostEntries ||= Boolean(this.desk?.recorder.failure);
    this.host = new MortalHost(this.world);
    this.uncommitted = { orders: [], cancels: [] };
    const journal = this.disk.mount(this.host);
    const books = new Books();
    books.catchUp(journal);
    this.desk = new Desk({ host: this.host, journal, books, checkpointPace: { afterEntries: 40, ordersPerPart: 12 } });
    for (const session of this.desk.start(this.settings)) session.connect();
  }

  committed() {
    this.wishes.orders.push(...this.uncommitted.orders.splice(0));
    this.wishes.cancels.push(...this.uncommitted.cancels.splice(0));
  }

  order(session = this.dice.pick(this.desk.sessions)) {
    const tag = `T${++this.tagCount}`;
    const sent = this.counted(this.desk.submit(session, this.requests.order(tag)));
    if (sent) this.uncommitted.orders.push(tag);
    return sent;
  }

  amend() {
    const order = this.someOpenOrder();
    if (order) this.counted(amendOrder(this.desk, order.key, this.requests.amendment(order)));
  }

  reduce() {
    const order = this.someOpenOrder();
    if (order) this.counted(reduceOrder(this.desk, order.key, this.requests.lot * this.dice.between(1, 3)));
  }

  cancel() {
    const order = this.someOpenOrder();
    if (order && this.counted(cancelOrder(this.desk, order.key))) this.uncommitted.cancels.push(order.key);
  }

  bulkCancel() {
    const session = this.dice.pick(this.desk.sessions);
    const [firm] = session.settings.firms;
    const request = session.composer.bulkRequests(firm).find(({ kills }) => kills === 'session');
    if (request) this.counted(sendBulk(this.desk, session, firm, request.id));
  }

  /** As the Positions panel does. They are kept up from one look to the next, which must change nothing. */
  look() {
    while (this.desk.books.unpackSome());
    this.desk.exposures.of('uat').positions();
  }

  /** Takes up every offer to send an order again as soon as it is made, which is when a wrong one would hurt. */
  resend() {
    for (const { order } of this.desk.books.holdings('unpacked')) {
      if (order.phase === 'not-delivered' && !order.resent) this.counted(resendOrder(this.desk, order.key));
    }
  }

  /** What the blotter tells a trader to do about an order that the exchange has left unanswered. */
  cancelUnanswered() {
    for (const { ledger, order } of this.desk.books.holdings()) {
      const requestIds = [order.requestId, ...order.changes.map(({ requestId }) => requestId)];
      if (requestIds.some((id) => ledger.requests.get(id)?.overdue)) cancelOrder(this.desk, order.key);
    }
  }

  /** Answers a session that has stopped to ask, always with a choice that loses no reply. */
  answerHalts() {
    for (const session of this.desk.sessions.filter(({ halt }) => halt)) {
      const { reason, choices } = session.halt;
      const choice = choices.find(({ id }) => id === 'adopt' || id === 'replay');
      ok(!choice || this.hasLostEntries, `A session stopped without cause: ${reason}`);
      session.connect(choice?.logonFrom);
    }
  }

  /** Half of the time one of the newest, whose replies may still be on their way. */
  private someOpenOrder() {
    const { ledger } = this.dice.pick(this.desk.sessions);
    const open = ledger.orders.open().filter((order) => !isForeign(order));
    return this.dice.pick(this.dice.oneIn(2) ? open.slice(-2) : open);
  }

  private counted(outcome: Outcome) {
    if (accepted(outcome)) this.requestCount++;
    return accepted(outcome);
  }
}
