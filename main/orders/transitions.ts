/**
 * The one table of order states. A pending cancel or replace is not a phase: it is a request laid over one, so a
 * refusal has nothing to restore. Whatever a phase does not list leaves it as it is, as a late or second ack does.
 */

export type Phase = 'queued' | 'sent' | 'working' | 'filled' | 'canceled' | 'expired' | 'rejected' | 'not-delivered';

export type Move =
  | 'sent'
  | 'withdrawn'
  | 'undelivered'
  /** Any reply that shows the exchange holds the order: an ack or a partial fill. */
  | 'accepted'
  /** A replace was confirmed and leaves something to trade. */
  | 'replaced'
  | 'completed'
  | 'killed'
  | 'lapsed'
  | 'rejected';

const exchangeMoves = {
  accepted: 'working',
  replaced: 'working',
  completed: 'filled',
  killed: 'canceled',
  lapsed: 'expired',
  rejected: 'rejected',
} as const;

const transitions: Readonly<Record<Phase, Partial<Record<Move, Phase>>>> = {
  queued: { sent: 'sent', withdrawn: 'canceled', undelivered: 'not-delivered' },
  // A fill or a UROUT may overtake the ack, and an IOC may never get one.
  sent: { ...exchangeMoves, undelivered: 'not-delivered' },
  // An order routed to another market can be rejected after its ack.
  working: exchangeMoves,
  // Our own verdict, which any reply overrides.
  'not-delivered': exchangeMoves,
  // The last fill came under the old id while a replace for more was on its way. A bust reopens nothing.
  filled: { replaced: 'working' },
  // A fill from another market can be reported after the UROUT. The old id can be out while its replacement lives.
  canceled: { completed: 'filled', replaced: 'working' },
  // Expiry at midnight is only presumed, so the exchange may yet say how the order really ended.
  expired: { completed: 'filled', killed: 'canceled' },
  // A trade outranks a reject.
  rejected: { completed: 'filled' },
};

export function phaseAfter(phase: Phase, move: Move): Phase {
  return transitions[phase][move] ?? phase;
}

export function isOpenPhase(phase: Phase): boolean {
  return phase === 'queued' || phase === 'sent' || phase === 'working';
}
