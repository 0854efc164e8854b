import { grouped } from '#shared/decimal';
import { sessionStateWords } from '#shared/ipc/rows';
import { type Problem, refusal } from '#shared/problem';
import { type Action, isUrgent } from '../orders/events';
import type { Session } from '../session/session';

export const MOST_QUEUED = 50_000;

/** Why the session cannot take this request now, whatever is in it. */
export function sessionRefusal(session: Session, action: Action): Problem | undefined {
  const { state, settings, ledger } = session;
  const notReady = (remedy: string): Problem =>
    refusal('session-not-ready', `${settings.name} is ${sessionStateWords[state].toLowerCase()}. ${remedy}`);

  if (ledger.requests.queuedCount >= MOST_QUEUED * (isUrgent(action) ? 2 : 1)) {
    return refusal('session-queue-full', `${grouped(MOST_QUEUED)} requests are already waiting for the throttle`);
  }
  if (ledger.numbering.unseenRequests > 0) return notReady('Its replay has yet to show which order ids are taken');
  // A single cancel waits for the line. A bulk one could hit orders entered in the meantime, so it does not.
  if (action.kind === 'cancel') return undefined;
  if (isUrgent(action)) {
    return state === 'ready' || state === 'recovering' || state === 'stale' ? undefined : notReady('Connect it first');
  }
  if (state !== 'ready') return notReady(session.isIdle ? 'Connect it first' : 'Send again once it is connected');
  const { failure } = session.stream.recorder;
  if (failure)
    return refusal('session-store-failing', `The journal cannot be written (${failure}). Only cancels can be sent`);
  if (settings.environment === 'production' && !session.armed) {
    return refusal('session-not-armed', `${settings.name} is a production session. Arm it first`);
  }
  return undefined;
}
