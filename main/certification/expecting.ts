/** Waiting for what a step expects, and saying how it differs from what came. */
import type { Wanted } from '#shared/certification/case-format';
import type { Comparison } from '#shared/certification/run';
import { grouped } from '#shared/decimal';
import { UserError } from '#shared/problem';
import { compare, conditionsOf, valueAt } from './conditions';
import type { Party } from './party';
import { isAboutLine } from './plan';
import type { Stage, Subject } from './stage';
import type { Seen } from './traffic';
import { messageWords, wantedWords } from './words';

export class Mismatch extends UserError {
  constructor(
    message: string,
    readonly comparisons: readonly Comparison[] = [],
  ) {
    super(message);
  }
}

export interface Expectation {
  readonly wanted: readonly Wanted[];
  readonly anyOrder: boolean;
  /** The position of the first message that can be an answer. */
  readonly from: number;
  readonly limitMs: number;
  /** How long `nothing` listens. */
  readonly quietMs: number;
  readonly party: Party;
  /** What the step itself sent, for a reply that names no other subject. */
  readonly subject?: Subject;
}

/** Adds each message that it matches to `matched`. Throws a `Mismatch`. */
export async function awaitReplies(stage: Stage, expectation: Expectation, matched: Seen[]): Promise<void> {
  const { clock } = stage.patience;
  const endMs = clock.elapsedMs() + expectation.limitMs;
  let { from } = expectation;
  for (const wanted of expectation.wanted) {
    const watch = new Watch(stage, expectation, wanted, matched);
    if (wanted.reply === 'nothing') await watch.silence();
    for (let count = 0; wanted.reply !== 'nothing' && count < (wanted.times ?? 1); count++) {
      const at = await watch.next(from, Math.max(1, endMs - clock.elapsedMs()), count);
      if (!expectation.anyOrder) from = at + 1;
    }
  }
}

/** Looks out for one expected reply. Messages that the case does not mention pass by, unless they refuse the request. */
class Watch {
  private readonly subject: Subject | undefined;
  private readonly party: Party;
  private readonly conditions;
  private readonly words: string;

  constructor(
    private readonly stage: Stage,
    private readonly expectation: Expectation,
    private readonly wanted: Wanted,
    private readonly matched: Seen[],
  ) {
    const named = wanted.for === undefined ? undefined : stage.subject(wanted.for);
    this.subject = named ?? (isAboutLine(wanted.reply) || wanted.by ? undefined : expectation.subject);
    this.party = wanted.by ? stage.party(wanted.by) : (this.subject?.party ?? expectation.party);
    this.conditions = conditionsOf(wanted.fields ?? {}, stage.lookup, []);
    this.words = wantedWords(stage.plan.protocol, { ...wanted, times: 1 }, []);
  }

  /** Returns the position of the match. */
  async next(from: number, limitMs: number, countSoFar: number): Promise<number> {
    const { stage, wanted } = this;
    let at = from;
    const found = await stage.patience.until(() => {
      for (let seen = stage.seen[at]; seen; seen = stage.seen[++at]) {
        if (this.isCandidate(seen) && this.isOfKind(seen) && this.compared(seen).every(({ agrees }) => agrees))
          return seen;
      }
      return this.isHopeless() ? null : undefined;
    }, limitMs);
    if (!found) throw this.mismatch(from, countSoFar, found === undefined);
    stage.spent.add(found);
    this.matched.push(found);
    for (const [name, field] of Object.entries(wanted.keep ?? {})) {
      const value = valueAt(found.line?.fields ?? {}, field);
      if (value === undefined) throw new Mismatch(`${found.message.type} has no ${field} to keep.`);
      stage.kept.set(name, value);
    }
    return at;
  }

  async silence(): Promise<void> {
    const { stage, expectation } = this;
    const isNoise = (seen: Seen): boolean =>
      this.isCandidate(seen) && !seen.isKeepAlive && !seen.names.includes('logon');
    const heard = await stage.patience.until(() => this.recent().find(isNoise), expectation.quietMs);
    const isDown = this.party.session.isIdle && !expectation.wanted.some(({ reply }) => reply === 'closed');
    if (!heard && isDown) throw new Mismatch(`Expected ${this.words}, but ${this.downWords}.`);
    if (!heard) return;
    this.matched.push(heard);
    throw new Mismatch(`Expected ${this.words}, but this came: ${heard.message.summary}.`, [
      this.typeComparison(heard),
    ]);
  }

  private get downWords(): string {
    return `the line is down. ${this.party.trouble}`.replace(/\.? ?$/, '');
  }

  private recent(): Seen[] {
    return this.stage.seen.slice(this.stage.actedAt);
  }

  private isCandidate(seen: Seen): boolean {
    const { stage, subject, wanted } = this;
    const { party, direction } = seen.message;
    if (party !== this.party.name || stage.spent.has(seen) || (direction === 'out') !== !!wanted.outgoing) return false;
    return !subject || stage.isAbout(seen, subject);
  }

  private isOfKind(seen: Seen): boolean {
    return seen.names.includes(this.wanted.reply);
  }

  private compared({ line }: Seen): Comparison[] {
    return compare(this.conditions, line?.fields ?? {}, this.stage.plan.protocol.byId.get(line?.type ?? '')?.fields);
  }

  private isHopeless(): boolean {
    if (this.party.session.isIdle && this.wanted.reply !== 'closed') {
      // The closing is journaled after every frame that came before it.
      return this.stage.seen.findLast(({ message }) => message.party === this.party.name)?.names[0] === 'closed';
    }
    const isListed = (seen: Seen): boolean => this.expectation.wanted.some(({ reply }) => seen.names.includes(reply));
    const isRefusal = (seen: Seen): boolean =>
      seen.names.includes('reject') && this.isCandidate(seen) && !isListed(seen);
    return this.subject !== undefined && this.recent().some(isRefusal);
  }

  private typeComparison(seen: Seen | undefined): Comparison {
    const { protocol } = this.stage.plan;
    const expected = wantedWords(protocol, { reply: this.wanted.reply }, []);
    const actual = seen ? messageWords(protocol, seen.message.type) || seen.message.summary : 'nothing';
    return { field: 'Message', expected, actual, agrees: seen !== undefined && this.isOfKind(seen) };
  }

  private mismatch(from: number, countSoFar: number, timedOut: boolean): Mismatch {
    const { stage, words } = this;
    const faults = (seen: Seen): number => this.compared(seen).filter(({ agrees }) => !agrees).length;
    const candidates = stage.seen.slice(this.expectation.from).filter((seen) => this.isCandidate(seen));
    const [alike] = candidates.filter((seen) => this.isOfKind(seen)).sort((a, b) => faults(a) - faults(b));
    const nearest = alike ?? this.recent().findLast((seen) => this.isCandidate(seen) && !seen.isKeepAlive);
    const blank = compare(this.conditions, {}).map((each) => ({ ...each, actual: '' }));
    const comparisons = [this.typeComparison(nearest), ...(nearest ? this.compared(nearest) : blank)];
    if (nearest) this.matched.push(nearest);

    const wrong = comparisons.filter(({ agrees }) => !agrees);
    const waited = timedOut ? ` within ${this.expectation.limitMs / 1000} s` : '';
    const progress = countSoFar > 0 ? ` Only ${grouped(countSoFar)} of ${grouped(this.wanted.times ?? 1)} came.` : '';
    let cause = timedOut ? 'nothing came' : this.downWords;
    if (alike && wrong.length === 0 && stage.seen.indexOf(alike) < from) cause = 'it came out of order';
    else if (alike)
      cause = wrong.map(({ field, expected, actual }) => `${field} is ${actual}, not ${expected}`).join('; ');
    else if (nearest) cause = `this came: ${nearest.message.summary.replace(/\.$/, '')}`;
    return new Mismatch(`Expected ${words}${alike ? '' : waited}, but ${cause}.${progress}`, comparisons);
  }
}
