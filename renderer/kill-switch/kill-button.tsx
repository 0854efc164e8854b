import type { ReactNode } from 'react';
import { useDesk, useReadOnly } from '../engine/desk';
import { Button } from '../ui/button';
import { KILL_SHORTCUT, kill } from './kill-actions';

export function KillButton(): ReactNode {
  const killed = useDesk(({ status }) => status.killed);
  return (
    <Button
      look="danger"
      className="kill-button"
      data-on={killed}
      title={`Cancel every order of this desk and block new ones (${KILL_SHORTCUT})`}
      disabled={useReadOnly()}
      onClick={kill}
    >
      {killed ? 'Kill switch is on' : 'Kill switch'}
    </Button>
  );
}
