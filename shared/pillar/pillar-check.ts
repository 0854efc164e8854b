import { counted } from '../words';
import { orderRules } from './order-rules';
import { replyRules } from './reply-rules';
import type { PillarRule, Seen } from './rule';
import { sessionRules } from './session-rules';

export const pillarRules: readonly PillarRule[] = [...orderRules, ...sessionRules, ...replyRules];

const MOST_EXAMPLES = 5;
const MOST_REASONS = 12;

export interface Finding extends Omit<PillarRule, 'judge'> {
  /** Messages, not orders: a replace counts as well as the order that it replaces. */
  readonly count: number;
  readonly examples: readonly string[];
  /** The commonest first. */
  readonly reasons: readonly { readonly reason: string; readonly count: number }[];
  readonly moreReasons: number;
}

export interface PillarReport {
  readonly day: string;
  /** Whose traffic it is, in words. */
  readonly source: string;
  readonly requests: number;
  readonly replies: number;
  readonly findings: readonly Finding[];
  /** The titles of the rules that found nothing. */
  readonly clear: readonly string[];
  /** Some of the traffic could not be read. */
  readonly incomplete: boolean;
  readonly notices: readonly string[];
}

function exampleOf({ message, session }: Seen): string {
  const { fields } = message;
  const own = 'ClientOrderID' in fields ? fields.ClientOrderID : '';
  return own || ('OrigClientOrderID' in fields ? fields.OrigClientOrderID : '') || session;
}

export function checkTraffic(traffic: Iterable<Seen>): Omit<PillarReport, 'day' | 'source' | 'incomplete' | 'notices'> {
  const tallies = pillarRules.map(({ judge, ...rule }) => ({
    rule,
    judge: judge(),
    count: 0,
    examples: new Set<string>(),
    reasons: new Map<string, number>(),
  }));
  const messages = { requests: 0, replies: 0 };
  for (const seen of traffic) {
    if (seen.message.type !== 'A.1') messages[seen.direction === 'out' ? 'requests' : 'replies']++;
    for (const tally of tallies) {
      const verdict = tally.judge(seen);
      if (verdict === false || verdict.length === 0) continue;
      tally.count++;
      if (tally.examples.size < MOST_EXAMPLES) tally.examples.add(exampleOf(seen));
      for (const reason of [verdict].flat()) tally.reasons.set(reason, (tally.reasons.get(reason) ?? 0) + 1);
    }
  }
  const findings = tallies
    .filter(({ count }) => count > 0)
    .sort((a, b) => a.rule.severity.localeCompare(b.rule.severity))
    .map(({ rule, count, examples, reasons }) => ({
      ...rule,
      count,
      examples: [...examples],
      reasons: [...reasons]
        .sort(([, a], [, b]) => b - a)
        .slice(0, MOST_REASONS)
        .map(([reason, times]) => ({ reason, count: times })),
      moreReasons: Math.max(0, reasons.size - MOST_REASONS),
    }));
  return { ...messages, findings, clear: tallies.filter(({ count }) => count === 0).map(({ rule }) => rule.title) };
}

export function headlineOf({ findings }: PillarReport): string {
  const breaking = findings.filter(({ severity }) => severity === 'breaks').length;
  return `${breaking === 0 ? 'Nothing' : counted(breaking, 'thing')} would break, and ${findings.length - breaking} would change`;
}

export function scopeOf({ day, source, requests, replies }: PillarReport): string {
  return `${counted(requests, 'request')} and ${counted(replies, 'message')} back on ${day}, from ${source}`;
}

export const basisOfReport =
  'By the Equity Platform column of NYSE’s "Functional Differences – CCG/UTP Direct vs. NYSE Pillar Gateway" 2.2 and, where that defers to another document, the Pillar notes of the UTPDirect specification 2.3. Not checked against a Pillar gateway.';
