/** Journal entries as a run keeps them. */
import type { PartyName } from '#shared/certification/case-format';
import type { RunMessage } from '#shared/certification/run';
import type { MessageLine } from '#shared/protocol/message';
import { messageRow } from '../api/message-rows';
import { decode } from '../codec/decode';
import type { StoredEntry } from '../journal/entry';
import type { Ledger } from '../ledger/ledger';
import type { Report } from '../orders/events';

const wordOfReport: Partial<Record<Report['kind'], string>> = {
  acknowledged: 'ack',
  fill: 'fill',
  killed: 'out',
  replaced: 'replaced',
  reduced: 'reduced',
  pending: 'pending',
  rejected: 'reject',
  bust: 'bust',
  correction: 'correction',
};

/** A message with what is needed to match it against a case. */
export interface Seen {
  readonly message: RunMessage;
  readonly line: MessageLine | undefined;
  /** What a case may call it: its id, and the words for its kind. */
  readonly names: readonly string[];
  /** The ids of the requests and orders that it names. */
  readonly ids: readonly string[];
  readonly orderKey: string | null;
  readonly isKeepAlive: boolean;
}

/** Gives `undefined` for an entry that is neither bytes on the line nor its closing. */
export function seenOf(ledger: Ledger, entry: StoredEntry, party: PartyName): Seen | undefined {
  const { id, timeUs, body, orderKey } = entry;
  const { dialect } = ledger;
  const head = { id, party, timeUs, summary: messageRow(ledger, entry).summary };
  if (body.kind === 'event') {
    const { event } = body;
    const bare = { line: undefined, ids: [], orderKey: null, isKeepAlive: false };
    if (event.kind === 'disconnected')
      return { ...bare, message: { ...head, direction: null, type: '', hex: '' }, names: ['closed'] };
    if (event.kind !== 'raw-sent' && event.kind !== 'bad-bytes') return undefined;
    // The bad bytes of an observed line are its client's, since the gateway is the simulator.
    const direction = event.kind === 'raw-sent' || ledger.source.observed ? 'out' : 'in';
    return { ...bare, message: { ...head, direction, type: '', hex: event.hex }, names: [] };
  }
  const line = decode(dialect.protocol, body.frame);
  const signal = line && dialect.signalOf(line);
  const isLogon = signal?.kind === 'logon';
  const reports = line ? dialect.reportsOf(line) : [];
  const named = line ? [...reports, ...ledger.actionsOf(line), dialect.noticeOf(line, ledger.recall)] : [];
  const message = { ...head, direction: body.kind, type: line?.type ?? '', hex: body.frame.toString('hex') };
  return {
    message,
    line,
    names: [message.type, ...(isLogon ? ['logon'] : []), ...reports.flatMap(({ kind }) => wordOfReport[kind] ?? [])],
    ids: [...named.map((each) => each?.clOrdId), ...reports.map(({ origClOrdId }) => origClOrdId)].flatMap(
      (each) => each || [],
    ),
    orderKey,
    isKeepAlive: signal?.kind === 'heartbeat' || signal?.kind === 'test-request',
  };
}
