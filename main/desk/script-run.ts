import { isoTimeUs } from '#shared/new-york-time';
import { describeProblem, isError, UserError } from '#shared/problem';
import type { SessionSettings } from '#shared/settings/session-settings';
import { counted } from '#shared/words';
import { decode } from '../codec/decode';
import type { Clock } from '../host/clock';
import { parseMessageLine } from '../input/message-lines';
import type { Line } from '../input/text';
import type { LocalEvent, StoredEntry } from '../journal/entry';
import { costOfDrop } from '../session/cost-of-drop';
import type { Session } from '../session/session';
import type { Desk } from './desk';
import { MOST_QUEUED } from './session-refusal';

const POLL_MS = 10;

export interface ScriptOptions {
  readonly lingerMs: number;
  /** How long to keep reconnecting after a drop. */
  readonly patienceMs: number;
  readonly print: (lines: readonly object[]) => void;
  readonly warn: (text: string) => void;
  /** Called when the run should end with status 1. */
  readonly foundSomething: () => void;
}

/** Feeds a script's message lines to one session, and reports what passes. */
export class ScriptRun {
  private readonly session: Session;
  /** The input line of each request, for as long as the run lasts. */
  private readonly lineNumbers = new Map<number, number>();
  private everLoggedOn = false;
  private interrupted = false;
  private activeMs = 0;
  private loggedOnMs = 0;
  private unnumberedNoted = false;

  constructor(
    private readonly desk: Desk,
    settings: SessionSettings,
    private readonly clock: Clock,
    private readonly options: ScriptOptions,
  ) {
    const session = desk.addSession(settings);
    desk.start([]);
    desk.recorder.commit();
    this.session = session;
    desk.recorder.recorded.on((entries) =>
      this.report(entries.filter(({ sourceId }) => sourceId === session.ledger.source.id)),
    );
    session.undecodable.on(({ reason, offset }) => {
      desk.recorder.commit();
      options.print([{ error: reason, offset }]);
      options.foundSomething();
    });
  }

  interrupt(): void {
    this.interrupted = true;
  }

  /** Resolves once the input has ended and the line has gone quiet. Throws a `UserError` if the session cannot go on. */
  async play(batches: AsyncIterable<readonly Line[]>, logonFrom: number | undefined): Promise<void> {
    const { session, options } = this;
    if (session.settings.environment === 'production') session.arm(true);
    if (session.settings.cancelOnDisconnect)
      options.warn('Cancel on disconnect is on, so leaving cancels resting orders');
    session.connect(logonFrom);
    let fed = false;
    let failure: unknown;
    this.feed(batches).then(
      () => {
        fed = true;
      },
      (error: unknown) => {
        failure = error;
        fed = true;
      },
    );
    try {
      while (!this.interrupted && !(this.isQuiet() && fed)) {
        this.checkSession();
        await this.pause();
      }
    } finally {
      this.interrupted = true;
    }
    const unanswered = [...session.ledger.requests.unanswered()].filter(({ orderKeys }) => orderKeys.length > 0).length;
    if (unanswered > 0) options.warn(`${counted(unanswered, 'request')} had no reply`);
    if (failure) throw failure;
    if (this.desk.recorder.failure) throw new UserError(`The journal cannot be written: ${this.desk.recorder.failure}`);
    const cost = costOfDrop(session.ledger);
    if (cost) options.warn(`Leaving. ${cost}`);
  }

  private async feed(batches: AsyncIterable<readonly Line[]>): Promise<void> {
    const { session } = this;
    const hasRoom = (): boolean => {
      session.refresh();
      return session.state === 'ready' && session.ledger.requests.queuedCount < MOST_QUEUED;
    };
    for await (const batch of batches) {
      for (const line of batch) {
        while (!this.interrupted && !hasRoom()) await this.pause();
        if (this.interrupted) return;
        this.submit(line);
      }
    }
    this.activeMs = this.clock.elapsedMs();
  }

  private submit({ number, text }: Line): void {
    const { desk, options } = this;
    const line = parseMessageLine(text);
    const outcome = 'code' in line ? { problems: [line] } : desk.submit(this.session, line);
    for (const problem of outcome.problems) {
      options.warn(
        `line ${number}: ${isError(problem) ? 'refused' : 'warning'} (${problem.code}): ${describeProblem(problem)}`,
      );
    }
    if (outcome.problems.some(isError)) options.foundSomething();
    else if ('withdrew' in outcome)
      options.warn(`line ${number}: the order was still queued, so it was removed and never sent`);
    else if ('requestId' in outcome && outcome.requestId) this.lineNumbers.set(outcome.requestId, number);
  }

  /** Connecting and pacing do not count as quiet. */
  private isQuiet(): boolean {
    const nowMs = this.clock.elapsedMs();
    const { state, ledger, sender } = this.session;
    // A request that waits for a reply which never comes must not keep the run going.
    const busy = state !== 'ready' || ledger.requests.queuedCount > sender.heldCount;
    if (busy) this.activeMs = nowMs;
    return !busy && nowMs - this.activeMs >= this.options.lingerMs;
  }

  private checkSession(): void {
    const { halt, detail, redial, state } = this.session;
    const nowMs = this.clock.elapsedMs();
    if (state === 'ready') this.loggedOnMs = nowMs;
    if (halt) {
      const ways = halt.choices.flatMap(({ logonFrom, consequence }) =>
        logonFrom === undefined ? [] : [`  --logon-from ${logonFrom}: ${consequence}`],
      );
      throw new UserError([halt.reason, ...ways].join('\n'));
    }
    if (state !== 'waiting') return;
    if (!this.everLoggedOn && redial.failedRounds > 0) throw new UserError(`Could not log on. ${detail}`);
    if (this.everLoggedOn && nowMs - this.loggedOnMs > this.options.patienceMs)
      throw new UserError(`Could not reconnect. ${detail}`);
  }

  private report(entries: readonly StoredEntry[]): void {
    const { protocol } = this.session.ledger.dialect;
    const lines: object[] = [];
    for (const { body, standing, timeUs } of entries) {
      if (body.kind === 'event') this.reportEvent(body.event);
      else if (standing === 'applied' || standing === 'unnumbered') {
        this.activeMs = this.clock.elapsedMs();
        lines.push({ ...decode(protocol, body.frame), direction: body.kind, time: isoTimeUs(timeUs) });
        if (standing === 'unnumbered' && !this.unnumberedNoted)
          this.options.warn('The gateway numbers its replies 0, so gaps cannot be seen');
        this.unnumberedNoted ||= standing === 'unnumbered';
      }
    }
    if (lines.length > 0) this.options.print(lines);
  }

  private reportEvent(event: LocalEvent): void {
    const { warn, foundSomething } = this.options;
    if (event.kind === 'logged-on') {
      if (!this.everLoggedOn) this.loggedOnMs = this.clock.elapsedMs();
      this.everLoggedOn = true;
      warn(`Logged on to ${event.address}`);
    } else if (event.kind === 'not-delivered') {
      const numbers = event.requestIds.flatMap((id) => this.lineNumbers.get(id) ?? []);
      const which = numbers.length > 0 ? ` (input lines ${rangesOf(numbers)})` : ' from an earlier run';
      warn(
        `${counted(event.requestIds.length, 'request')}${which} not delivered. ${event.cause}. Only a cancel is sent again by itself`,
      );
      if (numbers.length > 0) foundSomething();
    } else if ((event.kind === 'disconnected' && !this.interrupted && !this.session.halt) || event.kind === 'stale')
      warn(event.reason);
  }

  private pause(): Promise<void> {
    return new Promise((resolve) => this.clock.after(POLL_MS, resolve));
  }
}

/** "3, 7-9". */
function rangesOf(numbers: readonly number[]): string {
  const ranges: [number, number][] = [];
  for (const number of [...numbers].sort((a, b) => a - b)) {
    const last = ranges.at(-1);
    if (last && last[1] === number - 1) last[1] = number;
    else ranges.push([number, number]);
  }
  return ranges.map(([first, last]) => (first === last ? String(first) : `${first}-${last}`)).join(', ');
}
