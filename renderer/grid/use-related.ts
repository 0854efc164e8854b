import type { GridApi } from 'ag-grid-community';
import { useCallback, useEffect } from 'react';
import { useSelection as useDeskSelection } from '../shell/selection';

type OfOrder = { readonly orderKey: string | null };

/** A row class rule that marks the rows of the selected order, and is applied again when another is selected. */
export function useRelated<Row extends OfOrder>(
  api: GridApi<Row> | undefined,
  useSelection = useDeskSelection,
): (row: { data?: Row }) => boolean {
  useEffect(
    () =>
      useSelection.subscribe((now, old) => {
        if (now.orderKey === old.orderKey || !api || api.isDestroyed()) return;
        // Redrawing the rows would take the focus away from them.
        for (const node of api.getRenderedNodes()) if (node.data) node.updateData(node.data);
      }),
    [useSelection, api],
  );
  return useCallback(
    ({ data }) => data?.orderKey != null && data.orderKey === useSelection.getState().orderKey,
    [useSelection],
  );
}
