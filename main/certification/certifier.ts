import { type CaseRecord, headOf, type Run, verdictOf } from '#shared/certification/run';
import type {
  CaseDetail,
  Catalog,
  CertifyChoice,
  CertifyResults,
  CertifyState,
  CertifyTarget,
} from '#shared/ipc/certify-calls';
import { dayAt } from '#shared/new-york-time';
import { UserError } from '#shared/problem';
import { formatAddress } from '#shared/settings/address';
import { causeOf } from '#shared/words';
import type { Engine } from '../api/engine';
import type { Host } from '../host/host';
import { tcpNetwork } from '../host/tcp-network';
import { userName } from '../host/user';
import { Signal } from '../signal';
import { Checklist } from './client/checklist';
import { isForClients } from './client/milestones';
import { libraryOf, ownCases, type Plans, plansFor, refuseMistakes } from './library';
import { newRun, onGateway, onSimulator, type Whereabouts } from './new-run';
import { parametersOf, type Target } from './parameters';
import { Interrupted } from './patience';
import { outlineOf, type Plan } from './plan';
import { rehearse } from './rehearsal';
import { RunBook } from './run-book';
import { RunStore } from './run-store';
import { sessionsFor } from './test-sessions';
import { type Reach, Walkthrough } from './walkthrough';

/** A window is sent no more of one attempt than this. The capture has the rest. */
const MOST_MESSAGES_SHOWN = 500;

/** The Certify workspace's side of the engine: the open run, and whatever is adding to it. */
export class Certifier {
  revision = 0;
  private readonly store: RunStore;
  private readonly host: Host;
  private readonly stopping = new Signal();
  private book: RunBook | undefined;
  private walkthrough: Walkthrough | undefined;
  private checklist: Checklist | undefined;
  private busy = false;
  private trouble = '';

  constructor(private readonly engine: Pick<Engine, 'folder' | 'clock' | 'desk'>) {
    this.store = new RunStore(engine.folder, engine.desk !== undefined);
    this.host = { clock: engine.clock, network: tcpNetwork };
    engine.desk?.sessionsChanged.on(() => {
      const { us, contra = us } = this.walkthrough?.sessions ?? {};
      // An edited session is a new one, and may point somewhere else.
      if ([us, contra].every((session) => !session || engine.desk?.sessions.includes(session))) return;
      this.walkthrough?.abandon();
      this.walkthrough = undefined;
      this.revision++;
    });
  }

  get run(): Run | undefined {
    return this.book?.run;
  }

  async catalog(given: CertifyTarget): Promise<Catalog> {
    const target = this.targetOf(given);
    const library = await libraryOf(this.engine.folder);
    const { plans, mistakes } = plansFor(library, target);
    const cases = library.cases.filter(({ protocols }) => protocols.includes(target.protocol));
    return {
      cases: plans.map((plan) => ({ ...outlineOf(plan), forClients: isForClients(plan) })),
      parameters: [...parametersOf(target, cases)].map(([name, parameter]) => ({ name, ...parameter })),
      mistakes,
      folder: ownCases(this.engine.folder),
      user: userName(),
    };
  }

  state(): CertifyState {
    const { revision, busy, book, checklist } = this;
    const { cases = [], client } = book?.run ?? {};
    return {
      revision,
      run: book ? headOf(book.run) : null,
      cases: cases.map((record) => {
        const { id, title, topic, attempts } = record;
        return { id, title, topic, verdict: verdictOf(record), attemptCount: attempts.length };
      }),
      busy,
      live: this.walkthrough?.liveCase ?? null,
      listening: checklist ? formatAddress(checklist.address) : null,
      faults: client?.faults ?? [],
      trouble: this.trouble || (book?.failure ?? ''),
    };
  }

  detail(caseId: string): CaseDetail | null {
    const record: CaseRecord | undefined = this.run?.cases.find(({ id }) => id === caseId);
    if (!record) return null;
    const attempts = record.attempts.map((each) => ({
      ...each,
      messages: each.messages.slice(0, MOST_MESSAGES_SHOWN),
    }));
    return { ...record, attempts, assistance: this.checklist?.assistanceFor(caseId)?.words ?? null };
  }

  keptRuns(): CertifyResults['certifyRuns'] {
    try {
      return { runs: this.store.list(), failure: '' };
    } catch (error) {
      return { runs: [], failure: causeOf(error) };
    }
  }

  open(runId: string | null): void {
    this.refuseIfEngaged();
    this.show(runId === null ? undefined : new RunBook(this.store.read(runId), this.store));
  }

  remove(runId: string): void {
    if (this.run?.id === runId) this.open(null);
    this.store.remove(runId);
    this.revision++;
  }

  async startRehearsal(choice: CertifyChoice): Promise<void> {
    const plans = await this.chosen(choice);
    this.rehearse(this.begin(choice, plans, onSimulator), plans, choice.tester);
  }

  async startWalkthrough(choice: CertifyChoice, us: string, contra: string | null): Promise<void> {
    const plans = await this.chosen(choice);
    const { sessions } = sessionsFor(this.engine.desk, choice, { us, contra: contra ?? undefined });
    this.begin(choice, plans, onGateway(sessions.us.settings, sessions.contra?.settings));
  }

  async startChecklist(choice: CertifyChoice, port: number): Promise<void> {
    const plans = (await this.chosen(choice)).filter(isForClients);
    this.refuseIfEngaged();
    const checklist = await Checklist.listen(this.host, { host: '127.0.0.1', port }, choice, plans);
    try {
      checklist.keepIn(this.begin(choice, plans, checklist.whereabouts));
      this.checklist = checklist;
      checklist.overflowed.on((reason) => {
        this.trouble = reason;
        this.stop();
      });
    } catch (error) {
      checklist.close();
      throw error;
    }
  }

  /** Returns once it has started. */
  async play(caseId: string, reach: Reach, tester: string): Promise<void> {
    const book = this.openBook();
    if (book.run.kind === 'gateway') {
      const walkthrough = await this.walkthroughOf(book);
      this.work(() => walkthrough.play(caseId, reach, tester || userName()));
    } else if (book.run.kind === 'rehearsal') {
      const isOwed = (record: CaseRecord): boolean =>
        reach === 'all' ? verdictOf(record) !== 'passed' : record.id === caseId;
      const plans = await this.chosen({ ...book.run, caseIds: book.run.cases.filter(isOwed).map(({ id }) => id) });
      this.rehearse(book, plans, tester);
    } else throw new UserError('The outside client plays these cases itself');
  }

  async skip(caseId: string, what: 'step' | 'case', note: string, tester: string): Promise<void> {
    const walkthrough = await this.walkthroughOf(this.openBook());
    this.work(() => walkthrough[what === 'step' ? 'skipStep' : 'skipCase'](caseId, note, tester || userName()));
  }

  endCase(): void {
    const { walkthrough } = this;
    if (walkthrough) this.work(() => walkthrough.end());
  }

  assist(caseId: string): void {
    const assistance = this.checklist?.assistanceFor(caseId);
    if (!assistance) throw new UserError('That case is not waiting for the exchange');
    assistance.give();
  }

  stop(): void {
    this.stopping.emit();
    this.walkthrough?.stop();
    this.checklist?.close();
    this.checklist = undefined;
    this.revision++;
  }

  close(): void {
    this.walkthrough?.abandon();
    this.stop();
    this.book?.close();
    this.store.close();
  }

  private targetOf({ protocol, venue, parameters }: CertifyTarget): Target {
    return { protocol, venue, parameters, day: dayAt(this.engine.clock.now()) };
  }

  private async plansOf(target: CertifyTarget): Promise<Plans> {
    return plansFor(await libraryOf(this.engine.folder), this.targetOf(target));
  }

  private async chosen({ caseIds, ...target }: Omit<CertifyChoice, 'tester'>): Promise<Plan[]> {
    const { plans, mistakes } = await this.plansOf(target);
    const chosen = plans.filter(({ id }) => caseIds.includes(id));
    if (chosen.length === new Set(caseIds).size) return chosen;
    refuseMistakes(mistakes);
    throw new UserError('The case files have changed, and some of these cases are no longer in them');
  }

  private openBook(): RunBook {
    if (!this.book) throw new UserError('No run is open');
    return this.book;
  }

  private refuseIfEngaged(): void {
    if (this.busy) throw new UserError('Cases are being played. Stop them first');
    if (this.checklist) throw new UserError('The simulator is listening for a client. Stop it first');
    const live = this.walkthrough?.liveCase;
    if (live) throw new UserError(`The case ${live.caseId} is under way. End it first`);
  }

  private begin(choice: CertifyChoice, plans: readonly Plan[], where: Whereabouts): RunBook {
    this.refuseIfEngaged();
    const run = newRun(this.targetOf(choice), plans, where, choice.tester || userName(), this.engine.clock.now());
    const book = RunBook.begin(run, this.store);
    this.show(book);
    return book;
  }

  private show(book: RunBook | undefined): void {
    this.book = book;
    this.walkthrough = undefined;
    this.trouble = '';
    book?.changed.on(() => this.revision++);
    this.revision++;
  }

  private rehearse(book: RunBook, plans: readonly Plan[], tester: string): void {
    const { host, stopping: stop } = this;
    this.work(() =>
      rehearse(plans, {
        host,
        stop,
        tester: tester || userName(),
        onAttempt: (plan, attempt) => book.note(plan.id, attempt),
      }),
    );
  }

  /** Between cases it is made afresh, so that a mended case file is picked up and the sessions are checked again. */
  private async walkthroughOf(book: RunBook): Promise<Walkthrough> {
    const { run } = book;
    if (run.kind !== 'gateway') throw new UserError('Only a walkthrough is played step by step');
    const { plans } = await this.plansOf(run);
    const { desk, sessions } = sessionsFor(this.engine.desk, run, run.sessions, run);
    if (book !== this.book) throw new UserError('Another run has been opened');
    if (this.walkthrough && (this.busy || this.walkthrough.liveCase)) return this.walkthrough;
    const bench = { desk, sessions, clock: this.engine.clock, tester: run.tester };
    const walkthrough = new Walkthrough(book, new Map(plans.map((plan) => [plan.id, plan])), bench, () => {
      if (!this.busy) this.work(() => walkthrough.follow());
    });
    this.walkthrough = walkthrough;
    return walkthrough;
  }

  private work(task: () => Promise<void>): void {
    if (this.busy) throw new UserError('Cases are being played. Stop them first');
    this.busy = true;
    this.trouble = '';
    this.revision++;
    task()
      .catch((error: unknown) => {
        if (!(error instanceof Interrupted)) this.trouble = causeOf(error);
      })
      .finally(() => {
        this.busy = false;
        this.revision++;
      });
  }
}
