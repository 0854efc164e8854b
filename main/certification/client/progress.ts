import type { StepResult } from '#shared/certification/run';
import type { Ledger } from '../../ledger/ledger';
import { type Order, statusOf } from '../../orders/order';
import type { Plan } from '../plan';
import type { Seen } from '../traffic';
import { type Milestone, milestonesOf } from './milestones';

/** Any of a client's orders may turn out to be the one that a case is about, so this many readings are kept open. */
const MOST_READINGS = 40;

interface Named {
  readonly ledger: Ledger;
  readonly ids: readonly string[];
  readonly order: Order | undefined;
}

/** One way of reading the traffic as the start of a case. It is never changed, so readings can share their past. */
interface Reading {
  readonly position: number;
  /** Replies that the client did not wait for. */
  readonly owed: readonly Milestone[];
  readonly names: ReadonlyMap<string, Named>;
  readonly matched: readonly { readonly step: number; readonly seen: Seen }[];
}

/** How far an outside client has come through one case. */
export class Progress {
  private readonly milestones: Milestone[];
  /** The first has read nothing. */
  private readings: Reading[];
  best: Reading;

  constructor(readonly plan: Plan) {
    this.milestones = milestonesOf(plan);
    this.best = this.settled({ position: 0, owed: [], names: new Map(), matched: [] });
    this.readings = [this.best];
  }

  get isDone(): boolean {
    return this.lackOf(this.best) === 0;
  }

  get awaited(): Milestone | undefined {
    return this.milestones[this.best.position];
  }

  get messages(): Seen[] {
    return this.best.matched.map(({ seen }) => seen);
  }

  /** Returns whether the best reading has changed. */
  see(ledger: Ledger, seen: Seen): boolean {
    if (this.isDone) return false;
    return this.goOn((reading, index) => {
      const owed = reading.owed.find((milestone) => isMet(milestone, reading, seen));
      const milestone = owed ?? this.milestones[reading.position];
      if (milestone?.kind !== 'message' || !isMet(milestone, reading, seen)) return [reading];
      const next = {
        position: reading.position + (owed ? 0 : 1),
        owed: reading.owed.filter((each) => each !== owed),
        names: namesAfter(reading, milestone, ledger, seen),
        matched: [...reading.matched, { step: milestone.step, seen }],
      };
      return index === 0 || milestone.names.length > 0 ? [reading, next] : [next];
    });
  }

  /** Has the exchange act. Its replies come at once, so the best reading moves on first, and back if it cannot act. */
  ask(act: () => void): void {
    const { best, readings } = this;
    if (this.awaited?.kind === 'ask')
      this.goOn((each) => (each === best ? [each, { ...each, position: each.position + 1 }] : [each]));
    try {
      act();
    } catch (error) {
      [this.best, this.readings] = [best, readings];
      throw error;
    }
  }

  steps(): StepResult[] {
    const { owed, matched } = this.best;
    const reached = this.awaited?.step ?? this.plan.steps.length;
    return this.plan.steps.map(({ words }, at) => {
      const isHere = ({ step }: { step: number }): boolean => step === at;
      const isWatched = this.milestones.some(isHere);
      return {
        ...words,
        verdict: isWatched && at < reached && !owed.some(isHere) ? 'passed' : 'not-run',
        detail: isWatched ? '' : 'Not asked of a client.',
        comparisons: [],
        messageIds: matched.filter(isHere).map(({ seen }) => seen.message.id),
      };
    });
  }

  private goOn(change: (reading: Reading, index: number) => Reading[]): boolean {
    const [start, ...others] = this.readings.flatMap(change).map((reading) => this.settled(reading));
    const before = this.best;
    const byAge = others.sort(
      (a, b) => (a.matched.at(-1)?.seen.message.id ?? 0) - (b.matched.at(-1)?.seen.message.id ?? 0),
    );
    this.readings = [...(start ? [start] : []), ...byAge.slice(-MOST_READINGS)];
    // Of two that have come equally far, the newer is likelier to be what the client is doing now.
    this.best = this.readings.reduce((best, each) => (this.lackOf(each) <= this.lackOf(best) ? each : best));
    return this.best !== before;
  }

  private lackOf({ position, owed }: Reading): number {
    return this.milestones.length - position + owed.length;
  }

  /** Moves past whatever needs no message now. */
  private settled(reading: Reading): Reading {
    const milestone = this.milestones[reading.position];
    const order = milestone?.kind === 'status' ? reading.names.get(milestone.about)?.order : undefined;
    const holds = milestone?.kind === 'status' && order !== undefined && statusOf(order) === milestone.status;
    const lags = milestone?.kind === 'message' && milestone.mayLag;
    if (!milestone || !(holds || lags)) return reading;
    return this.settled({
      ...reading,
      position: reading.position + 1,
      owed: lags ? [...reading.owed, milestone] : reading.owed,
    });
  }
}

function isMet(milestone: Milestone, { names }: Reading, seen: Seen): boolean {
  if (milestone.kind !== 'message') return false;
  const named = milestone.about === undefined ? undefined : names.get(milestone.about);
  const isAbout =
    !named ||
    named.ids.length === 0 ||
    seen.orderKey === named.order?.key ||
    seen.ids.some((id) => named.ids.includes(id));
  return isAbout && milestone.fits(seen);
}

function namesAfter(
  { names }: Reading,
  milestone: Milestone & { kind: 'message' },
  ledger: Ledger,
  seen: Seen,
): Reading['names'] {
  const actions = seen.line ? ledger.actionsOf(seen.line) : [];
  const added = milestone.names.map((name, at): [string, Named] => {
    const { kind, firm = '', clOrdId = '' } = actions[at] ?? {};
    return [
      name,
      { ledger, ids: clOrdId ? [clOrdId] : [], order: kind === 'new' ? ledger.orders.find(firm, clOrdId) : undefined },
    ];
  });
  return added.length > 0 ? new Map([...names, ...added]) : names;
}
