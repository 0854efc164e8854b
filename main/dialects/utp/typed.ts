import type { MessageLine } from '#shared/protocol/message';
import type { UtpMessage } from '#shared/protocol/utp/api-1.4';
import type { OrderFields } from '#shared/protocol/utp/order-fields';
import { requestOf } from '#shared/protocol/utp/request-rules';
import type { Order } from '../../orders/order';

/** A line that the codec decoded with a UTPDirect table has exactly that table's fields. */
export function asUtp(line: MessageLine): UtpMessage {
  return line as UtpMessage;
}

/** The fields of the D or G message behind an order, unless the order is known only from replies. */
export function fieldsOfOrder({ line }: Pick<Order, 'line'>): OrderFields | undefined {
  const request = line && requestOf(asUtp(line));
  return request?.kind === 'order' || request?.kind === 'replace' ? request.fields : undefined;
}
