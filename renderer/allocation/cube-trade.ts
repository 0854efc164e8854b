import type { FillRow, OrderRow } from '#shared/ipc/rows';
import type { MessageLine } from '#shared/protocol/message';
import type { CubeTrade } from '#shared/protocol/ugw/allocation-rules';
import { initiatingIndex } from '#shared/protocol/ugw/cross-rules';
import { crossFields, sideOf } from '#shared/protocol/ugw/order-fields';
import { seriesOf } from '#shared/protocol/ugw/series';

/** The trade behind a fill, from the cross that was sent for its order. */
export function cubeTradeOf(fill: FillRow, order: OrderRow, line: MessageLine): CubeTrade | undefined {
  const cross = crossFields({ Sides: [], ...line.fields });
  const own = order.cross && cross.Sides[order.cross.side];
  const contra = cross.Sides[1 - initiatingIndex(cross)];
  if (!own || !contra) return undefined;
  return {
    series: seriesOf(cross),
    quantity: fill.qty,
    arcaExId: fill.tradeId ?? '',
    order: own,
    contraSide: sideOf(contra.Side),
    allocated: false,
  };
}
