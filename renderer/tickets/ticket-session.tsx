import type { ReactNode } from 'react';
import type { SessionRow } from '#shared/ipc/rows';
import { msOfDayAt } from '#shared/new-york-time';
import { environmentWords } from '#shared/settings/session-settings';
import { useDesk } from '../engine/desk';
import { editSessions } from '../sessions/session-editor';
import { Button } from '../ui/button';
import { SelectField } from '../ui/fields';
import { Empty } from '../ui/notes';

/** The session that a ticket names. Failing that it is the first that is not production, so real money is always a choice. */
export function chosenSession<Session extends SessionRow>(
  sessions: readonly Session[],
  name: string,
): Session | undefined {
  return (
    sessions.find(({ settings }) => settings.name === name) ??
    sessions.find(({ settings }) => settings.environment !== 'production') ??
    sessions[0]
  );
}

/** New York's time of day on the session's own clock, to the minute. */
export function useMsOfDay(session: SessionRow): number {
  return useDesk(({ nowMs }) => Math.floor(msOfDayAt(nowMs + session.clockOffsetMs) / 60_000) * 60_000);
}

interface SessionFieldProps {
  readonly sessions: readonly SessionRow[];
  readonly session: SessionRow;
  readonly disabled?: boolean;
  readonly onChange: (name: string) => void;
}

export function SessionField({ sessions, session, disabled, onChange }: SessionFieldProps): ReactNode {
  const mixed = sessions.some(({ settings }) => settings.environment !== session.settings.environment);
  const choices = sessions.map(({ settings: { name, environment } }) => ({
    value: name,
    label: mixed ? `${name} · ${environmentWords[environment]}` : name,
  }));
  return (
    <SelectField
      label="Session"
      value={session.settings.name}
      choices={choices}
      disabled={disabled}
      onChange={onChange}
    />
  );
}

export function NoSession({ kind }: { kind: string }): ReactNode {
  return (
    <Empty title={`No ${kind} session`} next="Add one to start trading.">
      <Button onClick={() => editSessions()}>Sessions…</Button>
    </Empty>
  );
}
