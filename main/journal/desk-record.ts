/** What the journal holds about the desk as a whole. These shapes are stored: a released one may only gain optional members. */
import type { Limits } from '#shared/limits/limits';
import type { OpeningPosition } from '#shared/positions/position';
import type { Problem } from '#shared/problem';
import type { Environment } from '#shared/settings/session-settings';

export type DeskEvent =
  | {
      readonly kind: 'limits-changed';
      readonly environment: Environment;
      readonly limits: Limits;
      readonly before: Limits;
    }
  | {
      readonly kind: 'reference-price';
      readonly environment: Environment;
      readonly day: string;
      readonly instrument: string;
      readonly price: string | null;
      /** The journal's last entry at the time, so that a later fill can take over. */
      readonly afterEntryId: number;
    }
  | {
      readonly kind: 'opening-positions';
      readonly environment: Environment;
      readonly day: string;
      readonly positions: readonly OpeningPosition[];
    }
  | { readonly kind: 'killed'; readonly firmWide: boolean; readonly afterEntryId: number }
  | { readonly kind: 'kill-released' }
  | {
      readonly kind: 'limit-refusal' | 'limit-override';
      readonly environment: Environment;
      readonly session: string;
      readonly order: string;
      readonly problems: readonly Problem[];
    };

export interface DeskRecord {
  readonly id: number;
  readonly timeUs: number;
  /** The operating-system user. */
  readonly user: string;
  readonly event: DeskEvent;
}

/** It only tells what happened. There can be many such, and a start does not read them. */
export function isEvidence({ kind }: DeskEvent): boolean {
  return kind === 'limit-refusal' || kind === 'limit-override';
}
