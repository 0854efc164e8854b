import type { MessageLine } from '#shared/protocol/message';
import type { Errand } from '../orders/events';

export interface Request {
  /** The id of its `queued` entry. */
  readonly id: number;
  readonly line: MessageLine;
  readonly clOrdId: string;
  readonly urgent: boolean;
  readonly orderKeys: readonly string[];
  readonly errand?: Errand;
  /** Set as it leaves the queue. */
  sent: { readonly seq: number; readonly timeUs: number } | null;
  /** A logon reply has covered its number, so it is never judged again: that number may be reused. */
  delivered: boolean;
  overdue: boolean;
}

function hasErrand(request: Request): request is Request & { errand: Errand } {
  return request.errand !== undefined;
}

/** The requests that still wait, in the queue or for their first reply. */
export class OpenRequests {
  private readonly urgent = new Map<number, Request>();
  private readonly ordinary = new Map<number, Request>();
  private readonly sent = new Map<number, Request>();
  private readonly withErrand = new Map<number, Request & { errand: Errand }>();

  constructor(requests: readonly Request[] = []) {
    for (const request of requests) this.add(request);
  }

  get count(): number {
    return this.queuedCount + this.sent.size;
  }

  get queuedCount(): number {
    return this.urgent.size + this.ordinary.size;
  }

  countQueued(which: 'all' | 'urgent'): number {
    return which === 'all' ? this.queuedCount : this.urgent.size;
  }

  get(id: number): Request | undefined {
    return this.sent.get(id) ?? this.ordinary.get(id) ?? this.urgent.get(id);
  }

  /** The queue in the order that it will leave: cancels first. */
  *queued(which: 'all' | 'urgent' | 'ordinary' = 'all'): Generator<Request> {
    if (which !== 'ordinary') yield* this.urgent.values();
    if (which !== 'urgent') yield* this.ordinary.values();
  }

  /** Oldest first. */
  unanswered(): IterableIterator<Request> {
    return this.sent.values();
  }

  /** Those that are not about an order, whether queued or sent. */
  errands(): (Request & { errand: Errand })[] {
    return [...this.withErrand.values()];
  }

  sentErrand(id: string): Request | undefined {
    return this.errands().find(({ sent, clOrdId }) => sent && clOrdId !== '' && clOrdId === id);
  }

  add(request: Request): void {
    (request.sent ? this.sent : request.urgent ? this.urgent : this.ordinary).set(request.id, request);
    if (hasErrand(request)) this.withErrand.set(request.id, request);
  }

  markSent(request: Request, seq: number, timeUs: number): void {
    this.remove(request.id);
    request.sent = { seq, timeUs };
    this.add(request);
  }

  /** Closes a request that has had its first reply. */
  answer(id: number): Request | undefined {
    const request = this.sent.get(id);
    if (request) this.remove(id);
    return request;
  }

  remove(id: number): void {
    for (const requests of [this.urgent, this.ordinary, this.sent, this.withErrand]) requests.delete(id);
  }
}
