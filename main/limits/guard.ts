import { NEEDS_CONFIRMATION } from '#shared/limits/limits';
import { instrumentOf, type OrderTerms, termsInWords } from '#shared/orders/terms';
import { isError, type Problem, refusal } from '#shared/problem';
import type { Clock } from '../host/clock';
import type { Books } from '../ledger/books';
import type { Recorder } from '../ledger/recorder';
import type { Action } from '../orders/events';
import type { Order } from '../orders/order';
import type { Exposures } from '../positions/exposures';
import type { Session } from '../session/session';
import { breachesOf, onlyReduces } from './breaches';

/** What a limit that only warns does: a person is asked first, and a script is told and goes on. */
export type OnWarning = 'ask' | 'proceed';

/** For a request from a window. */
export function onWarningIf(confirmed: boolean | undefined): OnWarning {
  return confirmed ? 'proceed' : 'ask';
}

export interface Manner {
  /** Left out, the request goes despite a warning, as a script's does. */
  readonly onWarning?: OnWarning;
  readonly resendOf?: string;
}

const MOST_ORDERS_REMEMBERED = 10_000;
/** Finding a map's oldest key means stepping over all those deleted before it. */
const FORGOTTEN_AT_ONCE = 1000;

function likenessOf({ settings }: Session, terms: OrderTerms): string {
  const { side, orderQty, price, type, account, legs } = terms;
  return JSON.stringify([
    settings.environment,
    instrumentOf(terms),
    legs?.map((leg) => [leg.series, leg.side]),
    side,
    orderQty,
    price,
    type,
    account,
  ]);
}

/** The last check before a request is queued, whichever way it came in: the kill switch, then the limits. */
export class Guard {
  /** When each kind of order was last let through, oldest first. */
  private readonly sentMs = new Map<string, number>();

  constructor(
    private readonly books: Books,
    private readonly recorder: Recorder,
    private readonly exposures: Exposures,
    private readonly clock: Clock,
  ) {}

  /** With no error among the problems, the caller must queue the request. */
  admit(
    session: Session,
    actions: readonly Action[],
    order: Order | undefined,
    { onWarning, resendOf }: Manner,
  ): Problem[] {
    const nowMs = this.clock.elapsedMs();
    const proposals = actions.flatMap((action) => {
      if (action.kind !== 'new' && action.kind !== 'replace') return [];
      const replaces = action.kind === 'replace' ? order : undefined;
      const likeness = action.kind === 'new' ? likenessOf(session, action.terms) : '';
      // The order that a resend stands in for never arrived, so it repeats nothing.
      const lastMs = resendOf === undefined ? this.sentMs.get(likeness) : undefined;
      return [
        { terms: action.terms, replaces, likeness, repeatsAfterMs: lastMs === undefined ? undefined : nowMs - lastMs },
      ];
    });
    const [first] = proposals;
    if (!first || proposals.every(onlyReduces)) return [];
    if (this.books.desk.kill)
      return [refusal('kill-switch', 'The kill switch is on. Only cancels can be sent until it is released')];

    const { environment, name } = session.settings;
    const [limits, exposure] = [this.books.desk.limitsOf(environment), this.exposures.of(environment)];
    const found = proposals.flatMap((proposal) => breachesOf(proposal, limits, exposure));
    // The two sides of a cross break a limit in the same words.
    const problems = found.filter(
      (problem, index) => found.findIndex(({ message }) => message === problem.message) === index,
    );
    const blocked = problems.some(isError);
    if (problems.length > 0 && !blocked && onWarning === 'ask') {
      return [...problems, refusal(NEEDS_CONFIRMATION, 'Confirm the order to send it')];
    }
    if (problems.length > 0) {
      const kind = blocked ? 'limit-refusal' : 'limit-override';
      this.recorder.recordDesk({ kind, environment, session: name, order: termsInWords(first.terms), problems });
    }
    if (!blocked) for (const { likeness } of proposals) this.remember(likeness, nowMs);
    return problems;
  }

  private remember(likeness: string, nowMs: number): void {
    if (likeness === '') return;
    this.sentMs.delete(likeness);
    this.sentMs.set(likeness, nowMs);
    if (this.sentMs.size <= MOST_ORDERS_REMEMBERED + FORGOTTEN_AT_ONCE) return;
    for (const oldest of this.sentMs.keys()) {
      if (this.sentMs.size === MOST_ORDERS_REMEMBERED) break;
      this.sentMs.delete(oldest);
    }
  }
}
