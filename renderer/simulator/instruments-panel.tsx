import type { ColDef } from 'ag-grid-community';
import type { ReactNode } from 'react';
import { type InstrumentView, phaseWords } from '#shared/simulator/views';
import { priceColumn, quantityColumn } from '../grid/columns';
import { DataGrid } from '../grid/data-grid';
import { Empty } from '../ui/notes';
import { instruments, showInstrument, useSimulator } from './store';
import type { Watched } from './watching';

const columns: ColDef<InstrumentView>[] = [
  {
    colId: 'instrument',
    headerName: 'Instrument',
    initialFlex: 1,
    minWidth: 80,
    tooltipField: 'instrument',
    valueGetter: ({ data }) => data && (data.phase === 'halted' ? `${data.instrument} · halted` : data.instrument),
    cellClass: ({ data }) => (data?.phase === 'halted' ? 'strong tone-bad' : 'strong'),
  },
  { ...priceColumn, field: 'bid.price', headerName: 'Bid', width: 100 },
  { ...priceColumn, field: 'offer.price', headerName: 'Offer', width: 100 },
  { ...priceColumn, field: 'last', headerName: 'Last', initialHide: true },
  { ...quantityColumn, field: 'volume', headerName: 'Volume', initialHide: true },
  {
    colId: 'phase',
    headerName: 'State',
    width: 110,
    initialHide: true,
    valueGetter: ({ data }) => data && phaseWords[data.phase],
  },
];

/** A series has a long name and short prices. */
const seriesColumns = columns.map((column) => (column.field?.endsWith('.price') ? { ...column, width: 62 } : column));

export function InstrumentsPanel({ snapshot }: Watched): ReactNode {
  const isOptions = useSimulator(({ protocol }) => protocol === 'ugw');
  return (
    <div className="panel">
      <DataGrid
        id={isOptions ? 'simulator-series' : 'simulator-symbols'}
        label="Instruments"
        rows={instruments}
        columns={isOptions ? seriesColumns : columns}
        selectedKey={snapshot.book?.instrument ?? null}
        onSelect={([row], byUser) => byUser && row && showInstrument(row.instrument)}
        empty={<Empty title="No books yet" next="Each opens with its first order. Send one from Trade." />}
      />
    </div>
  );
}
