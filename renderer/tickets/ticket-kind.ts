import type { FillRow, OrderDetail, OrderRow } from '#shared/ipc/rows';
import type { Panel } from '../shell/panels';
import type { MenuItem } from '../ui/menu';

/** One tab of the ticket panel. A folder's `ticket.ts` exports one of these as `ticket`. */
export interface TicketKind extends Pick<Panel, 'id' | 'title' | 'component'> {
  /** Its place among the tabs. */
  readonly position: number;
  /** Whether an order is of its kind. */
  readonly handles?: (order: OrderRow) => boolean;
  /** Fills the ticket in from an order: to amend that order, or to send another like it. */
  readonly load?: (order: OrderRow, detail: OrderDetail, purpose: 'amend' | 'duplicate') => void;
  /** Moves the price in the ticket by one tick. */
  readonly nudge?: (direction: 1 | -1) => void;
  /** What it adds to the menus of the blotters. */
  readonly orderActions?: (order: OrderRow) => MenuItem[];
  readonly fillActions?: (fill: FillRow) => MenuItem[];
}
