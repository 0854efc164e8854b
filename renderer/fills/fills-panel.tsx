import type { GridApi, GridOptions } from 'ag-grid-community';
import { type ReactNode, useState } from 'react';
import { csvLines } from '#shared/csv';
import type { FillRow } from '#shared/ipc/rows';
import { dayAt, isoTimeUs } from '#shared/new-york-time';
import { fills, useDesk } from '../engine/desk';
import { DataGrid } from '../grid/data-grid';
import { FindBox } from '../grid/find-box';
import { shownNodes } from '../grid/grid-text';
import { related, useRelated } from '../grid/use-related';
import { ActionButton } from '../orders/orders-panel';
import { showPanel } from '../shell/navigation';
import { selectOrder } from '../shell/selection';
import { ticketKinds } from '../tickets/ticket-kinds';
import { Button } from '../ui/button';
import { saveFile } from '../ui/hand-over';
import type { MenuItem } from '../ui/menu';
import { Empty } from '../ui/notes';
import { fillColumns } from './fill-columns';

const options: GridOptions<FillRow> = { rowClassRules: { related, struck: ({ data }) => data?.state === 'busted' } };

const exported = [
  'session',
  'account',
  'clOrdId',
  'execId',
  'symbol',
  'side',
  'qty',
  'price',
  'state',
  'firstPrice',
  'liquidity',
  'market',
  'series',
] as const;

function exportFills(api: GridApi<FillRow>): void {
  const rows = shownNodes(api).flatMap(({ data }) =>
    data ? [[isoTimeUs(data.timeUs), ...exported.map((key) => data[key] ?? '')]] : [],
  );
  saveFile(`fills-${dayAt(Date.now())}.csv`, csvLines([['time', ...exported], ...rows]));
}

function ticketItems(fill: FillRow): MenuItem[] {
  return ticketKinds.flatMap((kind) => kind.fillActions?.(fill) ?? []);
}

function fillMenu([fill, ...others]: FillRow[]): MenuItem[] {
  if (!fill || others.length > 0) return [];
  return [...ticketItems(fill), { label: 'Show timeline', shortcut: 'Enter', run: () => showPanel('timeline') }];
}

export function FillsPanel(): ReactNode {
  const [api, setApi] = useState<GridApi<FillRow>>();
  const [find, setFind] = useState('');
  const [selectedKey, setSelectedKey] = useState<string>();
  const selected = useDesk(() => fills.get(selectedKey));
  useRelated(api);
  return (
    <div className="panel">
      <div className="toolbar">
        <FindBox label="Find fills" value={find} onChange={setFind} />
        <span className="spacer" />
        {selected && ticketItems(selected).map((item) => <ActionButton key={item.label} item={item} />)}
        <Button onClick={() => api && exportFills(api)}>Export</Button>
      </div>
      <DataGrid
        id="fills"
        label="Fills"
        rows={fills}
        columns={fillColumns}
        options={options}
        multiple
        find={find}
        empty={
          find ? (
            <Empty title="No fill matches" next="Clear Find." />
          ) : (
            <Empty title="No fills today" next="Each trade appears here, with any bust or correction." />
          )
        }
        onSelect={([fill, ...others], byUser) => {
          const only = others.length === 0 ? fill : undefined;
          setSelectedKey(only?.key);
          if (byUser && only) selectOrder(only.orderKey, only.entryId);
        }}
        actions={fillMenu}
        onReady={setApi}
      />
    </div>
  );
}
