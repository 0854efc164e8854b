/** What messages mean for orders, with no trace of any dialect's message ids or codes. */
import type { OrderTerms } from '#shared/orders/terms';
import type { Order } from './order';

interface Identified {
  readonly firm: string;
  /** The id that the message itself carries; empty where it has none. */
  readonly clOrdId: string;
}

export type ChangeAction = Identified & { readonly origClOrdId: string } & (
    | { readonly kind: 'replace'; readonly terms: OrderTerms }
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

/** What a client's message asks for. */
export type Action = (Identified & { readonly kind: 'new'; readonly terms: OrderTerms }) | ChangeAction | BulkAction;

export interface Execution {
  readonly execId: string;
  readonly qty: number;
  readonly price: string;
}

export type ReportBody =
  | { readonly kind: 'acknowledged' }
  /** The exchange gave the order a new id of its own, and nothing else changed. */
  | { readonly kind: 'renumbered' }
  /** A request was received. Such a reply is optional and never final. */
  | { readonly kind: 'pending'; readonly request: 'cancel' | 'replace' | 'bulk' }
  | { readonly kind: 'replaced' }
  | { readonly kind: 'reduced'; readonly leavesQty: number }
  | { readonly kind: 'killed'; readonly reason: string; readonly expired: boolean }
  | {
      readonly kind: 'rejected';
      readonly request: 'new' | 'cancel' | 'replace' | 'bulk' | 'unknown';
      readonly reason: string;
    }
  | (Execution & {
      readonly kind: 'fill';
      readonly leavesQty: number;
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

/** Requests that jump the queue, and that go out even when new orders cannot. */
export function isUrgent(action: Action): boolean {
  return action.kind === 'cancel' || (action.kind === 'bulk' && action.protective);
}

export function isChange(action: Action): action is ChangeAction {
  return action.kind === 'replace' || action.kind === 'reduce' || action.kind === 'cancel';
}
