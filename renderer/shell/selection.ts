/** The order and the message that every panel is looking at. Choosing either one shows the other. */
import { create } from 'zustand';
import { orders } from '../engine/desk';

export const useSelection = create<{ orderKey: string | null; messageId: number | null }>(() => ({
  orderKey: null,
  messageId: null,
}));

export function selectOrder(orderKey: string, messageId = orders.get(orderKey)?.lastEntryId ?? null): void {
  useSelection.setState({ orderKey, messageId });
}

/** Shows an order that was just sent, and its latest message as replies come, unless the user is looking at another. */
export function followOrder(orderKey: string): void {
  const selection = useSelection.getState();
  if (selection.messageId === null || selection.orderKey === orderKey)
    useSelection.setState({ orderKey, messageId: null });
}
