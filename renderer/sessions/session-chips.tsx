import { Popover } from 'radix-ui';
import { Fragment, type ReactNode } from 'react';
import { grouped } from '#shared/decimal';
import { type SessionRow, sessionStateWords } from '#shared/ipc/rows';
import { protocols } from '#shared/protocol/protocols';
import { environments } from '#shared/settings/session-settings';
import { act } from '../engine/act';
import { call } from '../engine/call';
import { useDesk, useReadOnly } from '../engine/desk';
import { Button } from '../ui/button';
import { Facts } from '../ui/notes';
import { disconnect, setArmed } from './session-actions';
import { editSessions } from './session-editor';
import { EnvironmentPill, StateDot, stateTones } from './session-state';

/** Each environment in use, followed by its sessions. */
export function SessionChips(): ReactNode {
  const sessions = useDesk((desk) => desk.sessions);
  return (
    <div className="session-chips">
      {environments.map((environment) => {
        const own = sessions.filter(({ settings }) => settings.environment === environment);
        return (
          <Fragment key={environment}>
            {own.length > 0 && <EnvironmentPill environment={environment} />}
            {own.map((session) => (
              <SessionChip key={session.settings.name} session={session} />
            ))}
          </Fragment>
        );
      })}
      {sessions.length === 0 && <Button onClick={() => editSessions()}>Add a session</Button>}
    </div>
  );
}

function SessionChip({ session }: { session: SessionRow }): ReactNode {
  const { settings, state, armed } = session;
  return (
    <Popover.Root>
      <Popover.Trigger asChild>
        <Button className="session-chip" aria-label={`${settings.name}: ${sessionStateWords[state]}`}>
          <StateDot state={state} />
          {settings.name}
          {state !== 'ready' && <span className={`tone-${stateTones[state]}`}>{sessionStateWords[state]}</span>}
          {settings.environment === 'production' && (
            <b className={armed ? 'tone-bad' : 'tone-quiet'}>{armed ? 'Armed' : 'Safe'}</b>
          )}
        </Button>
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content className="floating session-card" align="end" sideOffset={6} aria-label={settings.name}>
          <SessionCard session={session} />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

function SessionCard({ session }: { session: SessionRow }): ReactNode {
  const { settings, state, detail, armed, profile } = session;
  const { name } = settings;
  const readOnly = useReadOnly();
  const action = (label: string, run: () => void): ReactNode => (
    <Popover.Close asChild>
      <Button disabled={readOnly} onClick={run}>
        {label}
      </Button>
    </Popover.Close>
  );
  return (
    <>
      <Facts
        facts={{
          State: <b className={`tone-${stateTones[state]}`}>{sessionStateWords[state]}</b>,
          [state === 'ready' ? 'Address' : 'Detail']: detail,
          Protocol: protocols[settings.protocol].name,
          Login: settings.login,
          Firms: settings.firms.join(', '),
          'Last sent': grouped(session.lastOutSeq),
          'Last received': grouped(session.lastInSeq),
          'On disconnect':
            profile.length > 0 && (session.cancelsOnDisconnect ? 'Resting orders are canceled' : 'Orders stay live'),
          Profile: profile.length > 0 && <span className="mono">{profile.join(' ')}</span>,
        }}
      />
      <div className="toolbar">
        {(state === 'off' || state === 'waiting') && action('Connect', () => act(call('connect', { session: name })))}
        {state !== 'off' && action(state === 'waiting' ? 'Stop trying' : 'Disconnect', () => disconnect(name))}
        {settings.environment === 'production' && action(armed ? 'Disarm' : 'Arm', () => setArmed(name, !armed))}
        <span className="spacer" />
        {action('Edit…', () => editSessions(name))}
      </div>
    </>
  );
}
