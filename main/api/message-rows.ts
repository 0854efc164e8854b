import type { MessageDetail, MessageRow } from '#shared/ipc/rows';
import type { MessageLine } from '#shared/protocol/message';
import { unknownTypeName } from '#shared/protocol/protocol';
import { decode } from '../codec/decode';
import { dissect } from '../codec/dissect';
import type { Standing, StoredEntry } from '../journal/entry';
import type { Ledger } from '../ledger/ledger';
import { actionSummary, eventSummary, noticeSummary, reportSummary, type Summary, signalSummary } from './summaries';

const standingWords: Partial<Record<Standing, string>> = {
  duplicate: 'Repeated, so ignored',
  gap: 'After a gap, so not applied',
  unnumbered: 'Numbered 0',
};

export function messageRow(ledger: Ledger, entry: StoredEntry): MessageRow {
  const { id, timeUs, orderKey, replyUs, body, standing } = entry;
  const { dialect } = ledger;
  const row = { id, timeUs, orderKey, replyUs, session: ledger.source.name };
  if (body.kind === 'event') return { ...row, direction: null, seq: null, ...eventSummary(body.event, ledger) };

  const line = decode(dialect.protocol, body.frame);
  const numbered = standing !== 'session' && standing !== 'routine';
  const seq = numbered ? dialect.sequenceOf(body.frame) : null;
  const type = line
    ? `${line.type} ${dialect.protocol.byId.get(line.type)?.name}`
    : unknownTypeName(body.frame.readUInt16BE(0));
  const frameRow = { ...row, direction: body.kind, seq, type };
  if (!line || standing === 'unknown')
    return { ...frameRow, summary: 'Not a message that this gateway should send; skipped', tone: 'bad' };
  const { summary, tone } = lineSummary(ledger, line, entry);
  // What another program's line lost cannot be asked for again, so its later replies do count.
  const flag = standing === 'gap' && ledger.source.observed ? 'After a gap' : standingWords[standing];
  return flag ? { ...frameRow, summary: `${flag}: ${summary}`, tone: 'warning' } : { ...frameRow, summary, tone };
}

function lineSummary(ledger: Ledger, line: MessageLine, { body, orderKey }: StoredEntry): Summary {
  const { dialect, orders } = ledger;
  const notice = dialect.noticeOf(line);
  if (notice) return noticeSummary(notice);
  const signal = dialect.signalOf(line);
  if (signal) return signalSummary(signal, body.kind === 'out');
  const terms = orderKey === null ? undefined : orders.get(orderKey)?.terms;
  const parts = [
    ...ledger.actionsOf(line).map(actionSummary),
    ...dialect.reportsOf(line).map((report) => reportSummary(report, terms)),
  ];
  if (!parts[0]) return { summary: 'Its codes have no known meaning', tone: 'warning' };
  return { summary: parts.map((part) => part.summary).join('; '), tone: parts[0].tone };
}

export function messageDetail(ledger: Ledger, entry: StoredEntry): MessageDetail {
  const row = messageRow(ledger, entry);
  const { body } = entry;
  if (body.kind !== 'event') {
    const { protocol } = ledger.dialect;
    return {
      row,
      hex: body.frame.toString('hex'),
      fields: dissect(protocol, body.frame),
      line: decode(protocol, body.frame) ?? null,
    };
  }
  const { event } = body;
  return {
    row,
    hex: 'hex' in event ? event.hex : '',
    fields: [],
    line: ('line' in event && event.line) || null,
  };
}
