import type { Direction } from './protocol/message';

/** Names that scripts rely on, each with how bad it is. */
export const severities = {
  'sequence-gap': 'error',
  duplicate: 'warning',
  unanswered: 'error',
  'not-delivered': 'error',
  'reused-id': 'error',
  overfill: 'error',
  'unanswered-test-request': 'error',
  throttle: 'warning',
  'slow-ack': 'warning',
  'rule-violation': 'warning',
  rejected: 'warning',
  'logon-refused': 'error',
  'unknown-message': 'warning',
  'bad-bytes': 'error',
} as const;

export type FindingKind = keyof typeof severities;

/** Enough to find a message again: by its entry in a window, or by its time and number in a file. */
export interface MessageLink {
  readonly entryId: number;
  readonly timeUs: number;
  readonly direction: Direction;
  readonly type: string;
  readonly seq: number;
  /** Empty where the message names no order. */
  readonly clOrdId: string;
}

export interface Finding {
  readonly kind: FindingKind;
  readonly severity: 'error' | 'warning';
  readonly session: string;
  /** When it first happened. */
  readonly timeUs: number;
  readonly summary: string;
  /** How many times it happened. */
  readonly count: number;
  /** The first of the messages that show it. */
  readonly messages: readonly MessageLink[];
}

export interface Thresholds {
  readonly messagesPerSecond: number;
  readonly slowAckMs: number;
}

export const usualThresholds: Thresholds = { messagesPerSecond: 1000, slowAckMs: 100 };

export const MOST_LINKS = 20;
/** For each kind in each session. Any more are counted in one finding. */
export const MOST_FINDINGS = 200;
