/** The record of a run. It is stored, so a released shape may gain optional members and nothing else. */
import type { Direction } from '../protocol/message';
import type { ProtocolId } from '../protocol/protocol';
import type { Environment } from '../settings/session-settings';
import type { OptionVenue } from '../settings/ugw-readings';
import type { PartyName } from './case-format';
import type { Feature } from './features';

export const verdictWords = {
  passed: 'Passed',
  failed: 'Failed',
  skipped: 'Skipped',
  unfinished: 'Unfinished',
  'not-run': 'Not run',
} as const;

export type Verdict = keyof typeof verdictWords;

/** A frame, or the closing of a line, which has no direction. */
export interface RunMessage {
  /** Its entry in the journal that the attempt ran on. */
  readonly id: number;
  readonly party: PartyName;
  readonly timeUs: number;
  readonly direction: Direction | null;
  /** Empty for bytes that are no message. */
  readonly type: string;
  readonly summary: string;
  readonly hex: string;
}

export interface Comparison {
  readonly field: string;
  readonly expected: string;
  readonly actual: string;
  readonly agrees: boolean;
}

export interface StepWords {
  readonly action: string;
  readonly expected: readonly string[];
  /** Against a real gateway, someone at the exchange has to do it. */
  readonly asks: boolean;
}

export interface StepResult extends StepWords {
  readonly verdict: Verdict;
  /** Why it failed, or the note with which it was skipped. */
  readonly detail: string;
  readonly comparisons: readonly Comparison[];
  readonly messageIds: readonly number[];
  readonly byHand?: boolean;
  /** Why each earlier try of this step failed. */
  readonly earlierTries?: readonly string[];
}

export interface Attempt {
  readonly startedMs: number;
  readonly endedMs: number;
  readonly tester: string;
  readonly verdict: Verdict;
  readonly detail: string;
  readonly steps: readonly StepResult[];
  readonly messages: readonly RunMessage[];
  /** What could not be put back afterwards. */
  readonly leftOver: string;
}

export interface CaseOutline {
  readonly id: string;
  readonly title: string;
  readonly topic: string;
  readonly basis: string;
  readonly uses: readonly Feature[];
  readonly steps: readonly StepWords[];
}

export interface CaseRecord extends CaseOutline {
  /** Oldest first. The last one counts. */
  readonly attempts: Attempt[];
}

/** Something that an outside client did wrong. */
export interface ClientFault {
  readonly kind: string;
  readonly summary: string;
  readonly messages: readonly RunMessage[];
}

export const runKindWords = {
  rehearsal: 'Rehearsal',
  gateway: 'Walkthrough',
  client: 'Outside client',
} as const;

export interface RunHead {
  readonly id: string;
  readonly kind: keyof typeof runKindWords;
  readonly startedMs: number;
  readonly tester: string;
  readonly protocol: ProtocolId;
  /** `null` for equities, and for a rehearsal that takes each case to an exchange that has it. */
  readonly venue: OptionVenue | null;
  readonly environment: Environment;
  readonly gateway: string;
  readonly login: string;
  readonly firm: string;
  /** The names of the sessions that play each party. */
  readonly sessions: Partial<Record<PartyName, string>>;
  readonly parameters: Readonly<Record<string, string>>;
}

export interface Run extends RunHead {
  readonly cases: CaseRecord[];
  /** An outside client's whole traffic, and its faults. */
  client?: { readonly messages: readonly RunMessage[]; readonly faults: readonly ClientFault[] };
}

export interface CoverageCell {
  readonly id: string;
  readonly name: string;
  readonly count: number;
}

export interface Coverage {
  readonly sent: readonly CoverageCell[];
  readonly received: readonly CoverageCell[];
  readonly orderTypes: readonly CoverageCell[];
}

export type Tally = Record<Verdict, number>;

export function headOf({ cases: _cases, client: _client, ...head }: Run): RunHead {
  return head;
}

export function verdictOf({ attempts }: CaseRecord): Verdict {
  return attempts.at(-1)?.verdict ?? 'not-run';
}

export function tallyOf(verdicts: readonly Verdict[]): Tally {
  const tally = { passed: 0, failed: 0, skipped: 0, unfinished: 0, 'not-run': 0 };
  for (const verdict of verdicts) tally[verdict]++;
  return tally;
}

/** "40 passed, 0 failed, 2 skipped". */
export function tallyWords(tally: Tally): string {
  return (Object.keys(verdictWords) as Verdict[])
    .filter((verdict) => tally[verdict] > 0 || verdict === 'passed' || verdict === 'failed')
    .map((verdict) => `${tally[verdict]} ${verdictWords[verdict].toLowerCase()}`)
    .join(', ');
}
