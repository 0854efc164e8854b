import { grouped } from '#shared/decimal';
import { type Problem, refusal } from '#shared/problem';
import type { Ledger } from '../ledger/ledger';
import type { Action, Errand } from '../orders/events';
import type { Fill, Order } from '../orders/order';

export function isAllocatable({ day }: Ledger, order: Order, { state, allocation, tradeId }: Fill): boolean {
  const unallocated = !allocation || allocation.state === 'not-delivered';
  return !!order.terms.cross?.allocatable && order.day === day && !!tradeId && state !== 'busted' && unallocated;
}

/** What is wrong with a request in the light of earlier messages, though its own fields are in order. */
export function recordProblems(ledger: Ledger, actions: readonly Action[], again = false): Problem[] {
  return actions.flatMap((action) =>
    action.kind === 'allocate' ? allocationProblems(ledger, action, again) : symbolProblems(ledger, action),
  );
}

function symbolProblems({ errands }: Ledger, action: Action): Problem[] {
  const symbol = action.kind === 'new' && action.terms.complexSymbol;
  if (!symbol || errands.names.named(symbol)) return [];
  const message = `The legs of ${symbol} are not known here, so its fills may be miscounted. Request the symbol first`;
  return [{ code: 'symbol-unknown', message, severity: 'warning' }];
}

function allocationProblems(ledger: Ledger, errand: Errand & { kind: 'allocate' }, again: boolean): Problem[] {
  const { order, fill } = ledger.errands.tradeOf(errand) ?? {};
  const { tradeId, orderId, qty } = errand;
  if (!order || !fill) return [refusal('no-such-trade', `Order ${orderId} has no trade ${tradeId} in this journal`)];
  const { allocation } = fill;
  if (allocation?.state === 'pending' || (allocation?.state === 'answered' && !again)) {
    return [refusal('already-allocated', `Trade ${tradeId} can be allocated only once`)];
  }
  if (!isAllocatable(ledger, order, { ...fill, allocation: undefined })) {
    return [refusal('not-allocatable', 'Only a standing CUBE trade of today can be allocated')];
  }
  return qty === fill.qty
    ? []
    : [refusal('allocation-partial', `All ${grouped(fill.qty)} of the trade must be allocated`)];
}
