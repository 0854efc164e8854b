import { csvLines } from '#shared/csv';
import type { OrderRow } from '#shared/ipc/rows';
import { orderCellsOf, orderLineKeys, orderLineOf } from '#shared/orders/order-line';
import { saveFile } from '../ui/hand-over';

export function exportOrders(rows: readonly OrderRow[], day: string): void {
  saveFile(`orders-${day}.csv`, csvLines([orderLineKeys, ...rows.map(orderLineOf).map(orderCellsOf)]));
}
