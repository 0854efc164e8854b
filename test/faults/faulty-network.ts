import type { Clock } from '#main/host/clock';
import type { Link, LinkHandlers, Network } from '#main/host/network';
import type { Address } from '#shared/settings/address';
import type { Dice } from './dice';

/** One end of a connection, and the bytes that are on their way from it. Like TCP, it never reorders them. */
class End implements Link {
  peer: End;
  handlers: LinkHandlers | undefined;
  open = true;
  /** The line breaks once this many more bytes have been written here. */
  bytesUntilCut = Infinity;
  private severed = false;
  private arrivalMs = 0;

  constructor(
    private readonly clock: Clock,
    private readonly dice: Dice,
    private readonly network: FaultyNetwork,
  ) {}

  write(bytes: Buffer) {
    if (!this.open || this.severed) return;
    const passing = Buffer.from(bytes.subarray(0, Math.min(bytes.length, this.bytesUntilCut)));
    const splitAt = this.dice.oneIn(4) ? this.dice.below(passing.length) : 0;
    for (const piece of [passing.subarray(0, splitAt), passing.subarray(splitAt)]) {
      if (piece.length > 0) this.carry(() => this.peer.open && this.peer.handlers?.received(piece));
    }
    this.bytesUntilCut -= bytes.length;
    if (this.bytesUntilCut <= 0) this.sever();
  }

  unsentBytes() {
    return 0;
  }

  close() {
    this.open = false;
    if (!this.severed) this.carry(() => this.peer.lose('the other side closed the connection'));
  }

  /** Each end finds out in its own time, and one in four never does until its heartbeats go unanswered. */
  sever() {
    for (const end of [this, this.peer]) {
      end.severed = true;
      const noticeMs = this.dice.pick([0, 0, 700, Infinity]);
      if (noticeMs < Infinity) this.clock.after(noticeMs, () => end.lose('the other side reset the connection'));
    }
  }

  lose(reason: string) {
    if (!this.open) return;
    this.open = false;
    this.handlers?.closed(reason);
  }

  private carry(arrive: () => void) {
    const nowMs = this.clock.elapsedMs();
    this.arrivalMs = Math.max(this.arrivalMs, nowMs + this.dice.below(this.network.mostLatencyMs + 1));
    this.clock.after(this.arrivalMs - nowMs, arrive);
  }
}

/** Connections inside one process that run late, split what they carry, and can be cut at any byte. */
export class FaultyNetwork implements Network {
  mostLatencyMs = 3;
  private readonly acceptors = new Map<number, (link: Link, peer: string) => LinkHandlers>();
  private ends: End[] = [];
  /** The bytes that the next connection will carry before it breaks, which reaches logons and replays. */
  private nextBudget = Infinity;

  constructor(
    private readonly clock: Clock,
    private readonly dice: Dice,
  ) {}

  connect({ port }: Address, _source: string, handlers: LinkHandlers & { opened(): void }) {
    const [near, far] = [new End(this.clock, this.dice, this), new End(this.clock, this.dice, this)];
    Object.assign(near, { peer: far, handlers });
    far.peer = near;
    this.dice.pick([near, far]).bytesUntilCut = this.nextBudget;
    this.nextBudget = Infinity;
    this.ends = [...this.ends.filter(({ open }) => open), near, far];
    this.clock.after(1, () => {
      const accept = this.acceptors.get(port);
      if (accept && near.open) {
        far.handlers = accept(far, '127.0.0.1:40000');
        handlers.opened();
      } else for (const end of [near, far]) end.lose('nothing is listening at that address');
    });
    return near;
  }

  async listen(address: Address, accept: (link: Link, peer: string) => LinkHandlers) {
    this.acceptors.set(address.port, accept);
    return { address, close: () => void this.acceptors.delete(address.port) };
  }

  /** One line breaks at some byte of what it carries next, in either direction. */
  cutSoon() {
    const end = this.dice.pick(this.ends.filter(({ open }) => open));
    if (end) end.bytesUntilCut = this.dice.below(300);
    if (this.dice.oneIn(3)) this.nextBudget = this.dice.below(300);
  }

  heal() {
    this.mostLatencyMs = 3;
    this.nextBudget = Infinity;
    for (const end of this.ends) end.bytesUntilCut = Infinity;
  }
}
