import { call } from '../engine/call';
import type { Trace } from '../messages/trace';
import { showPanel } from '../shell/navigation';

/** Selects a message and its order, and brings up the ladder if it is wanted and there is an order to draw. */
export async function showMessage(trace: Trace, id: number, where: 'ladder' | 'messages'): Promise<void> {
  const detail = await call('inspectMessage', { trace: trace.id, id }).catch(() => null);
  const orderKey = detail?.row.orderKey ?? null;
  trace.useSelection.setState({ messageId: id, orderKey });
  showPanel(orderKey === null ? 'messages' : where);
}
