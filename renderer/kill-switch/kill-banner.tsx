import type { ReactNode } from 'react';
import type { KillProgress } from '#shared/ipc/guard-calls';
import { formatTimeUs } from '#shared/new-york-time';
import { counted, listed } from '#shared/words';
import { useDesk, useReadOnly } from '../engine/desk';
import { useQuery } from '../engine/use-query';
import { useSettledRevision } from '../engine/use-rows';
import { OrderList } from '../orders/order-list';
import { Button } from '../ui/button';
import { Dialog, openDialog } from '../ui/dialog';
import { Callout } from '../ui/notes';
import { kill, killFirmWide, releaseKill } from './kill-actions';

function useProgress(): KillProgress | null | undefined {
  return useQuery('killProgress', {}, useSettledRevision());
}

function progressInWords({ outCount, filledCount, unconfirmedKeys, refusedKeys, waitingFor }: KillProgress): string {
  return [
    `${counted(outCount, 'order')} confirmed out`,
    filledCount > 0 && `${filledCount} filled first`,
    unconfirmedKeys.length > 0 && `${unconfirmedKeys.length} unconfirmed`,
    refusedKeys.length > 0 && `${refusedKeys.length} that the exchange refused to cancel`,
    waitingFor.length > 0 && `waiting for ${listed(waitingFor, 'and')} to connect`,
    unconfirmedKeys.length + refusedKeys.length === 0 && 'nothing is live',
  ]
    .filter(Boolean)
    .join(' · ');
}

export function KillBanner(): ReactNode {
  return useDesk(({ status }) => status.killed) && <Progress />;
}

function Progress(): ReactNode {
  const progress = useProgress();
  const readOnly = useReadOnly();
  const openCount = progress ? progress.unconfirmedKeys.length + progress.refusedKeys.length : 0;
  const actions = (
    <>
      {openCount > 0 && (
        <Button onClick={() => openDialog(<StillOpenDialog />)}>Show {counted(openCount, 'open order')}</Button>
      )}
      <Button disabled={readOnly} onClick={killFirmWide}>
        Kill firm-wide…
      </Button>
      <Button disabled={readOnly} onClick={() => releaseKill(openCount)}>
        Release…
      </Button>
    </>
  );
  return (
    <Callout tone="bad" actions={actions}>
      <b>The kill switch is on.</b> {progress && progressInWords(progress)}{' '}
      {progress && (
        <span className="tone-quiet">
          (hit {progress.firmWide && 'firm-wide '}by {progress.user} at {formatTimeUs(progress.timeUs).slice(0, 8)} ET)
        </span>
      )}
    </Callout>
  );
}

function StillOpenDialog(): ReactNode {
  const progress = useProgress();
  return (
    <Dialog
      title="Orders not yet out"
      width={600}
      footer={
        <Button look="danger" disabled={!progress} onClick={kill}>
          Try them all again
        </Button>
      }
    >
      <h3>Unconfirmed</h3>
      <OrderList orderKeys={progress?.unconfirmedKeys ?? []} none="None." />
      <h3>Refused by the exchange; the blotter’s Note says why</h3>
      <OrderList orderKeys={progress?.refusedKeys ?? []} none="None." />
    </Dialog>
  );
}
