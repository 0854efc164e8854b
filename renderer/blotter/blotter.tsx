import './blotter.css';
import type { GridApi } from 'ag-grid-community';
import { Columns3 } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useLayoutEffect, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import { grouped } from '#shared/decimal';
import { columnItems, DataGrid, type DataGridProps } from '../grid/data-grid';
import { FindBox } from '../grid/find-box';
import { Button, IconButton } from '../ui/button';
import { Menu } from '../ui/menu';
import { Empty } from '../ui/notes';
import { shortcutOf } from '../ui/shortcut';
import { criteriaOf } from './criteria';
import { RowWindow } from './row-window';

export interface QuickFilter<Row> {
  readonly name: string;
  readonly passes?: (row: Row) => boolean;
  /** Goes after the name. */
  readonly count?: ReactNode;
}

interface BlotterProps<Row> extends Omit<DataGridProps<Row>, 'find' | 'filter' | 'multiple'> {
  /** What one row is, such as "order". */
  readonly noun: string;
  /** The first lets every row through. Keep the list stable between renders. */
  readonly filters: readonly QuickFilter<Row>[];
  /** Buttons, before those that every blotter has. */
  readonly tools: ReactNode;
  /** Gets every row that matches, in the grid's order. */
  readonly onExport: (rows: Row[]) => void;
}

/** A grid of a whole day's rows, however many, with quick filters, Find, export and a column chooser. */
export function Blotter<Row>({ noun, filters, tools, onExport, ...grid }: BlotterProps<Row>): ReactNode {
  const { rows, selectedKey } = grid;
  const [api, setApi] = useState<GridApi<Row>>();
  const [filter, setFilter] = useState(filters[0]);
  const [find, setFind] = useState('');
  const listed = useMemo(() => new RowWindow(rows), [rows]);

  useEffect(() => {
    if (!api) return undefined;
    const close = listed.open({
      lastIndexInView: () => api.getLastDisplayedRowIndex(),
      selectedKeys: () => api.getSelectedNodes().flatMap(({ id }) => id ?? []),
    });
    const choose = (): void => listed.choose(criteriaOf(api, rows.keyOf, find, filter?.passes));
    const listeners = [
      ['sortChanged', choose],
      ['columnVisible', choose],
      ['bodyScrollEnd', (): void => listed.publish()],
    ] as const;
    choose();
    for (const [event, listener] of listeners) api.addEventListener(event, listener);
    return () => {
      close();
      if (!api.isDestroyed()) for (const [event, listener] of listeners) api.removeEventListener(event, listener);
    };
  }, [api, listed, rows, find, filter]);
  // Before the grid looks for it.
  useLayoutEffect(() => void (selectedKey && listed.reveal(selectedKey)), [listed, selectedKey]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (shortcutOf(event) === 'Ctrl A' && !(event.target instanceof HTMLInputElement)) listed.showAll();
  };
  const narrowed = find !== '' || filter !== filters[0];
  return (
    <div className="panel" onKeyDownCapture={onKeyDown}>
      <div className="toolbar">
        {filters.map((each) => (
          <Button key={each.name} look="quiet" aria-pressed={each === filter} onClick={() => setFilter(each)}>
            {each.name} {each.count}
          </Button>
        ))}
        <FindBox label={`Find ${noun}s`} value={find} onChange={setFind} />
        <span className="spacer" />
        {tools}
        <Button onClick={() => onExport(listed.matching())}>Export</Button>
        <Menu groups={() => (api ? columnItems(api) : [])}>
          <IconButton icon={Columns3} label="Choose columns" />
        </Menu>
      </div>
      <DataGrid
        {...grid}
        rows={listed.rows}
        multiple
        empty={narrowed ? <Empty title={`No ${noun} matches`} next="Choose All, or clear Find." /> : grid.empty}
        onReady={(ready) => {
          setApi(ready);
          grid.onReady?.(ready);
        }}
      />
      <Remainder listed={listed} />
    </div>
  );
}

function Remainder<Row>({ listed }: { listed: RowWindow<Row> }): ReactNode {
  const words = useStore(
    listed.counts,
    ({ shown, matching }) => shown < matching && `${grouped(shown)} of ${grouped(matching)} are listed.`,
  );
  return words && <p className="blotter-remainder">{words} Scroll for more. Sorting, Find and Export take in all.</p>;
}
