import { act } from '../engine/act';
import { call } from '../engine/call';
import { useDesk } from '../engine/desk';
import { confirm } from '../ui/dialog';

export const KILL_SHORTCUT = 'Ctrl Shift K';

/** It asks nothing: a kill switch that waits for an answer is not one. */
export function kill(): void {
  void act(call('kill', { firmWide: false }));
}

export async function killFirmWide(): Promise<void> {
  const firms = [...new Set(useDesk.getState().sessions.flatMap(({ settings }) => settings.firms))].join(', ');
  const body = (
    <>
      <p>
        This cancels the orders of every desk and program that trades as {firms}, on every session that is connected
        here.
      </p>
      <p>
        On equities it also blocks the firm’s new orders. Releasing the kill switch does not lift that block: use
        Unblock, under Bulk cancel.
      </p>
    </>
  );
  if (await confirm({ title: 'Kill the whole firm’s orders?', body, action: 'Kill firm-wide' }))
    await act(call('kill', { firmWide: true }));
}

export async function releaseKill(stillOpen: number): Promise<void> {
  const body = (
    <p>New orders can be sent again.{stillOpen > 0 && ' Orders that are still open will no longer be canceled.'}</p>
  );
  if (await confirm({ title: 'Release the kill switch?', body, action: 'Release' })) await act(call('releaseKill', {}));
}
