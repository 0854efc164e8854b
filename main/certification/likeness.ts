import type { MessageLine } from '#shared/protocol/message';
import type { Protocol } from '#shared/protocol/protocol';
import { dialects } from '../dialects/dialects';
import type { Action } from '../orders/events';
import { orderTypeIn } from './order-types';

/** What a request is for, apart from its ids and its variant. */
function gistOf(action: Action, closeness: 'terms' | 'kind'): unknown[] {
  if (action.kind === 'bulk') return [action.kind, action.name];
  if (action.kind === 'mitigate') return [action.kind, action.request.verb];
  if (closeness === 'kind') return [action.kind];
  if (action.kind === 'reduce') return [action.kind, action.byQty];
  if (!('terms' in action)) return [action.kind];
  const { side, symbol, series, orderQty, price, type } = action.terms;
  // A replace may leave out what it does not change.
  return action.kind === 'new'
    ? [action.kind, side, symbol, series, orderQty, price, type]
    : [action.kind, orderQty, price];
}

/** Whether a request does what a step would: on the same terms, or only of the same kind and order type. */
export function isLike(
  protocol: Protocol,
  sent: MessageLine,
  wanted: MessageLine,
  closeness: 'terms' | 'kind',
): boolean {
  const gist = (line: MessageLine): string => {
    const actions = dialects[protocol.id].actionsOf(line).map((action) => gistOf(action, closeness));
    return JSON.stringify([line.type.charAt(0), orderTypeIn(protocol, line), actions]);
  };
  return gist(sent) === gist(wanted);
}
