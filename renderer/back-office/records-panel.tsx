import type { ColDef, GridApi, GridOptions, IDatasource, SortModelItem } from 'ag-grid-community';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { csvLines } from '#shared/csv';
import { grouped } from '#shared/decimal';
import { type RecordType, recordTypeWords } from '#shared/firm-output/fields';
import { type FirmRecord, recordTypes } from '#shared/firm-output/record';
import { csvHeader, csvRow, type RecordView, viewOf } from '#shared/firm-output/record-view';
import { MOST_ROWS_PER_PAGE, type RecordQuery, recordSorts } from '#shared/ipc/back-office-calls';
import { shortOrderId } from '#shared/orders/short-order-id';
import { causeOf, counted } from '#shared/words';
import { call } from '../engine/call';
import { RowSet } from '../engine/row-set';
import { priceColumn, quantityColumn } from '../grid/columns';
import { DataGrid } from '../grid/data-grid';
import { FindBox } from '../grid/find-box';
import { Button } from '../ui/button';
import { Select } from '../ui/fields';
import { saveFile } from '../ui/hand-over';
import { Empty } from '../ui/notes';
import { toast } from '../ui/toasts';
import { NoResult } from './job-notes';
import { resultOf, select, useBackOffice } from './store';

const TYPING_PAUSE_MS = 250;
/** A browser cannot lay out a grid that is much taller. */
const MOST_ROWS_SHOWN = 1_000_000;

type Row = RecordView & { readonly record: FirmRecord };

/** The rows stay in the engine, which sorts and filters them; the grid holds only the pages near its view. */
const noRows = new RowSet<Row>(({ line }) => String(line));
const options: GridOptions<Row> = {
  rowModelType: 'infinite',
  cacheBlockSize: 200,
  maxBlocksInCache: 10,
  blockLoadDebounceMillis: 40,
};

const columns: ColDef<Row>[] = [
  { ...quantityColumn, field: 'line', headerName: 'Line', width: 68, cellClass: 'right tone-quiet' },
  { field: 'time', headerName: 'Time ET', width: 150, cellClass: 'mono' },
  {
    field: 'type',
    headerName: 'Record',
    width: 134,
    valueFormatter: ({ data }) => (data ? `${data.type} ${recordTypeWords[data.type]}` : ''),
  },
  {
    field: 'clOrdId',
    headerName: 'Order',
    width: 84,
    cellClass: 'mono',
    tooltipField: 'clOrdId',
    valueFormatter: ({ value }) => shortOrderId(value ?? ''),
  },
  {
    field: 'side',
    headerName: 'Side',
    width: 64,
    sortable: false,
    cellClass: ({ value }) => (value === 'Buy' ? 'tone-buy' : 'tone-sell'),
  },
  { field: 'symbol', headerName: 'Symbol', width: 76, cellClass: 'strong' },
  { ...quantityColumn, field: 'qty', headerName: 'Quantity' },
  { ...priceColumn, field: 'price', headerName: 'Price' },
  { field: 'detail', headerName: 'Detail', initialFlex: 1, minWidth: 110, sortable: false, tooltipField: 'detail' },
  { field: 'account', headerName: 'Account', width: 78 },
  { field: 'login', headerName: 'Login', width: 76, cellClass: 'tone-quiet' },
  { field: 'firm', headerName: 'Firm', width: 70, sortable: false, initialHide: true },
];

function sorted(filter: Pick<RecordQuery, 'find' | 'type'>, [first]: SortModelItem[]): RecordQuery {
  return {
    ...filter,
    sort: recordSorts.find((name) => name === first?.colId) ?? 'line',
    descending: first?.sort === 'desc',
  };
}

/** Gives `undefined` if `goOn` says to stop. Each page becomes a blob at once, which the browser may keep on disk. */
async function csvOf(query: RecordQuery, goOn: (fraction: number) => boolean): Promise<Blob[] | undefined> {
  const parts = [new Blob([csvLines([csvHeader])])];
  for (let offset = 0, expected: number | undefined; ; offset += MOST_ROWS_PER_PAGE) {
    const { records, total } = await call('firmRecords', { query, offset, limit: MOST_ROWS_PER_PAGE });
    expected ??= total;
    if (total !== expected) throw new Error('The file changed during the export');
    parts.push(new Blob([csvLines(records.map(csvRow))]));
    if (offset + MOST_ROWS_PER_PAGE >= total) return parts;
    if (!goOn(offset / total)) return undefined;
  }
}

function ExportButton({ query, disabled }: { query: () => RecordQuery; disabled: boolean }): ReactNode {
  const [fraction, setFraction] = useState<number>();
  const wanted = useRef(false);
  const start = async (): Promise<void> => {
    const name = `${useBackOffice.getState().fileName?.replace(/(\.(dat|gz|csv|txt))+$/i, '')}-records.csv`;
    wanted.current = true;
    setFraction(0);
    try {
      const parts = await csvOf(query(), (done) => {
        setFraction(done);
        return wanted.current;
      });
      if (parts) saveFile(name, parts);
    } catch (error) {
      toast(causeOf(error), 'bad');
    }
    setFraction(undefined);
  };
  const stop = (): void => {
    wanted.current = false;
  };
  return fraction === undefined ? (
    <Button aria-label="Export records" disabled={disabled} onClick={start}>
      Export
    </Button>
  ) : (
    <Button onClick={stop}>Cancel export ({Math.floor(fraction * 100)}%)</Button>
  );
}

export function RecordsPanel(): ReactNode {
  const job = useBackOffice(({ reading }) => reading);
  const reading = resultOf(job);
  const [api, setApi] = useState<GridApi<Row>>();
  const [find, setFind] = useState('');
  const [type, setType] = useState<RecordType | 'all'>('all');
  const [total, setTotal] = useState<number>();
  const query = useRef(sorted({ find: '', type: null }, []));

  useEffect(() => {
    let current = true;
    const datasource: IDatasource = {
      getRows({ startRow: offset, endRow, sortModel, successCallback, failCallback }) {
        if (!reading) return successCallback([], 0);
        query.current = sorted({ find: find.slice(0, 200), type: type === 'all' ? null : type }, sortModel);
        call('firmRecords', { query: query.current, offset, limit: endRow - offset }).then((page) => {
          if (current) setTotal(page.total);
          successCallback(
            page.records.map((record) => ({ ...viewOf(record), record })),
            Math.min(page.total, MOST_ROWS_SHOWN),
          );
        }, failCallback);
      },
    };
    setTotal(undefined);
    const timer = setTimeout(() => api?.setGridOption('datasource', datasource), find ? TYPING_PAUSE_MS : 0);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [api, reading, find, type]);

  const types = recordTypes.flatMap((value) => {
    const count = reading?.byType[value];
    return count ? [{ value, label: `${value} ${recordTypeWords[value]} (${grouped(count)})` }] : [];
  });
  const beyond =
    total !== undefined && total > MOST_ROWS_SHOWN ? `; the first ${grouped(MOST_ROWS_SHOWN)} are shown` : '';
  return (
    <div className="panel">
      <div className="toolbar">
        <Select
          aria-label="Record type"
          value={type}
          choices={[{ value: 'all', label: 'All record types' }, ...types]}
          onChange={setType}
        />
        <FindBox label="Find records" value={find} onChange={setFind} />
        {reading && (
          <span className="tone-quiet">{total === undefined ? 'Searching…' : counted(total, 'record') + beyond}</span>
        )}
        <span className="spacer" />
        <ExportButton query={() => query.current} disabled={!reading || !total} />
      </div>
      <DataGrid
        id="firm-records"
        label="Records"
        rows={noRows}
        columns={columns}
        options={options}
        empty={
          reading ? (
            total === 0 && <Empty title="No record matches" next="Choose all types, and clear Find." />
          ) : (
            <NoResult job={job} title="No records" />
          )
        }
        onSelect={([row], byUser) => byUser && row && select({ kind: 'record', record: row.record })}
        onReady={setApi}
      />
    </div>
  );
}
