import type { BasketOutcome, RowOutcome } from '#shared/ipc/basket-calls';
import type { Params } from '#shared/ipc/contract';
import { isError, type Problem, refusal } from '#shared/problem';
import type { Desk } from '../desk/desk';
import { onWarningIf } from '../limits/guard';
import type { Session } from '../session/session';

/** The rest of a session's throttle is kept for cancels and tickets. */
const SHARE_OF_THROTTLE = 0.8;

/** A refusal that has nothing to do with the row, and that every later row would meet too. */
function haltsBasket({ code }: Problem): boolean {
  return code.startsWith('session-') || code === 'kill-switch' || code === 'ids-exhausted';
}

/** A row is taken only if it can leave at once, so that stopping a basket leaves none of it in the queue. */
function hasRoom({ settings, sender, ledger, state }: Session): boolean {
  const share = Math.max(1, Math.floor(settings.messagesPerSecond * SHARE_OF_THROTTLE));
  // A session that is down will never make room, and its refusal says why.
  return state !== 'ready' || sender.sentInLastSecond + ledger.requests.queuedCount < share;
}

/** Submits one window's basket a few rows at a time, and each row at most once. */
export class BasketDoor {
  private basketId = '';
  private readonly accepted = new Map<number, RowOutcome>();

  constructor(private readonly desk: Desk) {}

  submit({ basketId, confirmed, rows }: Params<'submitBasket'>): BasketOutcome {
    if (basketId !== this.basketId) this.accepted.clear();
    this.basketId = basketId;
    const outcomes: RowOutcome[] = [];
    for (const { number, session: name, line } of rows) {
      const earlier = this.accepted.get(number);
      if (earlier) {
        outcomes.push(earlier);
        continue;
      }
      const session = this.desk.session(name);
      if (!session) return { problems: [refusal('no-such-session', `There is no session ${name}`)], rows: outcomes };
      if (!hasRoom(session)) break;
      const { problems, orderKey } = this.desk.submit(session, line, { onWarning: onWarningIf(confirmed) });
      if (problems.some(haltsBasket)) return { problems: problems.filter(haltsBasket), rows: outcomes };
      if (!problems.some(isError)) this.accepted.set(number, { problems, orderKey });
      outcomes.push({ problems, orderKey });
    }
    return { problems: [], rows: outcomes };
  }
}
