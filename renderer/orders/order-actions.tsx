import type { OrderRow } from '#shared/ipc/rows';
import { counted } from '#shared/words';
import { act } from '../engine/act';
import { call } from '../engine/call';
import { useDesk } from '../engine/desk';
import { confirming } from '../limits/confirming';
import { showPanel } from '../shell/navigation';
import type { Purpose } from '../tickets/ticket-kind';
import { ticketKinds } from '../tickets/ticket-kinds';
import { confirm, openDialog } from '../ui/dialog';
import type { MenuItem } from '../ui/menu';
import { OrderList } from './order-list';
import { ReduceDialog } from './reduce-dialog';

type ActionName = 'amend' | 'priceUp' | 'priceDown' | 'reduce' | 'cancel' | 'duplicate' | 'resend';

async function loadTicket(order: OrderRow, purpose: Purpose, nudge?: 1 | -1): Promise<void> {
  const kind = ticketKinds.find(({ handles }) => handles?.(order));
  const detail = await call('order', { orderKey: order.key });
  if (!kind || !detail) return;
  showPanel(kind.id, 'trade');
  kind.load?.(order, detail, purpose);
  if (nudge) kind.nudge?.(nudge);
}

async function cancel(open: readonly OrderRow[]): Promise<void> {
  const what = counted(open.length, 'order');
  const orderKeys = open.map(({ key }) => key);
  const question = {
    title: `Cancel ${what}?`,
    body: <OrderList orderKeys={orderKeys} none="" />,
    action: `Cancel ${what}`,
  };
  if (open.length === 1 || (await confirm(question))) await act(call('cancel', { orderKeys }));
}

/** What can be done with these orders. An action that does not apply is disabled. */
export function orderActions(selected: readonly OrderRow[]): Record<ActionName, MenuItem> {
  const { status, lost } = useDesk.getState();
  const rows = status.readOnly === null && !lost ? selected : [];
  // The exchange takes no change to a cross.
  const open = rows.filter((order) => order.open && !order.cross);
  const [one] = rows.length === 1 ? rows : [];
  const loadable = one && !one.foreign && ticketKinds.some(({ handles }) => handles?.(one)) ? one : undefined;
  const amendable = loadable && open.includes(loadable) && loadable.status !== 'pending-cancel' ? loadable : undefined;
  const priced = amendable?.price === null ? undefined : amendable;
  const item = (
    label: string,
    shortcut: string | undefined,
    order: OrderRow | undefined,
    run: (order: OrderRow) => void,
  ): MenuItem => ({
    label,
    shortcut,
    disabled: !order,
    run: () => order && run(order),
  });
  return {
    amend: item('Amend', 'F2', amendable, (order) => loadTicket(order, 'amend')),
    priceUp: item('Amend a tick up', '+', priced, (order) => loadTicket(order, 'amend', 1)),
    priceDown: item('Amend a tick down', '-', priced, (order) => loadTicket(order, 'amend', -1)),
    reduce: item('Reduce…', 'R', amendable, ({ key }) => openDialog(<ReduceDialog orderKey={key} />)),
    cancel: item(open.length > 1 ? `Cancel ${open.length}` : 'Cancel', 'Del', open[0], () => cancel(open)),
    duplicate: item('Duplicate', 'D', loadable, (order) => loadTicket(order, 'duplicate')),
    resend: item('Send again', undefined, one?.resendable ? one : undefined, ({ key }) =>
      act(confirming('Send again', (confirmed) => call('resend', { orderKey: key, confirmed }))),
    ),
  };
}

export function orderMenu(selected: readonly OrderRow[]): MenuItem[] {
  const { resend, ...usual } = orderActions(selected);
  const [one] = selected.length === 1 ? selected : [];
  return [
    ...Object.values(usual),
    ...(resend.disabled ? [] : [resend]),
    { label: 'Show timeline', shortcut: 'Enter', disabled: !one, run: () => showPanel('timeline') },
  ];
}
