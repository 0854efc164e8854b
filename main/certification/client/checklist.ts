import { isDeepStrictEqual } from 'node:util';
import type { RunHead, RunMessage } from '#shared/certification/run';
import { grouped } from '#shared/decimal';
import { usualThresholds } from '#shared/findings';
import { protocols } from '#shared/protocol/protocols';
import { type Address, formatAddress } from '#shared/settings/address';
import type { Control } from '#shared/simulator/controls';
import { Examiner } from '../../capture/findings/examiner';
import { MemoryScribe } from '../../capture/memory-scribe';
import { Observer } from '../../capture/observer';
import { every, type StopTimer } from '../../host/clock';
import type { Host } from '../../host/host';
import type { StoredEntry } from '../../journal/entry';
import type { Ledger } from '../../ledger/ledger';
import { isOpen, leavesQtyOf } from '../../orders/order';
import { Signal } from '../../signal';
import { MarketClock } from '../../simulator/market-clock';
import { Simulator } from '../../simulator/simulator';
import type { Whereabouts } from '../new-run';
import type { Plan } from '../plan';
import { controlOf } from '../requests';
import type { RunBook } from '../run-book';
import { seenOf } from '../traffic';
import { controlWords } from '../words';
import { faultsIn } from './faults';
import { lookupIn } from './milestones';
import { overheard } from './overheard-network';
import { Progress } from './progress';

const MOST_CLIENT_MESSAGES = 20_000;
const REVIEW_MS = 250;
/** Without a new fault or tick, the traffic is written out no more often than this. */
const SAVE_MS = 5000;

export interface Assistance {
  readonly words: string;
  give(): void;
}

/** A simulator of its own for someone else's client, and the cases ticking themselves as it does each thing. */
export class Checklist {
  /** It has stopped listening, for the reason given. */
  readonly overflowed = new Signal<string>();
  private readonly simulator: Simulator;
  private readonly examiner = new Examiner(() => usualThresholds);
  private readonly progresses: readonly Progress[];
  private readonly moved = new Set<Progress>();
  private readonly messages: RunMessage[] = [];
  /** Logins that are owed a test request. */
  private readonly untested = new Set<string>();
  private firstLedger: Ledger | undefined;
  private book: RunBook | undefined;
  private savedMs = 0;
  private savedCount = 0;
  private stopReviews: StopTimer | undefined;

  private constructor(
    private readonly host: Host,
    { protocol, venue }: Pick<RunHead, 'protocol' | 'venue'>,
    plans: readonly Plan[],
  ) {
    const marketClock = new MarketClock(host.clock);
    const observer = new Observer(new MemoryScribe((ledger, entry) => this.visit(ledger, entry)), 'simulator');
    const network = overheard(
      host.network,
      protocols[protocol],
      () => this.nowUs,
      (item) => observer.observe(item),
    );
    this.simulator = new Simulator(
      { ...host, network },
      { protocols: [protocol], marketClock, optionVenue: venue ?? undefined },
    );
    this.progresses = plans.map((plan) => new Progress(plan));
  }

  static async listen(
    host: Host,
    address: Address,
    target: Pick<RunHead, 'protocol' | 'venue'>,
    plans: readonly Plan[],
  ): Promise<Checklist> {
    const checklist = new Checklist(host, target, plans);
    await checklist.simulator
      .gateway()
      .listen(address)
      .catch((error: unknown) => {
        checklist.close();
        throw error;
      });
    return checklist;
  }

  get address(): Address {
    return this.simulator.gateway().address ?? { host: '', port: 0 };
  }

  get whereabouts(): Whereabouts {
    const gateway = `The simulator, on ${formatAddress(this.address)}`;
    return { kind: 'client', environment: 'simulator', gateway, login: '', firm: '', sessions: {} };
  }

  keepIn(book: RunBook): void {
    this.book = book;
    book.noteClient({ messages: [], faults: [] });
    this.stopReviews = every(this.host.clock, REVIEW_MS, () => this.review());
  }

  /** What the simulator could do to move the case on, if it is the exchange's turn. */
  assistanceFor(caseId: string): Assistance | undefined {
    const progress = this.progresses.find(({ plan }) => plan.id === caseId);
    const { awaited, plan } = progress ?? {};
    const step = awaited && plan?.steps[awaited.step];
    if (!progress || !plan || !step) return undefined;
    const name = (awaited.kind === 'message' && awaited.about) || ('for' in step && step.for) || '';
    const { ledger = this.firstLedger, order } = progress.best.names.get(name) ?? {};
    const subject = { login: ledger?.source.login, clOrdId: order?.clOrdId };
    let control: Control | undefined;
    if (awaited.kind === 'message' && awaited.reply === 'fill' && order && isOpen(order)) {
      const [status = 'filled'] = plan.steps
        .slice(awaited.step + 1)
        .flatMap((each) => (each.kind === 'check' && each.status) || []);
      control = { kind: 'fill', ...subject, qty: status === 'filled' ? undefined : Math.ceil(leavesQtyOf(order) / 2) };
    } else if (step.kind === 'ask' && ledger) {
      const lookup = lookupIn(plan);
      control = controlOf(
        plan.protocol,
        step,
        (each) => (each === 'symbol' && order ? order.terms.symbol : lookup(each)),
        subject,
      );
    }
    if (!control) return undefined;
    const given = control;
    const give = (): void => {
      progress.ask(() => this.simulator.control(given));
      this.moved.add(progress);
    };
    return { words: `Have the simulator ${controlWords(plan.protocol, given, order?.clOrdId)}`, give };
  }

  close(): void {
    this.stopReviews?.();
    this.untested.clear();
    this.savedMs = Number.NEGATIVE_INFINITY;
    // Dropping the client now would make a test request still in flight look unanswered.
    this.save();
    this.book = undefined;
    this.simulator.close();
  }

  private get nowUs(): number {
    return Math.floor(this.simulator.marketClock.now() * 1000);
  }

  private visit(ledger: Ledger, entry: StoredEntry): void {
    if (this.messages.length >= MOST_CLIENT_MESSAGES) return;
    this.examiner.examine(ledger, entry);
    const seen = seenOf(ledger, entry, (this.firstLedger ?? ledger) === ledger ? 'us' : 'contra');
    if (!seen) return;
    this.messages.push(seen.message);
    if (seen.names.includes('logon') && seen.message.direction === 'in') {
      this.firstLedger ??= ledger;
      this.untested.add(ledger.source.login);
    }
    for (const progress of this.progresses) if (progress.see(ledger, seen)) this.moved.add(progress);
  }

  /** A gateway tests only a quiet line, so a busy client would never show whether it answers. */
  private review(): void {
    const gateway = this.simulator.gateway();
    for (const login of this.untested) {
      if (gateway.lineOf(login))
        this.simulator.control({ kind: 'send', login, type: gateway.exchange.dialect.testRequest.type });
    }
    this.untested.clear();
    this.save();
    if (this.messages.length >= MOST_CLIENT_MESSAGES)
      this.overflowed.emit(`A checklist holds ${grouped(MOST_CLIENT_MESSAGES)} messages, so the simulator has stopped`);
  }

  private save(): void {
    const { book, host, messages } = this;
    if (!book) return;
    const nowMs = host.clock.now();
    for (const progress of this.moved) {
      const { id } = progress.plan;
      const attempt = {
        startedMs: book.record(id).attempts[0]?.startedMs ?? nowMs,
        endedMs: nowMs,
        tester: book.run.tester,
        verdict: progress.isDone ? 'passed' : 'unfinished',
        detail: '',
        steps: progress.steps(),
        messages: progress.messages.map(({ message }) => message),
        leftOver: '',
      } as const;
      book.note(id, attempt, 0);
    }
    this.moved.clear();
    const faults = faultsIn(
      this.examiner.findings(() => this.nowUs),
      messages,
    );
    const isDue = nowMs - this.savedMs >= SAVE_MS && messages.length !== this.savedCount;
    if (!isDue && isDeepStrictEqual(faults, book.run.client?.faults)) return;
    [this.savedMs, this.savedCount] = [nowMs, messages.length];
    book.noteClient({ messages, faults });
  }
}
