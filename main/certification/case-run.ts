import { ARRANGE, type PartyName, type StepOf } from '#shared/certification/case-format';
import type { Attempt, StepResult, Verdict } from '#shared/certification/run';
import { UserError } from '#shared/problem';
import type { MessageLine } from '#shared/protocol/message';
import type { Control } from '#shared/simulator/controls';
import { listed } from '#shared/words';
import { orderRow } from '../api/order-rows';
import type { Desk } from '../desk/desk';
import type { Clock } from '../host/clock';
import type { Session } from '../session/session';
import { Signal } from '../signal';
import { compare } from './conditions';
import { awaitReplies, Mismatch } from './expecting';
import { type Outcome, outcome, triesThrough, verdictOfSteps } from './outcome';
import { Party } from './party';
import { Interrupted, Patience } from './patience';
import { checksOf, type Plan, type PlannedStep } from './plan';
import { controlOf, logonLine } from './requests';
import { Sending } from './sending';
import { Stage, type Subject } from './stage';
import { cancelLeftOrders, leftBy, ordersIn, restoreLine } from './tidying';
import type { Seen } from './traffic';
import { resolve } from './values';

const STEP_LIMIT_MS = 5000;
const QUIET_MS = 1000;
/** The simulator answers at once, so there is no need to listen for long. */
const REHEARSAL_QUIET_MS = 200;
/** A request may wait this long for pacing, or for a reply that it depends on. */
const QUEUE_LIMIT_MS = 30_000;

/** Where a case is played. */
export interface Bench {
  readonly desk: Desk;
  readonly clock: Clock;
  readonly sessions: { readonly us: Session; readonly contra?: Session };
  readonly tester: string;
  /** Present in a rehearsal. Otherwise the tester has had the exchange act before the step is played. */
  readonly control?: (control: Control) => void;
  /** Replaces each step's own limit. */
  readonly stepLimitMs?: number;
}

/** Why a case could not begin. */
export interface Setback {
  readonly reason: string;
  /** The gateway is there, and did not answer. */
  readonly isSilence: boolean;
}

/** One attempt at one case, a step at a time. */
export class CaseRun {
  readonly changed = new Signal();
  readonly results: StepResult[];
  /** The step that is next, or that has failed and may be tried again. */
  position = 0;
  setback: Setback | undefined;
  private readonly stage: Stage;
  private readonly startedMs: number;
  /** How many messages had been seen when the step before ended. */
  private stepFrom = 0;
  /** Where the answers to the steps that have not yet waited for one begin. Nothing answers what it came before. */
  private answersFrom: number | undefined;
  private leftOver = '';

  constructor(
    readonly plan: Plan,
    private readonly bench: Bench,
  ) {
    const patience = new Patience(bench.clock);
    const partyOf = (name: PartyName, session: Session): Party =>
      new Party(name, bench.desk, session, patience, (seen) => {
        this.stage.saw(seen);
        this.changed.emit();
      });
    const { us, contra } = bench.sessions;
    this.stage = new Stage(plan, patience);
    this.stage.cast(partyOf('us', us), contra && partyOf('contra', contra));
    this.startedMs = bench.clock.now();
    this.results = plan.steps.map(({ words }) => ({ ...words, ...outcome('not-run') }));
  }

  get current(): PlannedStep | undefined {
    return this.setback ? undefined : this.plan.steps[this.position];
  }

  /** "A is BWA 0001/12212026", for a tester who has to tell the exchange which order is meant. */
  get legend(): string {
    const { stage } = this;
    const known = [...stage.subjects].flatMap(([name, subject]) => {
      const order = stage.orderOf(subject);
      return order
        ? `${name} is ${order.clOrdId}${order.exchangeOrderId && ` (exchange id ${order.exchangeOrderId})`}`
        : [];
    });
    return known.map((each) => `${each}.`).join(' ');
  }

  /** Logs on whichever session is down, and fails the attempt if one cannot. */
  async begin(logonFrom?: number): Promise<void> {
    const { stage } = this;
    for (const party of stage.players) {
      if (!party.isReady) await party.open(this.limitMs(), logonFrom);
      if (!party.isReady)
        this.setback ??= { reason: `Could not log on. ${party.trouble}`, isSilence: party.isUnanswered };
    }
    this.bench.desk.recorder.commit();
    for (const seen of stage.seen) stage.spent.add(seen);
    stage.actedAt = this.stepFrom = stage.seen.length;
  }

  /** Takes on the orders of an attempt that was cut short, so that `end` cancels them. */
  inherit({ messages }: Attempt): void {
    for (const order of ordersIn(this.stage, messages)) this.stage.made.add(order);
  }

  /** Whether the tester has already sent the next step's request from a ticket. */
  isDoneByHand(): boolean {
    const step = this.current;
    try {
      return step?.kind === 'send' && new Sending(this.stage, step).sentByHand(this.stepFrom) !== undefined;
    } catch (error) {
      if (error instanceof UserError) return false;
      throw error;
    }
  }

  /** Plays the current step, and moves on if it passes. */
  async step(): Promise<Verdict> {
    const step = this.current;
    const before = this.results[this.position];
    if (!step || !before) return 'not-run';
    const earlierTries = triesThrough(before);
    const result = await this.played(step);
    // A retry that was stopped does not wipe out the failure before it.
    if (result.verdict !== 'not-run')
      this.conclude({ ...step.words, ...result, earlierTries }, result.verdict === 'passed');
    return result.verdict;
  }

  skip(note: string): void {
    const before = this.results[this.position];
    if (!before) return;
    this.conclude({ ...before, verdict: 'skipped', detail: note, earlierTries: triesThrough(before) }, true);
  }

  interrupt(): void {
    this.stage.patience.interrupt();
  }

  /** Plays the closing steps, cancels what the case left, and gives the sessions back as it found them. */
  async end(): Promise<Attempt> {
    try {
      if (!this.setback) await this.tidy();
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
      this.leftOver ||= 'The tidying up was interrupted.';
    } finally {
      this.release();
    }
    return this.attempt();
  }

  release(): void {
    for (const party of this.stage.players) party.release();
  }

  /** The attempt as it stands. */
  attempt(): Attempt {
    const { results: steps, startedMs, leftOver, bench } = this;
    const judged = this.setback ? ({ verdict: 'failed', detail: this.setback.reason } as const) : verdictOfSteps(steps);
    const messages = this.stage.seen.map(({ message }) => message);
    const { tester, clock } = bench;
    return { startedMs, endedMs: clock.now(), tester, ...judged, steps: [...steps], messages, leftOver };
  }

  private conclude(result: StepResult, moveOn: boolean): void {
    this.results[this.position] = result;
    if (moveOn) this.position++;
    // A tester who is quick may have sent the next request while this step was still waiting.
    const byHand = this.stage.seen.findIndex(
      (seen, at) =>
        at >= this.stepFrom && seen.message.direction === 'out' && !seen.isKeepAlive && !this.stage.spent.has(seen),
    );
    this.stepFrom = moveOn && byHand >= 0 ? byHand : this.stage.seen.length;
    this.changed.emit();
  }

  private limitMs(step?: PlannedStep): number {
    const own = step && 'within' in step && step.within ? step.within * 1000 : STEP_LIMIT_MS;
    return this.bench.stepLimitMs ?? own;
  }

  private async played(step: PlannedStep): Promise<Outcome> {
    const { stage, bench } = this;
    const matched: Seen[] = [];
    const byHand = step === this.current && this.isDoneByHand();
    const ended = (verdict: Verdict, detail = '', comparisons: Outcome['comparisons'] = []): Outcome => ({
      ...outcome(verdict, detail),
      comparisons,
      messageIds: [...new Set(matched.map(({ message }) => message.id))].sort((a, b) => a - b),
      ...(byHand && { byHand }),
    });
    try {
      if (step.kind === 'check') return ended('passed', '', await this.check(step, this.limitMs(step)));
      const acted = await this.act(step, matched, byHand);
      const ownQuietMs = 'within' in step && step.within && step.wanted.length === 1 ? step.within * 1000 : QUIET_MS;
      const quietMs = Math.min(
        ownQuietMs,
        bench.stepLimitMs ?? ownQuietMs,
        bench.control ? REHEARSAL_QUIET_MS : ownQuietMs,
      );
      const anyOrder = 'anyOrder' in step && step.anyOrder === true;
      const from = step.kind === 'expect' ? 0 : (this.answersFrom ?? 0);
      const limitMs = this.limitMs(step);
      await awaitReplies(stage, { ...acted, wanted: step.wanted, anyOrder, from, limitMs, quietMs }, matched);
      if (step.wanted.length > 0) this.answersFrom = undefined;
      return ended('passed');
    } catch (error) {
      // A retry sends its request afresh, but the exchange does not do again what it has already done.
      if (step.kind === 'ask' || step.kind === 'expect') for (const seen of matched) stage.spent.delete(seen);
      else this.answersFrom = undefined;
      if (error instanceof Interrupted) return ended('not-run');
      if (!(error instanceof UserError)) throw error;
      return ended('failed', error.message, error instanceof Mismatch ? error.comparisons : []);
    }
  }

  private async act(step: PlannedStep, matched: Seen[], byHand: boolean): Promise<{ party: Party; subject?: Subject }> {
    const { stage } = this;
    const subject = 'for' in step && step.for !== undefined ? stage.subject(step.for) : undefined;
    const named = step.kind === 'disconnect' ? step.disconnect : step.kind === 'reconnect' ? step.reconnect : undefined;
    const by = named ?? ('by' in step ? step.by : undefined);
    const party = by ? stage.party(by) : (subject?.party ?? stage.party());
    // What a person has done, they did before the step was played.
    const isPersons = byHand || (step.kind === 'ask' && !this.bench.control);
    if (step.kind !== 'expect' && step.kind !== 'keep') {
      stage.actedAt = isPersons ? this.stepFrom : stage.seen.length;
      this.answersFrom ??= stage.actedAt;
    }
    if (step.kind === 'send') {
      const sending = new Sending(stage, step);
      const own = byHand ? sending.sentByHand(this.stepFrom) : undefined;
      const sent = own ? [own] : await sending.send(QUEUE_LIMIT_MS);
      matched.push(...sent);
      return { party: sending.party, subject: sending.adopt(sent) };
    }
    if (step.kind === 'ask') await this.ask(step, party, subject);
    else if (step.kind === 'bytes') party.sendBytes(Buffer.from(step.bytes.replace(/\s/g, ''), 'hex'));
    else if (step.kind === 'disconnect') await party.disconnect();
    else if (step.kind === 'reconnect') await this.reconnect(step, party);
    else if (step.kind === 'keep') {
      for (const [name, value] of Object.entries(step.keep))
        stage.kept.set(name, resolve(value, stage.lookup, []) ?? '');
    }
    const isOwn = ({ message }: Seen): boolean => message.party === party.name && message.direction !== 'in';
    if (step.kind === 'bytes' || named) matched.push(...stage.seen.slice(stage.actedAt).filter(isOwn));
    return { party };
  }

  private async ask(step: StepOf<'ask'>, party: Party, subject: Subject | undefined): Promise<void> {
    const { stage, bench } = this;
    if (!bench.control || step.ask === ARRANGE) return;
    await stage.patience.pause();
    const clOrdId = subject && stage.orderOf(subject)?.clOrdId;
    bench.control(controlOf(stage.plan.protocol, step, stage.lookup, { login: party.session.settings.login, clOrdId }));
  }

  private async reconnect(step: PlannedStep & { kind: 'reconnect' }, party: Party): Promise<void> {
    const { stage } = this;
    const from = step.from === undefined ? undefined : Number(resolve(step.from, stage.lookup, []));
    const logon = logonLine(stage.plan.protocol, party.session.composer.logon(0), step, stage.lookup);
    const alter = ({ fields: { LastMsgSeqNumReceived } }: MessageLine): MessageLine => ({
      type: logon.type,
      fields: { ...logon.fields, LastMsgSeqNumReceived },
    });
    await party.disconnect();
    party.desk.recorder.commit();
    // A replay has to be shown by the new connection, so nothing that the old one brought may stand in for it.
    for (const seen of stage.seen) if (seen.message.party === party.name) stage.spent.add(seen);
    stage.actedAt = stage.seen.length;
    const given = [this.limitMs(step), from, step.fields || step.logon ? alter : undefined] as const;
    if (step.wanted.some(({ reply }) => reply === 'L.1' || reply === 'closed')) await party.logOn(...given);
    else await party.logOnPatiently(...given);
    party.desk.recorder.commit();
  }

  private async check(step: StepOf<'check'>, limitMs: number): Promise<Outcome['comparisons']> {
    const { stage } = this;
    const subject = stage.subject(step.check);
    const order = stage.orderOf(subject);
    if (!order) throw new UserError(`${step.check} is not an order.`);
    const conditions = checksOf(step, stage.lookup);
    const compared = (): Outcome['comparisons'] => {
      const { status, orderQty, cumQty, leavesQty, price, avgPx } = orderRow({
        ledger: subject.party.session.ledger,
        order,
      });
      return compare(conditions, { status, orderQty, cumQty, leavesQty, price: price ?? '', avgPx: avgPx ?? '' });
    };
    if (await stage.patience.until(() => compared().every(({ agrees }) => agrees), limitMs)) return compared();
    const wrong = compared().flatMap(({ field, expected, actual, agrees }) =>
      agrees ? [] : `${field} is ${actual}, not ${expected}`,
    );
    throw new Mismatch(`The ${listed(wrong, 'and')}.`, compared());
  }

  private async tidy(): Promise<void> {
    const { stage, plan, bench, results } = this;
    const limitMs = this.limitMs();
    const failed = plan.steps[results.findIndex(({ verdict }) => verdict === 'failed')];
    const notes: string[] = [];
    for (const party of stage.players) {
      // A private simulator goes with its case, so only open orders and closing steps are worth a logon.
      if (!bench.control || leftBy(stage, party).length > 0 || plan.finally.length > 0)
        await restoreLine(party, limitMs, failed?.kind === 'reconnect');
    }
    const wasAsked = results.some(({ asks, verdict }) => asks && (verdict === 'passed' || verdict === 'failed'));
    for (const step of plan.finally) {
      if (step.kind === 'ask' && !bench.control) notes.push(wasAsked ? `${step.words.action}.` : '');
      else {
        const { verdict, detail } = await this.played(step);
        if (verdict === 'failed') notes.push(`“${step.words.action}” failed. ${detail}`);
      }
    }
    for (const party of stage.players) notes.push(await cancelLeftOrders(stage, party, limitMs));
    this.leftOver = notes.filter(Boolean).join(' ');
  }
}
