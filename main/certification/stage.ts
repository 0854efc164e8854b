import type { PartyName } from '#shared/certification/case-format';
import { UserError } from '#shared/problem';
import type { Order } from '../orders/order';
import type { Party } from './party';
import type { Patience } from './patience';
import type { Plan } from './plan';
import type { Seen } from './traffic';
import type { Lookup } from './values';

const MOST_MESSAGES = 50_000;

/** What a name in a case stands for: an order through all its changes, or one request that is not about an order. */
export interface Subject {
  readonly party: Party;
  readonly ids: Set<string>;
  orderKey: string | undefined;
}

/** All that one attempt at a case has seen and named so far. */
export class Stage {
  readonly seen: Seen[] = [];
  /** Messages that a step has accounted for, and those of earlier connections. */
  readonly spent = new Set<Seen>();
  readonly subjects = new Map<string, Subject>();
  /** The orders that the case has entered. */
  readonly made = new Set<Order>();
  readonly kept = new Map<string, string>();
  /** How many messages had been seen when a step last did something. */
  actedAt = 0;
  private parties: Record<PartyName, Party> | undefined;

  constructor(
    readonly plan: Plan,
    readonly patience: Patience,
  ) {}

  readonly lookup: Lookup = (name) => {
    const [subjectName = '', value] = name.split('.');
    const { settings, ledger } = this.party('us').session;
    if (!value) {
      const { lastInSeq, lastOutSeq } = ledger.numbering;
      const facts = { login: settings.login, firm: settings.firms[0], lastReply: lastInSeq, lastRequest: lastOutSeq };
      const fact = new Map(Object.entries(facts)).get(name)?.toString();
      const found = this.kept.get(name) ?? fact ?? this.plan.values.get(name);
      if (found === undefined)
        throw new UserError(`$${name} has no value, because the step that keeps it did not pass.`);
      return found;
    }
    const subject = this.subject(subjectName);
    const order = this.orderOf(subject);
    const [firstId = ''] = subject.ids;
    return value === 'orderId' ? order?.exchangeOrderId || '0' : value === 'id' ? (order?.clOrdId ?? firstId) : firstId;
  };

  cast(us: Party, contra = us): void {
    this.parties = { us, contra };
  }

  get players(): Party[] {
    return [...new Set(Object.values(this.parties ?? {}))];
  }

  saw(seen: Seen): void {
    if (this.seen.length < MOST_MESSAGES) this.seen.push(seen);
  }

  party(name: PartyName = 'us'): Party {
    if (!this.parties) throw new Error('The case has no session yet');
    return this.parties[name];
  }

  subject(name: string): Subject {
    const subject = this.subjects.get(name);
    if (!subject) throw new UserError(`${name} was never sent.`);
    return subject;
  }

  orderOf({ party, orderKey = '' }: Subject): Order | undefined {
    return party.session.ledger.orders.get(orderKey);
  }

  isAbout(seen: Seen, subject: Subject): boolean {
    return seen.ids.some((id) => subject.ids.has(id)) || (seen.orderKey !== null && seen.orderKey === subject.orderKey);
  }
}
