import './data-grid.css';
import type { ColDef, ColumnState, GridApi, GridOptions, NavigateToNextCellParams } from 'ag-grid-community';
import { AgGridReact } from 'ag-grid-react';
import { type KeyboardEvent, type ReactNode, useEffect, useMemo, useState } from 'react';
import { counted } from '#shared/words';
import { preference, savePreference } from '../engine/preferences';
import type { RowSet } from '../engine/row-set';
import { usePanelShown } from '../shell/panel-shown';
import { copyText } from '../ui/hand-over';
import { type MenuItem, RightClickMenu } from '../ui/menu';
import { shortcutOf } from '../ui/shortcut';
import { fitColumn } from './fit-column';
import { gridTheme } from './grid-setup';
import { selectionAsText } from './grid-text';
import { RowFeed } from './row-feed';

export interface DataGridProps<Row> {
  /** Its columns are remembered under this. */
  readonly id: string;
  readonly label: string;
  readonly rows: RowSet<Row>;
  /** Keep this and `options` stable between renders. */
  readonly columns: ColDef<Row>[];
  readonly options?: GridOptions<Row>;
  /** Shown while no row is. */
  readonly empty: ReactNode;
  readonly multiple?: boolean;
  /** Rows must contain these words. */
  readonly find?: string;
  readonly filter?: (row: Row) => boolean;
  /** Selects and reveals a row that was chosen somewhere else. */
  readonly selectedKey?: string | null;
  /** `byUser` is false when the selection followed `selectedKey` or lost a row. */
  readonly onSelect?: (rows: Row[], byUser: boolean) => void;
  /** What can be done with the selected rows. An item's `shortcut` works while the grid has the focus. */
  readonly actions?: (rows: Row[]) => MenuItem[];
  readonly onReady?: (api: GridApi<Row>) => void;
}

/** Drawn on either side of the view. Each costs as much as a row in it whenever new rows arrive. */
const ROWS_BEYOND_VIEW = 5;

const defaultColumn = { minWidth: 36, cellDataType: false } satisfies ColDef;

/** AG Grid with what its Community edition lacks: a context menu, copying and a column chooser. */
export function DataGrid<Row>(props: DataGridProps<Row>): ReactNode {
  const { id, rows, filter, multiple, selectedKey, onSelect, actions } = props;
  const [api, setApi] = useState<GridApi<Row>>();
  const [isEmpty, setEmpty] = useState(rows.size === 0);
  // The menu lists the selection and the columns, so it has to be drawn again when they change.
  const [, setRevision] = useState(0);
  const redrawMenu = (): void => setRevision((revision) => revision + 1);

  const shown = usePanelShown();
  // A grid with the infinite model asks for its own pages.
  const feed = useMemo(
    () => (api?.getGridOption('rowModelType') === 'clientSide' ? new RowFeed(api, rows) : undefined),
    [api, rows],
  );
  useEffect(() => feed?.start(), [feed]);
  useEffect(() => feed?.show(shown), [feed, shown]);
  useEffect(() => api && fitColumn(api, rows), [api, rows]);

  useEffect(() => {
    api?.updateGridOptions({
      isExternalFilterPresent: () => filter !== undefined,
      doesExternalFilterPass: ({ data }) => data !== undefined && filter?.(data) !== false,
    });
    api?.onFilterChanged();
  }, [api, filter]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a grid's first rows can come after the key.
  useEffect(() => {
    if (selectedKey != null) feed?.catchUp();
    const node = selectedKey == null ? undefined : api?.getRowNode(selectedKey);
    if (selectedKey === undefined || node?.isSelected()) return;
    api?.deselectAll('all', 'api');
    if (!node?.displayed) return;
    node.setSelected(true);
    api?.ensureNodeVisible(node);
  }, [api, feed, selectedKey, isEmpty]);

  const selection = useMemo(
    () =>
      ({
        mode: multiple ? 'multiRow' : 'singleRow',
        checkboxes: false,
        headerCheckbox: false,
        enableClickSelection: true,
        selectAll: 'filtered',
      }) as const,
    [multiple],
  );
  const getRowId = useMemo(
    () =>
      ({ data }: { data: Row }) =>
        rows.keyOf(data),
    [rows],
  );

  const rowItems = (): MenuItem[] => {
    const selected = api ? selectedRows(api) : [];
    if (!api || selected.length === 0) return [];
    const copy = (): void => copyText(selectionAsText(api), counted(selected.length, 'row'));
    return [...(actions?.(selected) ?? []), { label: 'Copy', shortcut: 'Ctrl C', run: copy }];
  };
  const [onHeader, setOnHeader] = useState(false);
  const menu = (): MenuItem[][] => (api && (onHeader || rowItems().length === 0) ? columnItems(api) : [rowItems()]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.repeat || event.target instanceof HTMLInputElement) return;
    feed?.catchUp();
    const item = rowItems().find(({ shortcut }) => shortcut === shortcutOf(event));
    if (!item || item.disabled) return;
    event.preventDefault();
    item.run();
  };

  const saveColumns = ({ api: grid, source }: { api: GridApi<Row>; source: string }): void => {
    if (source === 'flex' || source === 'gridInitializing') return;
    savePreference(`columns.${id}`, grid.getColumnState());
    redrawMenu();
  };

  return (
    <RightClickMenu groups={menu}>
      <section
        className="data-grid"
        aria-label={props.label}
        onKeyDownCapture={onKeyDown}
        onContextMenuCapture={({ target }) => setOnHeader(target instanceof Element && !target.closest('.ag-row'))}
      >
        <AgGridReact<Row>
          theme={gridTheme}
          columnDefs={props.columns}
          defaultColDef={defaultColumn}
          getRowId={getRowId}
          rowSelection={selection}
          quickFilterText={props.find}
          suppressOverlays={overlays}
          icons={icons}
          animateRows={false}
          rowBuffer={ROWS_BEYOND_VIEW}
          enableBrowserTooltips
          maintainColumnOrder
          deltaSort
          suppressScrollOnNewData
          suppressDragLeaveHidesColumns
          navigateToNextCell={selectOnArrow}
          tabToNextCell={leaveGrid}
          tabToNextHeader={leaveGrid}
          onCellContextMenu={({ node }) => node.isSelected() || node.setSelected(true, true, 'rowClicked')}
          onSelectionChanged={({ api: grid, source }) => {
            redrawMenu();
            onSelect?.(selectedRows(grid), source !== 'api' && source !== 'rowDataChanged');
          }}
          onModelUpdated={({ api: grid }) => setEmpty(grid.getDisplayedRowCount() === 0)}
          onColumnResized={saveColumns}
          onColumnMoved={saveColumns}
          onColumnVisible={saveColumns}
          onSortChanged={saveColumns}
          onGridReady={({ api: grid }) => {
            const state = preference<ColumnState[]>(`columns.${id}`);
            if (Array.isArray(state)) grid.applyColumnState({ state, applyOrder: true });
            setApi(grid);
            props.onReady?.(grid);
          }}
          {...props.options}
        />
        {isEmpty && props.empty}
      </section>
    </RightClickMenu>
  );
}

const overlays: GridOptions['suppressOverlays'] = ['loading', 'noRows', 'noMatchingRows'];

/** The theme's own icons are CSS masks, which Chromium 114 draws as squares. */
const icons = { sortAscending: '<span>↑</span>', sortDescending: '<span>↓</span>' };

function leaveGrid(): false {
  return false;
}

/** A selected row that a filter has since hidden is never acted on. */
export function selectedRows<Row>(api: GridApi<Row>): Row[] {
  return api.getSelectedNodes().flatMap(({ data, displayed }) => (data && displayed ? [data] : []));
}

function selectOnArrow<Row>({
  api,
  event,
  nextCellPosition: next,
}: NavigateToNextCellParams<Row>): NavigateToNextCellParams['nextCellPosition'] {
  if (next && next.rowIndex >= 0)
    api.getDisplayedRowAtIndex(next.rowIndex)?.setSelected(true, !event?.shiftKey, 'spaceKey');
  return next;
}

export function columnItems<Row>(api: GridApi<Row>): MenuItem[][] {
  const toggles = (api.getColumns() ?? []).flatMap((column) => {
    const label = column.getColDef().headerName;
    const run = (): void => api.setColumnsVisible([column], !column.isVisible());
    return label ? [{ label, checked: column.isVisible(), run }] : [];
  });
  return [toggles, [{ label: 'Reset columns', run: () => api.resetColumnState() }]];
}
