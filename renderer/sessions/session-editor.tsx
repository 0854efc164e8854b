import { Plus } from 'lucide-react';
import { type FormEvent, type ReactNode, useId, useState } from 'react';
import type { Problem } from '#shared/problem';
import { sameButForDefaults } from '#shared/settings/ticket-defaults';
import { act, outcomeOf } from '../engine/act';
import { call } from '../engine/call';
import { useDesk, useReadOnly } from '../engine/desk';
import { Button } from '../ui/button';
import { closeDialog, confirm, Dialog, openDialog } from '../ui/dialog';
import { Callout } from '../ui/notes';
import { toast } from '../ui/toasts';
import { confirmDrop } from './session-actions';
import { draftOf, newDraft, type SessionDraft, settingsOf } from './session-draft';
import { SessionForm } from './session-form';
import { StateDot } from './session-state';

/** Opens on the named session, or else on the first. */
export function editSessions(name = useDesk.getState().sessions[0]?.settings.name): void {
  openDialog(<SessionEditor first={name} />);
}

function savedDraft(name: string | undefined): SessionDraft {
  const session = useDesk.getState().sessions.find(({ settings }) => settings.name === name);
  return session ? draftOf(session.settings) : newDraft;
}

function SessionEditor({ first }: { first: string | undefined }): ReactNode {
  const sessions = useDesk((desk) => desk.sessions);
  const readOnly = useReadOnly();
  const formId = useId();
  const [editing, setEditing] = useState(first);
  const [draft, setDraft] = useState(() => savedDraft(first));
  const [problems, setProblems] = useState<readonly Problem[]>([]);
  const changed = JSON.stringify(draft) !== JSON.stringify(savedDraft(editing));

  const mayLeave = async (): Promise<boolean> =>
    !changed || confirm({ title: 'Discard your changes?', body: <p>They have not been saved.</p>, action: 'Discard' });

  const edit = async (name: string | undefined): Promise<void> => {
    if (!(await mayLeave())) return;
    setEditing(name);
    setDraft(savedDraft(name));
    setProblems([]);
  };

  const save = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    const reconnects = editing && !sameButForDefaults(settingsOf(savedDraft(editing)), settingsOf(draft));
    if (reconnects && !(await confirmDrop(editing, `Saving reconnects ${editing}`, 'Save and reconnect'))) return;
    const outcome = await outcomeOf(call('saveSession', { settings: settingsOf(draft), replaces: editing }));
    setProblems(outcome.problems);
    if (outcome.problems.length > 0) return;
    closeDialog();
    toast(`Saved ${draft.name}`);
  };

  const remove = async (session: string): Promise<void> => {
    const body = <p>Its orders and messages stay in the journal.</p>;
    if (!(await confirm({ title: `Remove ${session}?`, body, action: 'Remove' }))) return;
    if (await act(call('removeSession', { session }))) closeDialog();
  };

  const footer = (
    <>
      {editing && (
        <Button disabled={readOnly} onClick={() => remove(editing)}>
          Remove
        </Button>
      )}
      <span className="spacer" />
      <Button look="primary" type="submit" form={formId} disabled={readOnly || !changed}>
        {editing ? 'Save' : 'Add session'}
      </Button>
    </>
  );
  return (
    <Dialog title="Sessions" width={700} footer={footer} onClose={async () => (await mayLeave()) && closeDialog()}>
      <div className="session-editor">
        <nav aria-label="Sessions">
          {sessions.map(({ settings: { name }, state }) => (
            <Button key={name} look="quiet" aria-pressed={name === editing} onClick={() => edit(name)}>
              <StateDot state={state} />
              {name}
            </Button>
          ))}
          <Button look="quiet" aria-pressed={editing === undefined} onClick={() => edit(undefined)}>
            <Plus aria-hidden />
            New session
          </Button>
        </nav>
        <form id={formId} onSubmit={save}>
          <SessionForm draft={draft} problems={problems} onChange={(change) => setDraft({ ...draft, ...change })} />
        </form>
      </div>
      {problems
        .filter(({ field }) => !field)
        .map(({ message }) => (
          <Callout key={message} tone="bad">
            {message}
          </Callout>
        ))}
    </Dialog>
  );
}
