/** The journal that a panel is looking into. Outside the Support workspace it is always the desk's. */
import { createContext, useContext } from 'react';
import { create, type StoreApi, type UseBoundStore } from 'zustand';
import type { FillRow, OrderRow } from '#shared/ipc/rows';
import { DESK_TRACE, type TraceProgress } from '#shared/ipc/support-rows';
import { fills, orders, useDesk } from '../engine/desk';
import { RowSet } from '../engine/row-set';
import { useSelection } from '../shell/selection';

export interface Trace {
  readonly id: string;
  readonly orders: RowSet<OrderRow>;
  readonly fills: RowSet<FillRow>;
  /** Keys and ids mean nothing outside their own journal, so each has a selection of its own. */
  readonly useSelection: typeof useSelection;
  readonly useProgress: UseBoundStore<StoreApi<TraceProgress & { readonly unlistedOrders: number }>>;
}

function noProgress(): Trace['useProgress'] {
  return create(() => ({ lastEntryId: 0, appliedId: 0, unlistedOrders: 0 }));
}

export const deskTrace: Trace = { id: DESK_TRACE, orders, fills, useSelection, useProgress: noProgress() };
useDesk.subscribe(({ lastEntryId }) => deskTrace.useProgress.setState({ lastEntryId }));

export function emptyTrace(id: string): Trace {
  return {
    id,
    orders: new RowSet(orders.keyOf),
    fills: new RowSet(fills.keyOf),
    useSelection: create(() => useSelection.getInitialState()),
    useProgress: noProgress(),
  };
}

export const TraceContext = createContext(deskTrace);

export function useTrace(): Trace {
  return useContext(TraceContext);
}
