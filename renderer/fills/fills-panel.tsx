import type { GridApi, GridOptions } from 'ag-grid-community';
import { type ReactNode, useMemo, useState } from 'react';
import type { FillRow } from '#shared/ipc/rows';
import { dayAt } from '#shared/new-york-time';
import { isBuy } from '#shared/orders/terms';
import { Blotter, type QuickFilter } from '../blotter/blotter';
import { fills, useDesk } from '../engine/desk';
import { useRelated } from '../grid/use-related';
import { showPanel } from '../shell/navigation';
import { selectOrder } from '../shell/selection';
import { ticketKinds } from '../tickets/ticket-kinds';
import { ActionButton, type MenuItem } from '../ui/menu';
import { Empty } from '../ui/notes';
import { exportFills } from './export-fills';
import { fillColumns } from './fill-columns';

const filters: readonly QuickFilter<FillRow>[] = [
  { name: 'All' },
  { name: 'Bought', passes: ({ side }) => isBuy(side) },
  { name: 'Sold', passes: ({ side }) => !isBuy(side) && side !== 'unknown' },
  { name: 'Busted or corrected', passes: ({ state }) => state !== 'good' },
  { name: 'To allocate', passes: ({ allocatable }) => allocatable === true },
];

function ticketItems(fill: FillRow): MenuItem[] {
  return ticketKinds.flatMap((kind) => kind.fillActions?.(fill) ?? []);
}

function fillMenu([fill, ...others]: FillRow[]): MenuItem[] {
  if (!fill || others.length > 0) return [];
  return [...ticketItems(fill), { label: 'Show timeline', shortcut: 'Enter', run: () => showPanel('timeline') }];
}

export function FillsPanel(): ReactNode {
  const [api, setApi] = useState<GridApi<FillRow>>();
  const [selectedKey, setSelectedKey] = useState<string>();
  const selected = useDesk(() => fills.get(selectedKey));
  const related = useRelated(api);
  const options = useMemo(
    (): GridOptions<FillRow> => ({ rowClassRules: { related, struck: ({ data }) => data?.state === 'busted' } }),
    [related],
  );
  return (
    <Blotter
      id="fills"
      label="Fills"
      noun="fill"
      rows={fills}
      columns={fillColumns}
      options={options}
      filters={filters}
      tools={selected && ticketItems(selected).map((item) => <ActionButton key={item.label} item={item} />)}
      empty={<Empty title="No fills today" next="Each trade appears here, with any bust or correction." />}
      onSelect={([fill, ...others], byUser) => {
        const only = others.length === 0 ? fill : undefined;
        setSelectedKey(only?.key);
        if (byUser && only) selectOrder(only.orderKey, only.entryId);
      }}
      actions={fillMenu}
      onExport={(rows) => exportFills(rows, dayAt(Date.now()))}
      onReady={setApi}
    />
  );
}
