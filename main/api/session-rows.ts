import type { SessionRow, SessionState } from '#shared/ipc/rows';
import type { SessionSettings } from '#shared/settings/session-settings';
import type { Clock } from '../host/clock';
import type { Ledger, LineState } from '../ledger/ledger';
import type { Session } from '../session/session';

const journaledStates: Readonly<Record<LineState['state'], SessionState>> = {
  down: 'off',
  recovering: 'recovering',
  'in-sync': 'ready',
  stale: 'stale',
  halted: 'halted',
};

/** A session as far as the journal tells of it. */
export function watchedSessionRow(settings: SessionSettings, ledger: Ledger | undefined): SessionRow {
  return {
    settings,
    state: journaledStates[ledger?.line.state ?? 'down'],
    detail: ledger?.line.detail ?? '',
    halt: null,
    armed: false,
    lastOutSeq: ledger?.numbering.lastOutSeq ?? 0,
    lastInSeq: ledger?.numbering.lastInSeq ?? 0,
    queued: ledger?.requests.queuedCount ?? 0,
    sentInLastSecond: 0,
    unknownMessages: ledger?.unknownMessages ?? 0,
    profile: ledger?.line.profile ?? [],
    cancelsOnDisconnect: ledger?.line.cancelOnDisconnect ?? false,
    clockOffsetMs: 0,
  };
}

export function liveSessionRow(session: Session, clock: Clock): SessionRow {
  const { settings, ledger, state, detail, halt, armed, sender, stream } = session;
  const clockOffsetMs = Math.round((stream.marketNow() - clock.now()) / 100) * 100;
  return {
    ...watchedSessionRow(settings, ledger),
    state,
    detail,
    halt,
    armed,
    sentInLastSecond: sender.sentInLastSecond,
    clockOffsetMs,
  };
}
