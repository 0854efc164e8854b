import { type Attempt, verdictOf } from '#shared/certification/run';
import type { LiveCase } from '#shared/ipc/certify-calls';
import { UserError } from '#shared/problem';
import { Alarm } from '../host/clock';
import { needsTwoSessions } from './case';
import { type Bench, CaseRun } from './case-run';
import { Interrupted } from './patience';
import type { Plan } from './plan';
import { unplayed } from './play';
import type { RunBook } from './run-book';
import { benchFor, NO_SECOND_SESSION } from './unattended';

export type Reach = 'open' | 'step' | 'case' | 'all';

/** Stands in an attempt until it has been tidied up, so it is what a kill leaves behind. */
const CUT_SHORT = 'It was cut short. What it left is canceled when the run goes on.';

interface Live {
  readonly run: CaseRun;
  readonly number: number;
}

/** A tester's way through a run's cases on a gateway. Each call must finish before the next is made. */
export class Walkthrough {
  private live: Live | undefined;
  private tidier: CaseRun | undefined;
  private stopped = false;
  private readonly lookForHand: Alarm;

  constructor(
    private readonly book: RunBook,
    private readonly plans: ReadonlyMap<string, Plan>,
    private readonly bench: Bench,
    /** Called when the tester has sent the next step's request from a ticket. */
    doneByHand: (caseId: string) => void,
  ) {
    this.lookForHand = new Alarm(bench.clock, () => this.live?.run.isDoneByHand() && doneByHand(this.live.run.plan.id));
  }

  get liveCase(): LiveCase | null {
    const run = this.live?.run;
    return run ? { caseId: run.plan.id, position: run.position, legend: run.legend } : null;
  }

  get sessions(): Bench['sessions'] {
    return this.bench.sessions;
  }

  /** Stops at a failure, and before a step that the exchange has to be asked for. */
  async play(caseId: string, reach: Reach, tester: string): Promise<void> {
    this.stopped = false;
    for (let id: string | undefined = caseId; id !== undefined && !this.stopped; id = this.nextAfter(id)) {
      // The tester has seen the prompt only if the case was already waiting at it.
      const isConfirmed = this.live?.run.plan.id === id;
      const run = await this.enter(id, tester);
      if (run && !(await this.advance(run, reach, isConfirmed))) break;
      // What a case has left for the tester to put back would spoil the next.
      if (reach !== 'all' || this.book.record(id).attempts.at(-1)?.leftOver) break;
    }
    this.lookForHand.start(0);
  }

  /** Plays the step that was done by hand, and the checks that follow it. */
  async follow(): Promise<void> {
    this.stopped = false;
    const run = this.live?.run;
    const needsNobody = (): boolean => ['check', 'expect', 'keep'].includes(run?.current?.kind ?? '');
    while (run && this.live && !this.stopped && (run.isDoneByHand() || needsNobody())) {
      if (!(await this.playStep(run))) return;
    }
  }

  async skipStep(caseId: string, note: string, tester: string): Promise<void> {
    const run = await this.enter(caseId, tester);
    run?.skip(note);
    if (run && !run.current) await this.end();
    this.save();
  }

  async skipCase(caseId: string, note: string, tester: string): Promise<void> {
    const run = this.live?.run.plan.id === caseId ? this.live.run : undefined;
    if (!run) this.book.note(caseId, unplayed(this.planOf(caseId), { ...this.bench, tester }, 'skipped', note));
    while (run?.current) run.skip(note);
    if (run) await this.end();
  }

  /** Ends the case as it stands. */
  async end(): Promise<void> {
    if (!this.live) return;
    const { run, number } = this.live;
    const attempt = await run.end().finally(() => {
      this.live = undefined;
    });
    this.book.note(run.plan.id, attempt, number);
  }

  stop(): void {
    this.stopped = true;
    this.live?.run.interrupt();
    this.tidier?.interrupt();
  }

  /** Lets go of the sessions at once, as when they are being closed. */
  abandon(): void {
    this.stop();
    this.lookForHand.stop();
    this.save();
    this.live?.run.release();
    this.live = undefined;
  }

  private planOf(caseId: string): Plan {
    const plan = this.plans.get(caseId);
    if (!plan) throw new UserError(`No case file has the case ${caseId} any more`);
    return plan;
  }

  private nextAfter(caseId: string): string | undefined {
    const { cases } = this.book.run;
    const later = cases.slice(cases.findIndex(({ id }) => id === caseId) + 1);
    return later.find((record) => ['not-run', 'unfinished'].includes(verdictOf(record)) && this.plans.has(record.id))
      ?.id;
  }

  /** Gives `undefined` if the case is over before it has begun. */
  private async enter(caseId: string, tester: string): Promise<CaseRun | undefined> {
    if (this.live?.run.plan.id === caseId) return this.live.run;
    const plan = this.planOf(caseId);
    await this.end();
    await this.tidyCutShort();
    const bench = benchFor(plan, { ...this.bench, tester });
    if (needsTwoSessions(plan) && !bench.sessions.contra) {
      this.book.note(caseId, unplayed(plan, bench, 'skipped', NO_SECOND_SESSION));
      return undefined;
    }
    const run = new CaseRun(plan, bench);
    this.live = { run, number: this.book.note(caseId, this.snapshot(run)) };
    run.changed.on(() => this.lookForHand.start(0));
    await run.begin().catch((error: unknown) => {
      if (!(error instanceof Interrupted)) throw error;
    });
    this.save();
    if (!run.setback) return run;
    this.stopped = true;
    await this.end();
    return undefined;
  }

  private async tidyCutShort(): Promise<void> {
    for (const { id, attempts } of this.book.run.cases) {
      const [last, plan] = [attempts.at(-1), this.plans.get(id)];
      if (!plan || last?.leftOver !== CUT_SHORT) continue;
      const run = new CaseRun(plan, benchFor(plan, this.bench));
      this.tidier = run;
      try {
        await run.begin();
        run.inherit(last);
        const { messages, leftOver } = await run.end();
        if (!run.setback)
          this.book.note(id, { ...last, messages: [...last.messages, ...messages], leftOver }, attempts.length - 1);
      } finally {
        run.release();
      }
    }
  }

  /** Returns whether the case has come to its end without a failure. */
  private async advance(run: CaseRun, reach: Reach, isConfirmed: boolean): Promise<boolean> {
    for (let isFirst = true; run.current; isFirst = false) {
      const awaitsTester = run.current.kind === 'ask' && !(isFirst && isConfirmed);
      if (this.stopped || awaitsTester || reach === 'open' || (reach === 'step' && !isFirst)) return false;
      if (!(await this.playStep(run))) return false;
    }
    return true;
  }

  private async playStep(run: CaseRun): Promise<boolean> {
    const passed = (await run.step()) === 'passed';
    this.save();
    if (!run.current) await this.end();
    return passed;
  }

  private snapshot(run: CaseRun): Attempt {
    const attempt = run.attempt();
    return { ...attempt, leftOver: CUT_SHORT };
  }

  private save(): void {
    if (this.live) this.book.note(this.live.run.plan.id, this.snapshot(this.live.run), this.live.number);
  }
}
