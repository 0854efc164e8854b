import type { UtpMessage, UtpVersion } from '../protocol/utp/api-1.4';
import type { OrderFields } from '../protocol/utp/order-fields';
import type { UtpRequest } from '../protocol/utp/request-rules';
import type { DifferenceRow } from './differences';

/** `breaks`: Pillar would refuse the request. `changes`: it would work, but is written or treated another way. */
type Severity = 'breaks' | 'changes';

/** One message of a session's day. */
export interface Seen {
  readonly session: string;
  readonly version: UtpVersion;
  readonly timeUs: number | null;
  readonly direction: 'out' | 'in';
  readonly message: UtpMessage;
  readonly request: UtpRequest | undefined;
}

/** Why the rule applies to a message, in a few words by which such messages are counted; `false` if it does not. */
export type Verdict = string | readonly string[] | false;

export type Judge = (seen: Seen) => Verdict;

export interface PillarRule {
  /** Scripts go by this, so it never changes. */
  readonly rule: string;
  readonly row: DifferenceRow;
  readonly severity: Severity;
  readonly title: string;
  readonly change: string;
  readonly remedy: string;
  /** Begins a day. The judge is given each session's messages in order, and may remember them. */
  readonly judge: () => Judge;
}

export function eachRequest(judge: (request: UtpRequest) => Verdict): () => Judge {
  return () => (seen) => seen.request !== undefined && judge(seen.request);
}

/** New orders and replacements. */
export function eachOrder(judge: (order: OrderFields, seen: Seen) => Verdict): () => Judge {
  return () => (seen) =>
    (seen.request?.kind === 'order' || seen.request?.kind === 'replace') && judge(seen.request.fields, seen);
}

export const requestWords = {
  order: 'New orders',
  replace: 'Replaces',
  cancel: 'Cancels',
  bulk: 'Bulk cancels',
} as const;
