/** The three kinds of run, as the command line makes them. */
import { createInterface } from 'node:readline/promises';
import { Checklist } from '#main/certification/client/checklist';
import { newRun, onGateway, onSimulator, type Whereabouts } from '#main/certification/new-run';
import type { Target } from '#main/certification/parameters';
import type { Plan } from '#main/certification/plan';
import { rehearse } from '#main/certification/rehearsal';
import { RunBook } from '#main/certification/run-book';
import { RunStore } from '#main/certification/run-store';
import { runUnattended } from '#main/certification/unattended';
import type { DataFolder } from '#main/desk/data-folder';
import { systemHost } from '#main/host/host';
import type { Signal } from '#main/signal';
import type { Attempt, Run } from '#shared/certification/run';
import { UserError } from '#shared/problem';
import { type Address, formatAddress } from '#shared/settings/address';
import type { SessionSettings } from '#shared/settings/session-settings';
import { withScriptDesk } from './script-desk';
import { print, warn } from './terminal';

export interface Course {
  readonly target: Target;
  readonly plans: readonly Plan[];
  readonly tester: string;
  readonly stepLimitMs: number | undefined;
  readonly stop: Signal;
  readonly show: (plan: Plan, attempt: Attempt) => void;
}

function bookOf({ target, plans, tester }: Course, where: Whereabouts, store?: RunStore): RunBook {
  return RunBook.begin(newRun(target, plans, where, tester, systemHost.clock.now()), store);
}

function noting(book: RunBook, { show }: Course): Course['show'] {
  return (plan, attempt) => {
    book.note(plan.id, attempt);
    show(plan, attempt);
  };
}

/** It writes nothing in the data folder, so it can run beside the app. */
export async function rehearsalRun(course: Course): Promise<Run> {
  const book = bookOf(course, onSimulator);
  await rehearse(course.plans, { ...course, host: systemHost, onAttempt: noting(book, course) });
  return book.run;
}

async function askTester(request: string): Promise<string | undefined> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<string>((resolve) => terminal.on('close', () => resolve('The tester left.')));
  terminal.on('SIGINT', () => {
    process.emit('SIGINT', 'SIGINT');
    terminal.close();
  });
  try {
    const question = terminal.question(`${request}\nPress Enter once it is done, or type a note to skip: `);
    return (await Promise.race([closed, question.catch(() => closed)])).trim() || undefined;
  } finally {
    terminal.close();
  }
}

/** The traffic is journaled and the run kept, so that ids go on from any earlier use and the app can resume it. */
export async function onGatewayRun(
  course: Course,
  folder: DataFolder,
  us: SessionSettings,
  contra: SessionSettings | undefined,
  logonFrom: number | undefined,
): Promise<Run> {
  const { plans, tester, stepLimitMs, stop } = course;
  return withScriptDesk(folder, us, async (desk, closeLater) => {
    if (desk.books.desk.kill) throw new UserError('The kill switch is on. Release it in the app first');
    const sessions = { us: desk.addSession(us), contra: contra && desk.addSession(contra) };
    desk.start([]);
    const store = new RunStore(folder, true);
    closeLater(() => store.close());
    const book = bookOf(course, onGateway(us, contra), store);
    const prompt = process.stdin.isTTY && process.stderr.isTTY ? askTester : undefined;
    const bench = { desk, clock: systemHost.clock, sessions, tester, stepLimitMs };
    await runUnattended(plans, bench, { prompt, stop, logonFrom }, noting(book, course));
    if (book.failure) warn(book.failure);
    return book.run;
  });
}

export async function checklistRun(course: Course, address: Address): Promise<Run> {
  const checklist = await Checklist.listen(systemHost, address, course.target, course.plans);
  const book = bookOf(course, checklist.whereabouts);
  const unticked = new Set(course.plans);
  book.changed.on(() => {
    for (const plan of unticked) {
      const [attempt] = book.record(plan.id).attempts;
      if (attempt?.verdict === 'passed' && unticked.delete(plan)) course.show(plan, attempt);
    }
  });
  checklist.keepIn(book);
  const ended = new Promise<void>((resolve) => {
    course.stop.on(resolve);
    checklist.overflowed.on((reason) => resolve(warn(reason)));
  });
  await print(`listening on ${formatAddress(checklist.address)}\n`);
  await ended;
  checklist.close();
  return book.run;
}
