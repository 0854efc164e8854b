export const statusWords = {
  queued: 'Queued',
  'pending-new': 'Sent',
  working: 'Working',
  'partially-filled': 'Partial',
  filled: 'Filled',
  'pending-cancel': 'Canceling',
  'pending-replace': 'Replacing',
  canceled: 'Canceled',
  expired: 'Expired',
  rejected: 'Rejected',
  'not-delivered': 'Not delivered',
} as const;

export type OrderStatus = keyof typeof statusWords;
