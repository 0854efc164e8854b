import './risk.css';
import type { ColDef } from 'ag-grid-community';
import type { ReactNode } from 'react';
import type { MitigationRow } from '#shared/ipc/rows';
import { dayAt, formatTimeUs } from '#shared/new-york-time';
import { type MitigationState, mitigationStateWords } from '#shared/orders/mitigation';
import { riskTypeOf } from '#shared/protocol/ugw/risk-mitigation';
import { quantityColumn, timeColumn, wholeRow } from '../grid/columns';
import { optionSessionNamed } from '../options/option-session';
import { Pill } from '../ui/notes';
import type { Tone } from '../ui/tone';
import { amountIn } from './limit-words';

const stateTones: Readonly<Record<MitigationState, Tone>> = {
  unknown: 'quiet',
  enabled: 'good',
  unsubscribed: 'warning',
  disabled: 'bad',
  breached: 'bad',
};

/** From this share of its limit, a gauge turns amber. */
const NEAR_PERCENT = 70;

function doubtOf({ state, pending, verified }: MitigationRow): string {
  return pending ? 'Asking…' : verified || state === 'unknown' ? '' : 'Unverified';
}

function amountOf({ type }: MitigationRow, amount: number | null | undefined): string {
  const known = riskTypeOf(type ?? '');
  return known && amount != null ? amountIn(known, amount) : '';
}

function percentOf({ gauge, limit }: MitigationRow): number | null {
  return limit ? Math.floor((100 * (gauge?.peak ?? 0)) / limit) : null;
}

/** Limits last overnight, so a confirmation from another day shows its date. */
function confirmedText({ confirmedUs, session }: MitigationRow): string {
  if (confirmedUs === null) return 'Never';
  const day = dayAt(confirmedUs / 1000);
  const today = dayAt(Date.now() + (optionSessionNamed(session)?.clockOffsetMs ?? 0));
  return day === today ? formatTimeUs(confirmedUs) : day;
}

function StateCell({ data: row }: { data: MitigationRow }): ReactNode {
  return (
    <>
      <Pill tone={stateTones[row.state]}>{mitigationStateWords[row.state]}</Pill>{' '}
      {doubtOf(row) && <span className="pill unconfirmed tone-warning">{doubtOf(row)}</span>}
    </>
  );
}

function Gauge({ data: row }: { data: MitigationRow }): ReactNode {
  const percent = percentOf(row);
  if (percent === null) return null;
  const tone = percent >= 100 ? 'bad' : percent >= NEAR_PERCENT ? 'warning' : 'good';
  return (
    <span className="gauge">
      <span className={`track tone-${tone}`}>
        <span style={{ width: `${Math.min(100, percent)}%` }} />
      </span>
      <span className="right">{percent}%</span>
    </span>
  );
}

export const riskColumns: ColDef<MitigationRow>[] = [
  { field: 'underlying', headerName: 'Underlying', width: 100, cellClass: 'strong', initialSort: 'asc' },
  {
    colId: 'state',
    headerName: 'State',
    width: 184,
    valueGetter: ({ data }) => data && `${mitigationStateWords[data.state]} ${doubtOf(data)}`.trim(),
    tooltipField: 'note',
    cellRenderer: StateCell,
  },
  { colId: 'type', headerName: 'Type', width: 158, valueGetter: ({ data }) => riskTypeOf(data?.type ?? '')?.name },
  {
    ...quantityColumn,
    ...wholeRow,
    field: 'limit',
    headerName: 'Limit',
    width: 136,
    valueFormatter: ({ data }) => (data ? amountOf(data, data.limit) : ''),
  },
  {
    ...wholeRow,
    colId: 'gauge',
    headerName: 'Busiest 100 ms',
    headerTooltip:
      'An estimate from this session’s own fills since the limit was set. The exchange counts all the firm’s.',
    width: 132,
    valueGetter: ({ data }) => data && percentOf(data),
    tooltipValueGetter: ({ data }) => data?.gauge && amountOf(data, data.gauge.peak),
    cellRenderer: Gauge,
  },
  {
    ...timeColumn,
    field: 'confirmedUs',
    headerName: 'Confirmed ET',
    valueFormatter: ({ data }) => (data ? confirmedText(data) : ''),
  },
  { field: 'session', headerName: 'Session', width: 68, cellClass: 'tone-quiet' },
  { field: 'firm', headerName: 'Firm', width: 70, initialHide: true },
  { field: 'note', headerName: 'Note', initialFlex: 1, minWidth: 66, tooltipField: 'note', cellClass: 'tone-bad' },
];
