import type { OrderFields } from '#shared/protocol/utp/order-fields';
import type { UtpRequest } from '#shared/protocol/utp/request-rules';

/** Why the exchange ended an order: the UROUT's InformationCode, and the reason that Pillar records (Appendix E). */
export const cancelReasons = {
  user: { code: 0, pillarReason: 'R099' },
  exchange: { code: 1, pillarReason: 'R126' },
  'ioc-remainder': { code: 1, pillarReason: 'R106' },
  'no-market': { code: 1, pillarReason: 'R102' },
  'needs-routing': { code: 1, pillarReason: 'R200' },
  'already-open': { code: 1, pillarReason: 'R110' },
  'not-open': { code: 1, pillarReason: 'R138' },
  'engine-failure': { code: 1, pillarReason: 'R168' },
  disconnect: { code: 2, pillarReason: 'R126' },
  'done-for-day': { code: 3, pillarReason: 'R104' },
  'self-trade': { code: 4, pillarReason: 'R133' },
  'liquidity-removal': { code: 5, pillarReason: 'R103' },
  bulk: { code: 6, pillarReason: 'R111' },
} as const;

export type CancelReason = keyof typeof cancelReasons;

/** An order just after an event. */
export interface OrderState {
  /** Under its id at that moment. */
  readonly fields: OrderFields;
  readonly exchangeOrderId: number;
  /** Busted shares included. */
  readonly cumQty: number;
  readonly leavesQty: number;
}

export interface Execution {
  /** The DBExecID, which both sides of a trade share. */
  readonly dealNumber: number;
  readonly qty: number;
  readonly price: string;
}

export interface FillDetail extends Execution {
  /** As sent: "1", "2/0", or an away market's code. */
  readonly billingRate: string;
  /** Empty unless the order was routed. */
  readonly awayMarket: string;
}

export type OrderChange =
  | { readonly kind: 'accepted' }
  /** `reduced` is API 1.1's reduction by cancel, which keeps the id. */
  | { readonly kind: 'replaced' | 'reduced'; readonly previous: OrderState }
  | ({ readonly kind: 'filled' } & FillDetail)
  /** A correction gives the new price. */
  | ({ readonly kind: 'busted' | 'corrected' } & Execution)
  | { readonly kind: 'canceled'; readonly reason: CancelReason; readonly qty: number }
  /** The trade that did not happen. A `canceled` event for this order follows. */
  | {
      readonly kind: 'self-trade-prevented';
      readonly contra: OrderState;
      readonly qty: number;
      readonly price: string;
    };

export interface Rejected {
  readonly kind: 'rejected';
  readonly request: UtpRequest;
  readonly reason: number;
  readonly pillarReason: string;
}

export interface Stamp {
  /** The market clock's, since the epoch. */
  readonly timeMs: number;
  readonly login: string;
}

/** One thing that happened to a member's order. */
export type OrderEvent = Stamp & ((OrderState & OrderChange) | Rejected);
