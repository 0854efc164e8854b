import './risk.css';
import { OctagonAlert } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { MitigationRow } from '#shared/ipc/rows';
import { counted, listed } from '#shared/words';
import { orders, useDesk, useReadOnly } from '../engine/desk';
import { preference, savePreference } from '../engine/preferences';
import { showPanel } from '../shell/navigation';
import { Button } from '../ui/button';
import { Callout } from '../ui/notes';
import { isClosed, limitWords, namesOf } from './limit-words';
import { reEnable } from './risk-requests';

const ACKNOWLEDGED = 'risk.acknowledged';

/** Another alert for the same underlying, or a sign that the breach is global, has to be acknowledged afresh. */
function alertKey({ key, alertId, probableGlobalBreach }: MitigationRow): string {
  return `${key} ${alertId} ${probableGlobalBreach}`;
}

function headline(closed: readonly MitigationRow[]): string {
  const breached = closed.filter(({ state }) => state === 'breached');
  const disabled = closed.filter(({ state }) => state === 'disabled');
  const sessions = listed([...new Set(closed.map(({ session }) => session))], 'and');
  const causes = [
    breached.length > 0 && `risk limit breached in ${namesOf(breached)}`,
    disabled.length > 0 && `${namesOf(disabled)} disabled`,
  ];
  return `${causes.filter(Boolean).join('; ')} on ${sessions}.`.replace(/^./, (first) => first.toUpperCase());
}

function GlobalBreach({ closed }: { closed: readonly MitigationRow[] }): ReactNode {
  return (
    closed.some((row) => row.probableGlobalBreach) &&
    ' Re-enabling was refused, so a global breach is probable. Only the exchange’s trade desk can lift one.'
  );
}

function Unconfirmed({ closed }: { closed: readonly MitigationRow[] }): ReactNode {
  const places = new Set(closed.map(({ session, underlying }) => `${session} ${underlying}`));
  useDesk((desk) => Math.floor(desk.nowMs / 1000));
  const count = orders
    .all()
    .filter((order) => order.open && order.unconfirmed && places.has(`${order.session} ${order.underlying}`)).length;
  return (
    count > 0 && ` ${counted(count, 'order')} may have survived, and ${count === 1 ? 'shows' : 'show'} as unconfirmed.`
  );
}

/** Shows in every workspace while the exchange keeps an underlying closed, and shouts until someone acknowledges it. */
export function BreachBanner(): ReactNode {
  const closed = useDesk((desk) => desk.mitigation).filter(isClosed);
  const readOnly = useReadOnly();
  const [acknowledged, setAcknowledged] = useState(() => preference<string[]>(ACKNOWLEDGED) ?? []);
  const [first] = closed;
  if (!first) return null;

  const only = closed.every((row) => row.underlying === first.underlying && row.firm === first.firm)
    ? first
    : undefined;
  const fresh = closed.some((row) => row.alertId !== null && !acknowledged.includes(alertKey(row)));
  const acknowledge = (): void => {
    setAcknowledged(closed.map(alertKey));
    savePreference(ACKNOWLEDGED, closed.map(alertKey));
  };
  const actions = (
    <>
      {only && !readOnly && <Button onClick={() => reEnable(only)}>Re-enable…</Button>}
      <Button onClick={() => showPanel('underlyings', 'risk')}>Show in Risk</Button>
    </>
  );
  if (!fresh) {
    return (
      <Callout tone="bad" actions={actions}>
        <b>{headline(closed)}</b> New orders there are refused.
        <GlobalBreach closed={closed} />
      </Callout>
    );
  }
  const limit = only?.state === 'breached' && limitWords(only);
  return (
    <div className="breach" role="alert">
      <OctagonAlert aria-hidden />
      <div>
        <h2>{headline(closed)}</h2>
        {limit && `The limit is ${limit}. `}
        The exchange has canceled the firm’s orders there and refuses new ones.
        <Unconfirmed closed={closed} />
        <GlobalBreach closed={closed} />
      </div>
      {actions}
      <Button className="acknowledge" onClick={acknowledge}>
        Acknowledge
      </Button>
    </div>
  );
}
