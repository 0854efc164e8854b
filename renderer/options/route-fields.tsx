import type { ReactNode } from 'react';
import { SessionField } from '../tickets/ticket-session';
import { SelectField } from '../ui/fields';
import { type OptionSession, useOptionSessions } from './option-session';

interface RouteFieldsProps {
  readonly session: OptionSession;
  readonly firm: string;
  readonly disabled?: boolean;
  readonly onChange: (session: string, firm: string) => void;
}

/** The session, and the firm where the session has several. */
export function RouteFields({ session, firm, disabled, onChange }: RouteFieldsProps): ReactNode {
  const { name, firms } = session.settings;
  return (
    <>
      <SessionField
        sessions={useOptionSessions()}
        session={session}
        disabled={disabled}
        onChange={(next) => onChange(next, firm)}
      />
      {firms.length > 1 && (
        <SelectField
          label="Firm"
          value={firm}
          choices={firms.map((value) => ({ value, label: value }))}
          disabled={disabled}
          onChange={(next) => onChange(name, next)}
        />
      )}
    </>
  );
}
