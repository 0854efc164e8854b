import { grouped } from '#shared/decimal';
import type { Finding, MessageLink, Thresholds } from '#shared/findings';
import { describeProblem, type Problem } from '#shared/problem';
import type { Direction, MessageLine } from '#shared/protocol/message';
import { unknownTypeName } from '#shared/protocol/protocol';
import { counted } from '#shared/words';
import { decode } from '../../codec/decode';
import type { SessionSignal } from '../../dialects/dialect';
import type { LocalEvent, StoredEntry } from '../../journal/entry';
import type { Ledger } from '../../ledger/ledger';
import { isForeign, type Order, tradedQtyOf } from '../../orders/order';
import { NO_TIME } from '../observer';
import { Notebook } from './notebook';
import { PaceCheck } from './pace-check';
import { Replays } from './replays';
import { idOfRequest, RequestCheck } from './request-check';
import { violationsIn } from './rule-check';
import { SequenceCheck } from './sequence-check';

/** A test request is to be answered at once, so a heartbeat that comes later than this was not an answer. */
const TEST_REQUEST_WAIT_US = 10_000_000;

const senders = { out: 'client', in: 'gateway' } as const;

/** Looks for trouble in the entries of one login. */
export class SessionExaminer {
  private readonly notebook = new Notebook();
  private readonly sequences = {
    out: new SequenceCheck('client', this.notebook),
    in: new SequenceCheck('gateway', this.notebook),
  };
  private readonly pace: PaceCheck;
  private readonly requests: RequestCheck;
  /** The oldest test request that each side has sent and has had no heartbeat since. */
  private readonly tests = new Map<Direction, MessageLink>();
  private readonly replays = new Replays();
  private readonly heard = new Set<Direction>();
  /** A client need not wait for the logon's reply before it sends. */
  private seqSinceLogon = 0;

  constructor(
    private readonly ledger: Ledger,
    thresholds: Thresholds,
  ) {
    this.pace = new PaceCheck(thresholds.messagesPerSecond, this.notebook);
    this.requests = new RequestCheck(ledger, thresholds.slowAckMs, this.notebook);
  }

  examine(entry: StoredEntry): void {
    const { id: entryId, timeUs, body } = entry;
    if (body.kind === 'event') {
      this.happened(body.event, timeUs);
      return;
    }
    const { dialect } = this.ledger;
    const { frame, kind: direction } = body;
    const line = decode(dialect.protocol, frame);
    const type = line?.type ?? unknownTypeName(frame.readUInt16BE(0));
    const link = { entryId, timeUs, direction, type, seq: dialect.sequenceOf(frame), clOrdId: '' };
    this.heard.add(direction);

    const signal = line && dialect.signalOf(line);
    const from = dialect.protocol.byId.get(type)?.from;
    if (signal) this.signalled(signal, link);
    else if (!line || from === (direction === 'out' ? 'exchange' : 'client')) {
      this.sequences[direction].allow(link);
      const wording = (count: number): string =>
        `${counted(count, 'message')} of type ${type}, which a ${senders[direction]} does not send`;
      this.notebook.note('unknown-message', direction + type, [link], wording);
    } else if (body.kind === 'out') this.requested(line, frame, link, body.requestId ?? entryId);
    else this.replied(line, frame, link, entry);
  }

  /** What was sent by `sentByUs` and still waits for an answer counts. This can be asked at any moment, and again. */
  findings(nowUs: number, sentByUs: number): Finding[] {
    const open = new Notebook();
    // A capture of one direction cannot show an answer.
    if (this.heard.size === 2 || this.ledger.source.observed !== true) {
      this.requests.noteUnanswered(open, sentByUs);
      for (const test of this.tests.values()) this.noteTest(open, test, nowUs);
    }
    const { name } = this.ledger.source;
    return [...this.notebook.findings(name), ...open.findings(name)];
  }

  private signalled(signal: SessionSignal, link: MessageLink): void {
    if (signal.kind === 'test-request' && !this.tests.has(link.direction)) this.tests.set(link.direction, link);
    if (signal.kind === 'heartbeat') this.settleTest(link.direction === 'out' ? 'in' : 'out', link.timeUs);
    if (signal.kind === 'logon' && link.direction === 'out') {
      this.abandonTests();
      this.seqSinceLogon = 0;
      this.sequences.out.restart(undefined);
    }
    if (signal.kind === 'logon-reject') {
      const wording = (count: number): string => `${counted(count, 'logon')} refused. ${signal.reason}`;
      this.notebook.note('logon-refused', signal.reason, [link], wording);
    }
  }

  private requested(line: MessageLine, frame: Buffer, bare: MessageLink, requestId: number): void {
    const actions = this.ledger.actionsOf(line);
    const link = { ...bare, clOrdId: idOfRequest(actions) };
    const repeated = this.sequences.out.check(link);
    this.seqSinceLogon = link.seq;
    if (link.timeUs !== NO_TIME) this.pace.check(link);
    this.noteViolations(violationsIn(this.ledger.dialect, line, frame, link.timeUs), link);
    this.requests.sent(requestId, actions, link, repeated);
  }

  private replied(line: MessageLine, frame: Buffer, bare: MessageLink, { day, orderKey, replyUs }: StoredEntry): void {
    const { dialect } = this.ledger;
    const reports = dialect.reportsOf(line);
    const link = { ...bare, clOrdId: (reports[0] ?? dialect.noticeOf(line))?.clOrdId ?? '' };
    if (this.sequences.in.check(link)) return;
    const links = this.requests.replied(link, replyUs);
    const violations = violationsIn(dialect, line, frame, link.timeUs);
    const reasons = reports.flatMap((report) => (report.kind === 'rejected' ? report.reason : []));
    const filled = orderKey !== null && reports.some(({ kind }) => kind === 'fill') && this.ledger.orders.get(orderKey);
    const overfilled = filled && !isForeign(filled) && tradedQtyOf(filled) > filled.terms.orderQty;
    if ((violations.length + reasons.length === 0 && !overfilled) || this.replays.isRepeat(day, link.seq)) return;
    this.noteViolations(violations, link);
    for (const reason of reasons) {
      this.notebook.note('rejected', reason, links, (count) => `${counted(count, 'request')} rejected. ${reason}`);
    }
    if (overfilled) this.noteOverfill(filled, link);
  }

  private noteOverfill(order: Order, fill: MessageLink): void {
    const summary = `Order ${order.clOrdId} is overfilled: ${grouped(tradedQtyOf(order))} traded of ${grouped(order.terms.orderQty)}`;
    const entered = this.requests.termsOf(order);
    this.notebook.note('overfill', order.key, entered ? [entered, fill] : [fill], () => summary);
  }

  private happened(event: LocalEvent, timeUs: number): void {
    switch (event.kind) {
      case 'logged-on':
        this.sequences.in.restart(event.from < 0 ? undefined : event.from);
        // With no replay the client's next number is not checked, and nor is one joined in mid-stream.
        this.sequences.out.restart(event.from < 0 ? undefined : Math.max(event.gatewayLastSeq, this.seqSinceLogon));
        break;
      case 'day-started':
        this.requests.startDay();
        break;
      case 'not-delivered':
        this.requests.undelivered(event.requestIds);
        break;
      case 'disconnected':
        this.abandonTests();
        break;
      case 'bad-bytes':
        this.notebook.note(
          'bad-bytes',
          `${timeUs} ${event.offset}`,
          [],
          () => `${event.reason} (offset ${event.offset})`,
          timeUs,
        );
        break;
    }
  }

  private abandonTests(): void {
    for (const asker of this.tests.keys()) this.settleTest(asker, Number.POSITIVE_INFINITY);
  }

  private settleTest(asker: Direction, nowUs: number): void {
    const test = this.tests.get(asker);
    if (test) this.noteTest(this.notebook, test, nowUs);
    this.tests.delete(asker);
  }

  private noteTest(notebook: Notebook, test: MessageLink, nowUs: number): void {
    if (nowUs - test.timeUs <= TEST_REQUEST_WAIT_US) return;
    const wording = (count: number): string =>
      `${counted(count, 'test request')} from the ${senders[test.direction]} went unanswered`;
    notebook.note('unanswered-test-request', test.direction, [test], wording);
  }

  private noteViolations(violations: readonly Problem[], link: MessageLink): void {
    for (const violation of violations.map(describeProblem)) {
      const wording = (count: number): string =>
        `${counted(count, 'message')} from the ${senders[link.direction]} broke a rule. ${violation}`;
      this.notebook.note('rule-violation', violation, [link], wording);
    }
  }
}
