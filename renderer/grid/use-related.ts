import type { GridApi } from 'ag-grid-community';
import { useEffect } from 'react';
import { useSelection } from '../shell/selection';

type OfOrder = { readonly orderKey: string | null };

/** A row class rule that marks the rows of the selected order. */
export function related({ data }: { data?: OfOrder }): boolean {
  return data?.orderKey != null && data.orderKey === useSelection.getState().orderKey;
}

/** Applies the row class rules again when another order is selected. */
export function useRelated<Row>(api: GridApi<Row> | undefined): void {
  const orderKey = useSelection((selection) => selection.orderKey);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the rule reads `orderKey` from the store.
  useEffect(() => {
    // Redrawing the rows would take the focus away from them.
    for (const node of api?.getRenderedNodes() ?? []) if (node.data) node.updateData(node.data);
  }, [api, orderKey]);
}
