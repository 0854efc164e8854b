import { meaningOf } from '#shared/protocol/fields';
import { printable } from '../codec/dissect';
import type { LogonRejectSignal } from './dialect';

const reasons = {
  1: 'The trading system is not available',
  2: 'The logon asked to go on from a later message than the gateway has sent',
  3: 'This login is already connected, here or from another program',
  4: 'The exchange has disabled this login; ask it to enable it',
  5: 'This login belongs to another kind of connection; check the port',
  10: 'The exchange does not know the client’s IP address; check the source address',
};

/** Puts a Logon Reject into plain words. */
export function logonReject(fields: {
  RejectType: number;
  Text: string;
  LastMsgSeqNumSent: number;
}): LogonRejectSignal {
  const { RejectType: code, Text: text, LastMsgSeqNumSent: lastSent } = fields;
  const reason = `${meaningOf(reasons, code) ?? 'The gateway refused the logon'} (code ${code}${text && `: ${printable(text)}`})`;
  // A line that died unseen holds the login for a while, so code 3 is worth another attempt.
  const cause = code === 2 ? 'sequence' : code === 1 || code === 3 ? 'passing' : 'lasting';
  return { kind: 'logon-reject', cause, reason, lastSent };
}
