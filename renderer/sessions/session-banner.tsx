import { type ReactNode, useRef } from 'react';
import type { Halt, SessionRow } from '#shared/ipc/rows';
import { act } from '../engine/act';
import { call } from '../engine/call';
import { Button } from '../ui/button';
import { closeDialog, Dialog, openDialog } from '../ui/dialog';
import { Callout } from '../ui/notes';
import { editSessions } from './session-editor';

/** Says why a session that should be connected is not. */
export function SessionBanner({ session }: { session: SessionRow }): ReactNode {
  const { settings, state, detail, halt } = session;
  // The cause stays up through each new attempt, so that the panels below do not jump.
  const cause = useRef('');
  if (state === 'waiting' || state === 'stale') cause.current = detail;
  else if (state === 'ready' || state === 'off' || state === 'halted') cause.current = '';

  if (state === 'halted') {
    const choose = halt && (
      <Button onClick={() => openDialog(<HaltDialog session={settings.name} halt={halt} />)}>
        Choose how to go on…
      </Button>
    );
    return (
      <Callout tone="bad" actions={choose}>
        <b>{settings.name} has stopped.</b> {detail}
      </Callout>
    );
  }
  if (cause.current === '') return null;
  return (
    <Callout tone="warning" actions={<Button onClick={() => editSessions(settings.name)}>Edit session…</Button>}>
      <b>
        {settings.name} is {state === 'stale' ? 'not answering' : 'reconnecting'}.
      </b>{' '}
      {cause.current}
    </Callout>
  );
}

function HaltDialog({ session, halt }: { session: string; halt: Halt }): ReactNode {
  const choose = (choice: string): void => {
    closeDialog();
    void act(call('resolveHalt', { session, choice }));
  };
  return (
    <Dialog title={`${session} has stopped`} width={620}>
      <p>{halt.reason}</p>
      {halt.choices.map(({ id, label, consequence }) => (
        <div key={id} className="halt-choice">
          <Button onClick={() => choose(id)}>{label}</Button>
          <p className="tone-quiet">{consequence}</p>
        </div>
      ))}
    </Dialog>
  );
}
