import type { FillRow, OrderDetail, OrderRow } from '#shared/ipc/rows';
import type { Panel } from '../shell/panels';
import type { MenuItem } from '../ui/menu';

export type Purpose = 'amend' | 'duplicate';

/** One tab of the ticket panel. A folder's `ticket.ts` exports one of these as `ticket`. */
export interface TicketKind extends Pick<Panel, 'id' | 'title' | 'component'> {
  /** Its place among the tabs. */
  readonly position: number;
  /** Whether an order is of its kind. */
  readonly handles?: (order: OrderRow) => boolean;
  /** Fills the ticket in from an order: to amend that order, or to send another like it. */
  readonly load?: (order: OrderRow, detail: OrderDetail, purpose: Purpose) => void;
  /** Begins a new order on this side. */
  readonly start?: (side: 'buy' | 'sell') => void;
  /** Moves the price in the ticket by one tick. */
  readonly nudge?: (direction: 1 | -1) => void;
  /** What it adds to the menu of the fills blotter. */
  readonly fillActions?: (fill: FillRow) => MenuItem[];
}
