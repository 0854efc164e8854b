import { dayAt } from '#shared/new-york-time';
import type { EntryBody, LocalEvent, StoredEntry } from '../journal/entry';
import type { Ledger } from '../ledger/ledger';
import type { Request } from '../ledger/open-requests';
import type { Recorder } from '../ledger/recorder';

/** A request with no reply after this long marks its order unconfirmed. */
const OVERDUE_US = 5_000_000;

/** One source's way into the journal, stamped by its own market's clock. */
export class Stream {
  constructor(
    readonly ledger: Ledger,
    readonly recorder: Recorder,
    /** The machine's time, or the built-in simulator's. */
    readonly marketNow: () => number,
  ) {}

  get timeUs(): number {
    return Math.floor(this.marketNow() * 1000);
  }

  record(body: EntryBody): StoredEntry {
    return this.recorder.record(this.ledger, this.timeUs, body);
  }

  event(event: LocalEvent): StoredEntry {
    return this.record({ kind: 'event', event });
  }

  notDelivered(requests: Iterable<Request>, cause: string): void {
    const requestIds = Array.from(requests, (request) => request.id);
    if (requestIds.length > 0) this.event({ kind: 'not-delivered', requestIds, cause });
  }

  /** Requests that this journal never saw may have had the ids of the cancels that wait, so those get new ones. */
  takeBackCancels(): void {
    const cancels = [...this.ledger.requests.queued('urgent')].filter(
      ({ clOrdId, orderKeys }) => clOrdId && orderKeys[0],
    );
    if (cancels.length > 0) this.event({ kind: 'withdrawn', requestIds: cancels.map(({ id }) => id), owed: true });
  }

  /** Returns whether any request has newly fallen overdue. A bulk cancel may never get a reply of its own. */
  noteOverdue(): boolean {
    const requestIds: number[] = [];
    const dueUs = this.timeUs - OVERDUE_US;
    for (const { id, sent, overdue, orderKeys, errand } of this.ledger.requests.unanswered()) {
      if ((sent?.timeUs ?? 0) > dueUs) break;
      if (!overdue && (orderKeys.length > 0 || errand)) requestIds.push(id);
    }
    if (requestIds.length > 0) this.event({ kind: 'overdue', requestIds });
    return requestIds.length > 0;
  }

  /** The day only moves forward, even if the clock is set back. */
  rollDay(): void {
    const day = dayAt(this.marketNow());
    if (day <= this.ledger.day) return;
    // Cancels too, since their ids are dated. Those of orders that carry over go again.
    this.notDelivered(this.ledger.requests.queued(), 'The day ended before it left the queue');
    this.event({ kind: 'day-started', day });
  }
}
