import './orders.css';
import type { ReactNode } from 'react';
import { grouped } from '#shared/decimal';
import type { OrderRow } from '#shared/ipc/rows';
import { type OrderStatus, statusWords } from '#shared/orders/status';
import type { Tone } from '../ui/tone';

const statusTones: Readonly<Record<OrderStatus, Tone>> = {
  queued: 'warning',
  'pending-new': 'warning',
  working: 'accent',
  'partially-filled': 'accent',
  filled: 'good',
  'pending-cancel': 'warning',
  'pending-replace': 'warning',
  canceled: 'quiet',
  expired: 'quiet',
  rejected: 'bad',
  'not-delivered': 'bad',
};

export function StatusPill({ order: { status, unconfirmed } }: { order: OrderRow }): ReactNode {
  if (!unconfirmed) return <span className={`pill tone-${statusTones[status]}`}>{statusWords[status]}</span>;
  return (
    <span
      className="pill unconfirmed tone-warning"
      title="Unconfirmed: the exchange may have changed this order without our hearing"
    >
      {statusWords[status]}?<span className="visually-hidden"> unconfirmed</span>
    </span>
  );
}

export function FillMeter({
  order: { cumQty, orderQty },
}: {
  order: Pick<OrderRow, 'cumQty' | 'orderQty'>;
}): ReactNode {
  return (
    <span className="fill-meter">
      {cumQty > 0 && grouped(cumQty)}
      <span className="track">
        <span style={{ width: `${Math.min(100, (100 * cumQty) / Math.max(1, orderQty))}%` }} />
      </span>
    </span>
  );
}
