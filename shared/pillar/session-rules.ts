/** Rules that take a session's history: its pace, its settings and the ids that it has used. */
import { isAuctionOnly, isClosingOrder } from '../protocol/utp/order-fields';
import type { Judge, PillarRule } from './rule';

/**
 * Replays a rolling throttle over each session's real timestamps. A message goes once the one `limit` places before it
 * has been gone for a whole window, so a backlog delays what follows it too.
 */
function throttle(limit: number, windowUs: number): () => Judge {
  return () => {
    const sessions = new Map<string, { count: number; readonly releasedUs: number[] }>();
    return ({ session, request, timeUs }) => {
      if (!request || timeUs === null) return false;
      const state = sessions.get(session) ?? { count: 0, releasedUs: [] };
      sessions.set(session, state);
      const slot = state.count++ % limit;
      const releasedUs = Math.max(timeUs, (state.releasedUs[slot] ?? -Infinity) + windowUs);
      state.releasedUs[slot] = releasedUs;
      return releasedUs > timeUs && waitWords(releasedUs - timeUs);
    };
  };
}

function waitWords(waitUs: number): string {
  const boundMs = [1, 10, 100, 1000].find((ms) => waitUs <= ms * 1000);
  return boundMs === undefined ? 'Held over 1000 ms' : `Held up to ${boundMs} ms`;
}

function reusedIds(): Judge {
  const firstUse = new Map<string, string>();
  return ({ session, request }) => {
    if (!request) return false;
    const { ClientOrderID: id, OrigClientOrderID: original, OnBehalfOfCompID: firm, MsgSeqNum: seq } = request.fields;
    if (request.kind === 'cancel' && (id === '' || id === original)) return 'A cancel with no id of its own';
    // A request sent again after a drop keeps its sequence number, and is still one request.
    const [key, use] = [`${firm} ${id}`, `${session} ${seq}`];
    if (!firstUse.has(key)) firstUse.set(key, use);
    return firstUse.get(key) !== use && 'An id already used that day';
  };
}

function auctionOrdersAtRisk(): Judge {
  const cancels = new Map<string, boolean>();
  return ({ session, message, request }) => {
    if (message.type === 'A.1') cancels.set(session, message.fields.CancelOnDisconnect === '1');
    if (request?.kind !== 'order' || !cancels.get(session) || !isAuctionOnly(request.fields)) return false;
    return isClosingOrder(request.fields) ? 'On-close orders' : 'On-open orders';
  };
}

function changedSettings(): Judge {
  const last = new Map<string, string>();
  return ({ session, direction, message }) => {
    if (message.type !== 'A.1' || direction !== 'out') return false;
    const { MessageVersionProfile, CancelOnDisconnect, UnsolicitedAckSubscription } = message.fields;
    const settings = JSON.stringify([MessageVersionProfile, CancelOnDisconnect, UnsolicitedAckSubscription]);
    const before = last.get(session) ?? settings;
    last.set(session, settings);
    return before !== settings && session;
  };
}

export const sessionRules: readonly PillarRule[] = [
  {
    rule: 'order-id-reuse',
    row: 'Order ids',
    severity: 'breaks',
    title: 'An order id used twice',
    change: 'A cancel may no longer carry the id of the order that it cancels: every request needs its own.',
    remedy: 'Take a new id for every request, cancels included.',
    judge: reusedIds,
  },
  {
    rule: 'throttle-pillar',
    row: 'Throttling',
    severity: 'changes',
    title: 'Bursts that Pillar would throttle',
    change:
      'Pillar allows 500 messages in any 100 ms. These would wait, or, if they are new orders and the session is set to reject, be refused.',
    remedy: 'Pace each session to 500 messages in 100 ms, or spread the flow over more sessions.',
    judge: throttle(500, 100_000),
  },
  {
    rule: 'throttle-utpdirect',
    row: 'Throttling',
    severity: 'changes',
    title: 'Messages that wait today',
    change:
      'UTPDirect allows 1,000 messages in any second, and silently held these. Pillar’s sustained rate is five times that, so they would reach the book sooner.',
    remedy: 'Do not count on the gateway to slow this flow down.',
    judge: throttle(1000, 1_000_000),
  },
  {
    rule: 'cancel-on-disconnect-scope',
    row: 'Cancel on disconnect',
    severity: 'changes',
    title: 'Auction orders and cancel on disconnect',
    change:
      'Setting 1 spares on-open and on-close orders alike, and setting 2 cancels both. Today on-close orders are always spared; NYSE’s documents disagree about on-open orders.',
    remedy: 'Choose setting 1 to keep these orders through a disconnection.',
    judge: auctionOrdersAtRisk,
  },
  {
    rule: 'settings-by-logon',
    row: 'Session configuration',
    severity: 'changes',
    title: 'Changing settings by logging on again',
    change: 'Settings are no longer part of the logon.',
    remedy: 'Send a Session Configuration Request, and stay connected.',
    judge: changedSettings,
  },
];
