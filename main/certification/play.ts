import type { Attempt } from '#shared/certification/run';
import type { Signal } from '../signal';
import { type Bench, CaseRun, type Setback } from './case-run';
import { Interrupted } from './patience';
import type { Plan } from './plan';

export interface Playing {
  /** Puts a request to the exchange before the tester. Gives a note if they would rather skip it. */
  readonly prompt?: (request: string) => Promise<string | undefined>;
  readonly stop?: Signal;
  /** The tester's choice for a logon at the start, where the journal and the gateway disagree. */
  readonly logonFrom?: number;
}

/** Plays a case to its end, its first failure or its first skipped step. */
export async function play(
  plan: Plan,
  bench: Bench,
  { prompt, stop, logonFrom }: Playing,
): Promise<{ attempt: Attempt; setback?: Setback }> {
  const run = new CaseRun(plan, bench);
  let stopped = false;
  const forget = stop?.on(() => {
    stopped = true;
    run.interrupt();
  });
  try {
    await run.begin(logonFrom);
    for (let step = run.current; step && !stopped; step = run.current) {
      const needsTester = step.kind === 'ask' && !bench.control;
      const note = !needsTester
        ? undefined
        : prompt
          ? await prompt(`${step.words.action}. ${run.legend}`.trim())
          : `It needs a tester: ${step.words.action}.`;
      if (note !== undefined) run.skip(note);
      if (note !== undefined || (await run.step()) !== 'passed') break;
    }
  } catch (error) {
    if (!(error instanceof Interrupted)) {
      run.release();
      throw error;
    }
  } finally {
    forget?.();
  }
  return { attempt: await run.end(), setback: run.setback };
}

/** An attempt in which nothing was sent. */
export function unplayed(
  plan: Plan,
  bench: Pick<Bench, 'clock' | 'tester'>,
  verdict: 'skipped' | 'failed',
  detail: string,
): Attempt {
  const nowMs = bench.clock.now();
  const steps = plan.steps.map(({ words }) => ({
    ...words,
    verdict: 'not-run' as const,
    detail: '',
    comparisons: [],
    messageIds: [],
  }));
  return { startedMs: nowMs, endedMs: nowMs, tester: bench.tester, verdict, detail, steps, messages: [], leftOver: '' };
}
