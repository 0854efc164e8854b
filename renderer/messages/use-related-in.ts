import type { GridApi } from 'ag-grid-community';
import { useCallback, useEffect } from 'react';
import type { Trace } from './trace';

type OfOrder = { readonly orderKey: string | null };

/** A row class rule that marks the rows of a trace's selected order, and is applied again when another is selected. */
export function useRelatedIn<Row extends OfOrder>(
  { useSelection }: Trace,
  api: GridApi<Row> | undefined,
): (row: { data?: Row }) => boolean {
  useEffect(
    () =>
      useSelection.subscribe((now, old) => {
        if (now.orderKey === old.orderKey || !api || api.isDestroyed()) return;
        for (const node of api.getRenderedNodes()) if (node.data) node.updateData(node.data);
      }),
    [useSelection, api],
  );
  return useCallback(
    ({ data }) => data?.orderKey != null && data.orderKey === useSelection.getState().orderKey,
    [useSelection],
  );
}
