/** What messages mean for orders, with no trace of any dialect's message ids or codes. */
import type { MitigationRequest, MitigationState } from '#shared/orders/mitigation';
import type { Leg, OrderTerms } from '#shared/orders/terms';
import type { MessageLine } from '#shared/protocol/message';
import type { Order } from './order';

interface Identified {
  readonly firm: string;
  /** The id that the message itself carries; empty where it has none. */
  readonly clOrdId: string;
}

interface Stated {
  readonly terms: OrderTerms;
  /** The order in full, where the message leaves some of it to be looked up. */
  readonly whole?: MessageLine;
}

/** A change with no id of its own leaves the order the id that it has. */
export type ChangeAction = Identified & { readonly origClOrdId: string } & (
    | (Stated & { readonly kind: 'replace' })
    | { readonly kind: 'reduce'; readonly byQty: number }
    | { readonly kind: 'cancel' }
  );

export interface BulkAction extends Identified {
  readonly kind: 'bulk';
  readonly name: string;
  readonly firmWide: boolean;
  /** It can only lower risk, as a cancel or a block does and an unblock does not. */
  readonly protective: boolean;
  readonly cancels: (order: Order) => boolean;
}

/** A request that neither makes nor changes an order. */
export type Errand = Identified &
  (
    | { readonly kind: 'name-strategy'; readonly legs: readonly Leg[] }
    | { readonly kind: 'allocate'; readonly orderId: string; readonly tradeId: string; readonly qty: number }
    | { readonly kind: 'mitigate'; readonly request: MitigationRequest }
  );

/** What a client's message asks for. */
export type Action = (Identified & Stated & { readonly kind: 'new' }) | ChangeAction | BulkAction | Errand;

interface Execution {
  readonly execId: string;
  readonly qty: number;
  readonly price: string;
  readonly legRef?: string;
}

export type ReportBody =
  | { readonly kind: 'acknowledged' }
  /** The exchange gave the order a new id of its own, and nothing else changed. */
  | { readonly kind: 'renumbered' }
  /** A request was received. Such a reply is optional and never final. */
  | { readonly kind: 'pending'; readonly request: 'cancel' | 'replace' | 'bulk' }
  | { readonly kind: 'replaced' }
  /** The order is shown at another price. Its own terms stand. */
  | { readonly kind: 'displayed'; readonly price: string; readonly qty: number }
  | { readonly kind: 'reduced'; readonly leavesQty: number }
  | { readonly kind: 'killed'; readonly reason: string; readonly expired: boolean }
  | {
      readonly kind: 'rejected';
      readonly request: 'new' | 'cancel' | 'replace' | 'bulk' | 'unknown';
      readonly reason: string;
    }
  | (Execution & {
      readonly kind: 'fill';
      /** Absent where the message does not say. */
      readonly leavesQty?: number;
      readonly tradeId?: string;
      /** By the exchange's clock, from its midnight. */
      readonly tradedUs?: number;
      readonly liquidity: string;
      readonly market: string;
      /** Why the price cannot be trusted, if it cannot. */
      readonly priceDoubt?: string;
    })
  | (Execution & { readonly kind: 'bust' | 'correction'; readonly execRefId: string });

/** What a gateway's message says. */
export type Report = Identified &
  ReportBody & {
    readonly origClOrdId?: string;
    readonly exchangeOrderId?: string;
    /** Whatever the message reveals of the order, for one that this journal never sent. */
    readonly known?: Partial<OrderTerms>;
  };

export interface MitigationSetting {
  readonly underlying: string;
  readonly state: MitigationState;
  readonly type: string | null;
  readonly limit: number | null;
}

/** What a gateway's message says when it is not about one order. `clOrdId` is that of the errand it answers. */
export type Notice = { readonly clOrdId: string } & (
  | {
      readonly kind: 'strategy-named';
      readonly symbol: string | null;
      readonly legs: readonly Leg[];
      readonly line: MessageLine;
    }
  | { readonly kind: 'allocated'; readonly detail: string }
  | (MitigationSetting & { readonly kind: 'mitigation'; readonly refusal: string | null })
  /** `identity` is the same when an alert is delivered again, and empty if nothing would show that. */
  | (MitigationSetting & { readonly kind: 'mitigation-alert'; readonly identity: string })
);

/** Requests that jump the queue, and that go out even when new orders cannot. */
export function isUrgent(action: Action): boolean {
  if (action.kind === 'mitigate') return action.request.verb === 'disable' || action.request.verb === 'query';
  // A strategy cannot be canceled until it has a name.
  return action.kind === 'cancel' || action.kind === 'name-strategy' || (action.kind === 'bulk' && action.protective);
}

export function isChange(action: Action): action is ChangeAction {
  return action.kind === 'replace' || action.kind === 'reduce' || action.kind === 'cancel';
}

export function isErrand(action: Action): action is Errand {
  return action.kind === 'name-strategy' || action.kind === 'allocate' || action.kind === 'mitigate';
}
