import type { ColDef } from 'ag-grid-community';
import type { ReactNode } from 'react';
import type { LogView } from '#shared/simulator/snapshot';
import { DataGrid } from '../grid/data-grid';
import { Empty } from '../ui/notes';
import { marketTimeColumn } from './columns';
import { logLines } from './store';

const columns: ColDef<LogView>[] = [
  { field: 'id', initialHide: true, initialSort: 'desc' },
  { ...marketTimeColumn, field: 'timeMs' },
  { field: 'text', headerName: 'Event', initialFlex: 1, tooltipField: 'text' },
];

export function LogPanel(): ReactNode {
  return (
    <div className="panel">
      <DataGrid
        id="simulator-log"
        label="Gateway log"
        rows={logLines}
        columns={columns}
        empty={
          <Empty title="Nothing has connected" next="Each logon and disconnection appears here, with its reason." />
        }
      />
    </div>
  );
}
