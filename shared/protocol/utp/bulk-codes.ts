/** The actions of F.2's BulkCancelCode (section 6.2.2). No single code cancels everything: that takes 3 and 5. */
import { isAuctionOnly, isClosingOrder, type OrderFields, TimeInForce, timeInForceOf } from './order-fields';

export interface BulkCode {
  readonly code: number;
  readonly name: string;
  readonly detail: string;
  /** Whether it reaches every connection that trades under the mnemonic. */
  readonly firmWide: boolean;
  /** Which kill switch sends it, if either does. */
  readonly kills?: 'session' | 'firm';
  readonly block?: 'block' | 'unblock';
  readonly cancels: (order: OrderFields) => boolean;
}

export const bulkCodes: readonly BulkCode[] = [
  {
    code: 1,
    name: 'Cancel this connection’s orders',
    detail: 'Spares MOC, LOC and closing offset orders.',
    firmWide: false,
    kills: 'session',
    cancels: (order) => !isClosingOrder(order),
  },
  {
    code: 3,
    name: 'Cancel all but auction orders',
    detail: 'Spares on-open and on-close orders.',
    firmWide: true,
    cancels: (order) => !isAuctionOnly(order),
  },
  {
    code: 5,
    name: 'Cancel auction orders',
    detail: 'On-open, MOC, LOC and closing offset orders only.',
    firmWide: true,
    kills: 'firm',
    cancels: isAuctionOnly,
  },
  {
    code: 6,
    name: 'Cancel day orders',
    detail: 'The specification does not say whether on-close orders count as day orders; they are assumed to stay.',
    firmWide: true,
    cancels: (order) => timeInForceOf(order) === TimeInForce.day && !isClosingOrder(order),
  },
  {
    code: 7,
    name: 'Cancel and block',
    detail: 'Spares on-open and on-close orders. New orders are rejected until the mnemonic is unblocked.',
    firmWide: true,
    kills: 'firm',
    block: 'block',
    cancels: (order) => !isAuctionOnly(order),
  },
  {
    code: 8,
    name: 'Block new orders',
    detail: 'Working orders stay. New orders are rejected until the mnemonic is unblocked.',
    firmWide: true,
    block: 'block',
    cancels: () => false,
  },
  {
    code: 9,
    name: 'Unblock',
    detail: 'The mnemonic can send orders again.',
    firmWide: true,
    block: 'unblock',
    cancels: () => false,
  },
];

export function bulkCodeOf(code: number): BulkCode | undefined {
  return bulkCodes.find((bulk) => bulk.code === code);
}
