import { grouped } from '#shared/decimal';
import type { AuditRow } from '#shared/ipc/guard-calls';
import { type LimitName, type Limits, limitNames, limitWords, listOf } from '#shared/limits/limits';
import { counted } from '#shared/words';
import type { DeskEvent, DeskRecord } from '../journal/desk-record';

function settingInWords(limit: Limits[LimitName]): string {
  const list = listOf(limit);
  return [limit.action, 'most' in limit && grouped(limit.most), list && `(${list})`].filter(Boolean).join(' ');
}

function changesInWords(before: Limits, after: Limits): string {
  return limitNames
    .map((name) => ({
      name: limitWords[name].name,
      from: settingInWords(before[name]),
      to: settingInWords(after[name]),
    }))
    .filter(({ from, to }) => from !== to)
    .map(({ name, from, to }) => `${name}: ${from} → ${to}`)
    .join('; ');
}

function described(event: DeskEvent): [kind: string, text: string] {
  switch (event.kind) {
    case 'limits-changed':
      return ['Limits changed', changesInWords(event.before, event.limits)];
    case 'reference-price':
      return ['Reference price', `${event.instrument} ${event.price ?? 'cleared'}`];
    case 'opening-positions':
      return ['Start of day', `${counted(event.positions.length, 'position')} for ${event.day}`];
    case 'killed':
      return ['Kill switch', event.firmWide ? 'Hit for the whole firm' : 'Hit for this desk'];
    case 'kill-released':
      return ['Kill switch', 'Released'];
    case 'limit-refusal':
    case 'limit-override': {
      const why = event.problems.map(({ message, code }) => `${message} (${code})`).join('. ');
      return [
        event.kind === 'limit-refusal' ? 'Refused' : 'Sent despite a warning',
        `${event.session}: ${event.order}. ${why}`,
      ];
    }
  }
}

export function auditRow({ id, timeUs, user, event }: DeskRecord): AuditRow {
  const [kind, text] = described(event);
  return { id, timeUs, user, kind, text, environment: 'environment' in event ? event.environment : null };
}
