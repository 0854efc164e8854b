import type { ReactNode } from 'react';
import { coded } from '../tickets/coded';
import { SessionField } from '../tickets/ticket-session';
import type { ShownTicket } from '../tickets/ticket-store';
import { SelectField } from '../ui/fields';
import type { OptionSession } from './option-session';

/** The session, and the firm where the session has several. */
export function RouteFields({
  sessions,
  session,
  ticket,
  amending,
  set,
}: ShownTicket<{ firm: string }, OptionSession, unknown>): ReactNode {
  const { firms } = session.settings;
  return (
    <>
      <SessionField sessions={sessions} session={session} disabled={!!amending} onChange={(name) => set({}, name)} />
      {firms.length > 1 && (
        <SelectField
          label="Firm"
          value={ticket.firm}
          choices={coded(firms, {})}
          disabled={!!amending}
          onChange={(firm) => set({ firm })}
        />
      )}
    </>
  );
}
