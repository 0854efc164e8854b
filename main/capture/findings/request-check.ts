import { grouped } from '#shared/decimal';
import type { MessageLink } from '#shared/findings';
import { counted } from '#shared/words';
import type { Ledger } from '../../ledger/ledger';
import { type Action, isChange, isErrand } from '../../orders/events';
import type { Order } from '../../orders/order';
import type { Notebook } from './notebook';

const nouns: Partial<Record<Action['kind'], string>> = { new: 'order', cancel: 'cancel', replace: 'replace' };

interface Sent {
  readonly link: MessageLink;
  readonly kind: Action['kind'];
  /** The ids that a reply to it may name. */
  readonly ids: readonly string[];
  /** The keys in `firstUses` that it made. */
  readonly uses: readonly string[];
}

function idsOf(action: Action): string[] {
  return [action.clOrdId, isChange(action) ? action.origClOrdId : ''].filter(Boolean);
}

/** The id that a request goes by: its own or, for a cancel that has none, its order's. */
export function idOfRequest(actions: readonly Action[]): string {
  return actions.flatMap(idsOf)[0] ?? '';
}

/** Follows requests to their answers: ids used twice, answers that are slow, and those that never come. */
export class RequestCheck {
  /** The first request to carry each of today's ids, by firm and id. */
  private readonly firstUses = new Map<string, MessageLink>();
  /** By request id, until the ledger no longer waits for it. */
  private readonly waiting = new Map<number, Sent>();
  private readonly waitingById = new Map<string, number[]>();
  private slowestUs = 0;

  constructor(
    private readonly ledger: Ledger,
    private readonly slowAckMs: number,
    private readonly notebook: Notebook,
  ) {}

  /** A `repeated` message, which has the number of an earlier one, is a duplicate and not a reuse. */
  sent(requestId: number, actions: readonly Action[], link: MessageLink, repeated: boolean): void {
    const uses: string[] = [];
    for (const action of actions.filter((each) => each.clOrdId !== '' && !isErrand(each))) {
      const { clOrdId } = action;
      const firm = action.firm || (this.ledger.orders.find('', clOrdId)?.terms.firm ?? '');
      const key = `${firm} ${clOrdId}`;
      const first = this.firstUses.get(key);
      if (!first) {
        this.firstUses.set(key, link);
        uses.push(key);
      } else if (!(repeated && first.seq === link.seq)) {
        const wording = (count: number): string => `Order id ${clOrdId} is reused: ${count + 1} requests carry it`;
        this.notebook.note('reused-id', key, [first, link], wording);
      }
    }
    if (!actions[0]) return;
    const ids = actions.flatMap(idsOf);
    this.waiting.set(requestId, { link, kind: actions[0].kind, ids, uses });
    for (const id of ids) this.waitingById.set(id, [...(this.waitingById.get(id) ?? []), requestId]);
  }

  /** Returns the request that the reply answers, if it answers one, and then the reply. */
  replied(link: MessageLink, replyUs: number | null): MessageLink[] {
    const answered = (this.waitingById.get(link.clOrdId) ?? []).filter((id) => !this.ledger.requests.get(id));
    const links = [
      ...this.forget(answered)
        .slice(0, 1)
        .map((sent) => sent.link),
      link,
    ];
    if (replyUs !== null && replyUs > this.slowAckMs * 1000) {
      this.slowestUs = Math.max(this.slowestUs, replyUs);
      const slowest = grouped(Math.round(this.slowestUs / 1000));
      const wording = (count: number): string =>
        `${counted(count, 'slow ack')}, over ${grouped(this.slowAckMs)} ms; the slowest took ${slowest} ms`;
      this.notebook.note('slow-ack', '', links, wording);
    }
    return links;
  }

  /** The request that gave an order its present terms. */
  termsOf({ terms, clOrdId }: Order): MessageLink | undefined {
    return this.firstUses.get(`${terms.firm} ${clOrdId}`);
  }

  undelivered(requestIds: readonly number[]): void {
    for (const { link, uses, kind } of this.forget(requestIds)) {
      // The exchange has never seen these ids, so sending them again is no reuse.
      for (const key of uses) this.firstUses.delete(key);
      const noun = nouns[kind] ?? 'request';
      this.notebook.note('not-delivered', noun, [link], (count) => `${counted(count, noun)} never reached the gateway`);
    }
  }

  noteUnanswered(notebook: Notebook, sentByUs = Number.POSITIVE_INFINITY): void {
    for (const [requestId, { link, kind }] of this.waiting) {
      // Most profiles have no reply to a bulk cancel.
      if (kind === 'bulk' || link.timeUs > sentByUs || !this.ledger.requests.get(requestId)) continue;
      const noun = nouns[kind] ?? 'request';
      const verb = kind === 'new' ? 'acknowledged' : 'answered';
      notebook.note('unanswered', noun, [link], (count) => `${counted(count, noun)} never ${verb}`);
    }
  }

  startDay(): void {
    this.noteUnanswered(this.notebook);
    for (const map of [this.firstUses, this.waiting, this.waitingById]) map.clear();
  }

  private forget(requestIds: readonly number[]): Sent[] {
    return requestIds.flatMap((requestId) => {
      const sent = this.waiting.get(requestId);
      this.waiting.delete(requestId);
      for (const id of sent?.ids ?? []) {
        const others = this.waitingById.get(id)?.filter((each) => each !== requestId) ?? [];
        if (others.length > 0) this.waitingById.set(id, others);
        else this.waitingById.delete(id);
      }
      return sent ?? [];
    });
  }
}
