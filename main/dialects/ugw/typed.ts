import type { MessageLine } from '#shared/protocol/message';
import type { ComplexSymbol } from '#shared/protocol/ugw/complex-symbols';
import { knownSymbol } from '#shared/protocol/ugw/known-symbols';
import { requestOf, type UgwRequest } from '#shared/protocol/ugw/request-rules';
import type { UgwMessage } from '#shared/protocol/ugw/ugw';
import type { Order } from '../../orders/order';
import type { Recall } from '../dialect';

/** A line that the codec decoded with a UGW table has exactly that table's fields. */
export function asUgw(line: MessageLine): UgwMessage {
  return line as UgwMessage;
}

/** An order in full, as one new order would state it, unless it is known only from replies. */
export function wholeOf(order: Pick<Order, 'line'> | undefined): UgwRequest | undefined {
  return order?.line ? requestOf(asUgw(order.line)) : undefined;
}

export function symbolNamed(symbol: string, recall: Recall | undefined): ComplexSymbol | undefined {
  const row = recall?.strategy(symbol);
  return row && knownSymbol(row);
}

/** Ids are numbers on the wire, where 0 is none. */
export function idOf(id: number): string {
  return id === 0 ? '' : String(id);
}
