import { defaultLimits, type Limits } from '#shared/limits/limits';
import type { OpeningPosition } from '#shared/positions/position';
import type { Environment } from '#shared/settings/session-settings';
import type { DeskEvent, DeskRecord } from '../journal/desk-record';

import type { JournalReader } from '../journal/journal';

type EventOf<Kind> = DeskEvent & { readonly kind: Kind };

export interface Kill {
  readonly timeUs: number;
  readonly user: string;
  readonly firmWide: boolean;
  /** The journal's last entry when the switch was first hit, and when it was last. */
  readonly sinceEntryId: number;
  readonly triedEntryId: number;
}

const NONE: readonly OpeningPosition[] = [];

/** The limits, the user's own figures and the kill switch: a pure function of the journal's desk records. */
export class DeskState {
  lastRecordId = 0;
  kill: Kill | null = null;
  private readonly limits = new Map<Environment, Limits>();
  private readonly openings = new Map<Environment, EventOf<'opening-positions'>>();
  private readonly prices = new Map<string, EventOf<'reference-price'>>();

  limitsOf(environment: Environment): Limits {
    return this.limits.get(environment) ?? defaultLimits(environment === 'production');
  }

  openingPositions(environment: Environment, day: string): readonly OpeningPosition[] {
    const opening = this.openings.get(environment);
    return opening?.day === day ? opening.positions : NONE;
  }

  /** A price entered on an earlier day is too old to judge an order by. */
  enteredPrice(environment: Environment, day: string, instrument: string): EventOf<'reference-price'> | undefined {
    const entered = this.prices.get(`${environment} ${instrument}`);
    return entered?.day === day ? entered : undefined;
  }

  pricedInstruments(): string[] {
    return [...this.prices.values()].map(({ instrument }) => instrument);
  }

  catchUp(journal: JournalReader): void {
    // Read first, since a writer may add to the journal between the two reads.
    const newestId = journal.latestDeskRecords(1)[0]?.id ?? 0;
    for (const record of journal.deskChanges(this.lastRecordId)) this.apply(record);
    this.lastRecordId = Math.max(this.lastRecordId, newestId);
  }

  apply({ id, timeUs, user, event }: DeskRecord): void {
    this.lastRecordId = id;
    switch (event.kind) {
      case 'limits-changed':
        this.limits.set(event.environment, event.limits);
        break;
      case 'opening-positions':
        this.openings.set(event.environment, event);
        break;
      case 'reference-price':
        if (event.price === null) this.prices.delete(`${event.environment} ${event.instrument}`);
        else this.prices.set(`${event.environment} ${event.instrument}`, event);
        break;
      case 'killed': {
        const first = this.kill ?? { timeUs, user, firmWide: false, sinceEntryId: event.afterEntryId };
        this.kill = { ...first, firmWide: first.firmWide || event.firmWide, triedEntryId: event.afterEntryId };
        break;
      }
      case 'kill-released':
        this.kill = null;
        break;
      case 'limit-refusal':
      case 'limit-override':
        break;
    }
  }
}
