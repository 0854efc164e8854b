import type { ColDef } from 'ag-grid-community';
import type { ReactNode } from 'react';
import type { AuditRow } from '#shared/ipc/guard-calls';
import { dayAt, formatTimeUs } from '#shared/new-york-time';
import { environmentWords } from '#shared/settings/session-settings';
import { useQuery } from '../engine/use-query';
import { useRows, useSettledRevision } from '../engine/use-rows';
import { timeColumn } from '../grid/columns';
import { DataGrid } from '../grid/data-grid';
import { Empty } from '../ui/notes';

const columns: ColDef<AuditRow>[] = [
  {
    ...timeColumn,
    field: 'timeUs',
    width: 160,
    initialSort: 'desc',
    valueFormatter: ({ value }) => `${dayAt(value / 1000)} ${formatTimeUs(value).slice(0, 8)}`,
  },
  { field: 'user', headerName: 'User', width: 90 },
  {
    colId: 'environment',
    headerName: 'Environment',
    width: 100,
    cellClass: 'tone-quiet',
    valueGetter: ({ data }) => (data?.environment ? environmentWords[data.environment] : 'All'),
  },
  { field: 'kind', headerName: 'Event', width: 160 },
  { field: 'text', headerName: 'Detail', initialFlex: 1, minWidth: 200, tooltipField: 'text' },
];

export function AuditPanel(): ReactNode {
  const rows = useRows(useQuery('auditTrail', {}, useSettledRevision()), (row) => String(row.id));
  return (
    <div className="panel">
      <DataGrid
        id="audit"
        label="Audit trail"
        rows={rows}
        columns={columns}
        multiple
        empty={
          <Empty title="Nothing yet" next="Limit changes, overrides, refusals and the kill switch are listed here." />
        }
      />
    </div>
  );
}
