import type { Attempt, StepResult, Verdict } from '#shared/certification/run';

export type Outcome = Pick<StepResult, 'verdict' | 'detail' | 'comparisons' | 'messageIds' | 'byHand'>;

export function outcome(verdict: Verdict, detail = ''): Outcome {
  return { verdict, detail, comparisons: [], messageIds: [] };
}

export function triesThrough({ verdict, detail, earlierTries }: StepResult): StepResult['earlierTries'] {
  return verdict === 'failed' ? [...(earlierTries ?? []), detail] : earlierTries;
}

/** Only steps that have all passed make a pass. */
export function verdictOfSteps(steps: readonly StepResult[]): Pick<Attempt, 'verdict' | 'detail'> {
  for (const verdict of ['failed', 'skipped'] as const) {
    const at = steps.findIndex((step) => step.verdict === verdict);
    if (at >= 0) return { verdict, detail: `Step ${at + 1}: ${steps[at]?.detail}` };
  }
  return { verdict: steps.every(({ verdict }) => verdict === 'passed') ? 'passed' : 'unfinished', detail: '' };
}
