import type { MessageLine } from '#shared/protocol/message';

export interface Request {
  /** The id of its `queued` entry. */
  readonly id: number;
  readonly line: MessageLine;
  readonly clOrdId: string;
  readonly urgent: boolean;
  readonly orderKeys: readonly string[];
  /** Set as it leaves the queue. */
  sent: { readonly seq: number; readonly timeUs: number } | null;
  /** A logon reply has covered its number, so it is never judged again: that number may be reused. */
  delivered: boolean;
  overdue: boolean;
}

/** The requests that still wait, in the queue or for their first reply. */
export class OpenRequests {
  private readonly urgent = new Map<number, Request>();
  private readonly ordinary = new Map<number, Request>();
  private readonly sent = new Map<number, Request>();

  constructor(requests: readonly Request[] = []) {
    for (const request of requests) this.add(request);
  }

  get queuedCount(): number {
    return this.urgent.size + this.ordinary.size;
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

  add(request: Request): void {
    (request.sent ? this.sent : request.urgent ? this.urgent : this.ordinary).set(request.id, request);
  }

  markSent(request: Request, seq: number, timeUs: number): void {
    this.remove(request.id);
    request.sent = { seq, timeUs };
    this.add(request);
  }

  /** Closes a request that has had its first reply. */
  answer(id: number): Request | undefined {
    const request = this.sent.get(id);
    this.sent.delete(id);
    return request;
  }

  remove(id: number): void {
    for (const requests of [this.urgent, this.ordinary, this.sent]) requests.delete(id);
  }
}
