import type { MessageLine } from '#shared/protocol/message';
import { Framer } from '../codec/framer';
import type { Composer, Departing } from '../dialects/dialect';
import { Alarm, type Clock } from '../host/clock';
import type { Link } from '../host/network';
import type { Ledger } from '../ledger/ledger';
import type { Request } from '../ledger/open-requests';
import type { Departure } from '../ledger/recorder';
import { strategyKey } from '../ledger/strategy-names';
import { isOpen, type Order } from '../orders/order';
import type { OrderIds } from './order-ids';
import { Pacer } from './pacer';
import type { Stream } from './stream';

/** Past this the gateway is not reading, and requests wait in the queue, where they can still be canceled. */
const MOST_UNSENT_BYTES = 256 * 1024;
const BLOCKED_RETRY_MS = 20;
const MOST_IN_ONE_COMMIT = 2000;

export interface Outlet {
  readonly link: Link;
  /** Until a session is in step with its gateway, only cancels go. */
  readonly which: 'all' | 'urgent';
}

/** Moves requests from the queue to the socket: paced, numbered as they leave, and on disk first. */
export class Sender {
  /** How many queued requests wait for a reply to an earlier one, rather than for pacing. */
  heldCount = 0;
  private readonly pacer: Pacer;
  private readonly alarm: Alarm;

  constructor(
    private readonly stream: Stream,
    private readonly composer: Composer,
    private readonly ids: OrderIds,
    private readonly clock: Clock,
    messagesPerSecond: number,
    private readonly outlet: () => Outlet | undefined,
    private readonly onSent: () => void,
  ) {
    this.pacer = new Pacer(messagesPerSecond);
    this.alarm = new Alarm(clock, () => this.pump());
  }

  get sentInLastSecond(): number {
    return this.pacer.used(this.clock.elapsedMs());
  }

  /** Requests made in the same turn of the event loop share one commit. */
  pumpSoon(): void {
    this.alarm.start(0);
  }

  pump(): void {
    this.alarm.stop();
    const outlet = this.outlet();
    if (!outlet) return;
    const { link, which } = outlet;
    const blocked = link.unsentBytes() > MOST_UNSENT_BYTES;
    const departures = blocked ? [] : this.journaled(which);
    if (departures.length > 0) {
      link.write(Buffer.concat(departures.map(({ frame }) => frame)));
      this.pacer.note(departures.length, this.clock.elapsedMs());
      this.onSent();
    }
    if (this.stream.ledger.requests.countQueued(which) <= (blocked ? 0 : this.heldCount)) return;
    this.alarm.start(blocked ? BLOCKED_RETRY_MS : this.pacer.waitMs(this.clock.elapsedMs()));
  }

  /** Session messages bypass the queue and the pacing, take no number, and go even if the store is failing. */
  sendNow(link: Link, line: MessageLine): void {
    const frame = this.stream.ledger.dialect.frameOf(line, 0);
    this.stream.record({ kind: 'out', frame, requestId: null });
    this.stream.recorder.commit();
    link.write(frame);
    this.onSent();
  }

  /** For a tester, as are the next two. Each returns false unless the session is logged on. */
  testRequest(): boolean {
    const link = this.outlet()?.link;
    if (link) this.sendNow(link, this.stream.ledger.dialect.testRequest);
    return link !== undefined;
  }

  setNextOutSeq(nextSeq: number): boolean {
    if (!this.outlet()) return false;
    this.stream.event({ kind: 'renumbered', nextSeq });
    return true;
  }

  /** Sends any bytes at all, past the rules and the queue, once they are on disk. */
  sendRaw(bytes: Buffer): boolean {
    const { stream } = this;
    const link = this.outlet()?.link;
    stream.recorder.commit();
    if (!link || stream.recorder.failure) return false;
    const { protocol } = stream.ledger.dialect;
    const [cut] = new Framer(protocol).push(bytes);
    const whole = cut?.kind === 'frame' && cut.frame.length === bytes.length;
    const sender = whole ? protocol.byTypeCode.get(bytes.readUInt16BE(0))?.from : undefined;
    if (sender === 'client' || sender === 'both') stream.record({ kind: 'out', frame: bytes, requestId: null });
    else stream.event({ kind: 'raw-sent', hex: bytes.toString('hex') });
    stream.recorder.commit();
    if (stream.recorder.failure) return false;
    link.write(bytes);
    this.onSent();
    return true;
  }

  stop(): void {
    this.alarm.stop();
  }

  private journaled(which: Outlet['which']): Departure[] {
    const { stream } = this;
    const { ledger, recorder } = stream;
    const departures = this.numbered(ledger.requests.queued(which));
    if (departures.length === 0 || recorder.writeFirst(ledger, stream.timeUs, departures)) return departures;

    stream.notDelivered(ledger.requests.queued('ordinary'), `The journal cannot be written: ${recorder.failure}`);
    this.moveToReserve();
    const cancels = this.numbered(ledger.requests.queued('urgent'));
    for (const { request, frame } of cancels) stream.record({ kind: 'out', frame, requestId: request.id });
    return cancels;
  }

  /** A cancel that was queued just as the store failed has an ordinary id, which a restart would give out again. */
  private moveToReserve(): void {
    const { stream } = this;
    for (const request of [...stream.ledger.requests.queued('urgent')]) {
      const line = stream.recorder.isStored(request.id) ? undefined : this.ids.onReserve(request);
      if (!line) continue;
      stream.event({ kind: 'withdrawn', requestIds: [request.id] });
      stream.event({ kind: 'queued', line });
    }
  }

  private numbered(queue: Iterable<Request>): Departure[] {
    const { ledger } = this.stream;
    const { dialect, numbering } = ledger;
    const room = Math.min(MOST_IN_ONE_COMMIT, this.pacer.allowance(this.clock.elapsedMs()));
    const departures: Departure[] = [];
    const moot: number[] = [];
    // One change of an order leaves at a time, so that the next is judged with that one on its way.
    const changing = new Set<Order>();
    this.heldCount = 0;
    for (const request of queue) {
      if (departures.length >= room) break;
      const found = ledger.orders.get(request.orderKeys[0] ?? '');
      const order = found?.requestId === request.id ? undefined : found;
      if (order && changing.has(order)) break;
      const line = this.composer.depart(request.line, { order, strategy: order && strategyOf(ledger, order) });
      if (line) {
        departures.push({ request, frame: dialect.frameOf(line, numbering.lastOutSeq + departures.length + 1) });
        if (order) changing.add(order);
      } else if (order && !isOpen(order)) moot.push(request.id);
      else this.heldCount++;
    }
    if (moot.length > 0) this.stream.event({ kind: 'withdrawn', requestIds: moot });
    return departures;
  }
}

function strategyOf({ errands, requests }: Ledger, { terms: { legs } }: Order): Departing['strategy'] {
  if (!legs) return undefined;
  const key = strategyKey(legs);
  const unanswered = requests
    .errands()
    .some(({ errand, overdue }) => overdue && errand.kind === 'name-strategy' && strategyKey(errand.legs) === key);
  return errands.names.of(legs) ?? (errands.names.wanted.has(key) && !unanswered ? 'awaited' : undefined);
}
