import { isDeepStrictEqual } from 'node:util';
import { type OpeningPosition, Position } from '#shared/positions/position';
import type { Trade } from './traded';

/** What one order adds to one instrument. */
export interface Stake {
  readonly instrument: string;
  readonly account: string;
  readonly trades: readonly Trade[];
  /** Negative when it sells. */
  readonly workingQty: number;
}

/** A position as it was last worked out, and the stakes that have come and gone since. */
interface Reckoning {
  readonly position: Position;
  readonly throughEntryId: number;
  readonly added: Set<Stake>;
  readonly removed: Stake[];
}

export function inOrder(stakes: Iterable<Stake>): Trade[] {
  return [...stakes].flatMap(({ trades }) => trades).sort((a, b) => a.entryId - b.entryId);
}

/** One account's part in one instrument. */
export class AccountPosition {
  readonly openings: OpeningPosition[] = [];
  readonly stakes = new Set<Stake>();
  workingBuyQty = 0;
  workingSellQty = 0;
  private reckoning: Reckoning | undefined;

  add(stake: Stake, sign: 1 | -1): void {
    this[stake.workingQty > 0 ? 'workingBuyQty' : 'workingSellQty'] += sign * Math.abs(stake.workingQty);
    if (sign > 0) this.stakes.add(stake);
    else this.stakes.delete(stake);
    const { reckoning } = this;
    if (!reckoning || stake.trades.length === 0) return;
    if (sign > 0) reckoning.added.add(stake);
    else if (!reckoning.added.delete(stake)) reckoning.removed.push(stake);
  }

  /**
   * An average cost depends on the order of the trades. New ones are added to the last result, so asking often costs
   * little, and only a change to an earlier one, such as a bust, goes through the day again.
   */
  position(): Position {
    const known = this.reckoning;
    const trades = inOrder(known?.added ?? []);
    const earlier = trades.filter(({ entryId }) => entryId <= (known?.throughEntryId ?? 0));
    if (known && isDeepStrictEqual(earlier, inOrder(known.removed))) {
      return this.reckon(known.position, trades.slice(earlier.length), known.throughEntryId);
    }
    const position = new Position();
    for (const { qty, price, multiplier } of this.openings) position.trade(qty, price, multiplier);
    return this.reckon(position, inOrder(this.stakes), 0);
  }

  private reckon(position: Position, trades: readonly Trade[], afterEntryId: number): Position {
    for (const { qty, price, multiplier } of trades) position.trade(qty, price, multiplier);
    this.reckoning = {
      position,
      throughEntryId: trades.at(-1)?.entryId ?? afterEntryId,
      added: new Set(),
      removed: [],
    };
    return position;
  }
}
