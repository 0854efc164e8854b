import { type ReactNode, useState } from 'react';
import { outcomeOf } from '../engine/act';
import { call } from '../engine/call';
import { Button } from '../ui/button';
import { closeDialog, Dialog } from '../ui/dialog';
import { Checkbox } from '../ui/fields';
import { copyText } from '../ui/hand-over';
import { Callout } from '../ui/notes';

type Saving = { readonly state: 'asking' | 'saving' } | { readonly state: 'saved' | 'failed'; readonly text: string };

/** It can be closed while a long bundle is saved, so that it never stands between a trader and an order. */
export function IncidentDialog({ trace }: { trace: string }): ReactNode {
  const [masked, setMasked] = useState(true);
  const [saving, setSaving] = useState<Saving>({ state: 'asking' });
  const save = async (): Promise<void> => {
    setSaving({ state: 'saving' });
    const outcome = await outcomeOf(call('saveIncident', { trace, masked }));
    const path = 'path' in outcome ? outcome.path : undefined;
    setSaving(path ? { state: 'saved', text: path } : { state: 'failed', text: outcome.problems[0]?.message ?? '' });
  };
  const footer = (
    <>
      <Button onClick={closeDialog}>Done</Button>
      {saving.state === 'saved' ? (
        <Button look="primary" onClick={() => copyText(saving.text, 'the folder’s path')}>
          Copy the path
        </Button>
      ) : (
        <Button look="primary" data-autofocus disabled={saving.state === 'saving'} onClick={save}>
          {saving.state === 'saving' ? 'Saving…' : 'Save the bundle'}
        </Button>
      )}
    </>
  );
  return (
    <Dialog title="Incident bundle" footer={footer} width={480}>
      <p>
        A new folder under <span className="mono">incidents</span> in the data folder, with the messages as a pcapng
        file, the findings and the sessions’ settings.
      </p>
      <Checkbox
        label="Mask logins and accounts"
        checked={masked}
        disabled={saving.state === 'saving' || saving.state === 'saved'}
        onChange={setMasked}
      />
      {saving.state === 'failed' && <Callout tone="bad">{saving.text}</Callout>}
      {saving.state === 'saved' && (
        <Callout tone="good">
          Saved in <span className="mono">{saving.text}</span>
        </Callout>
      )}
    </Dialog>
  );
}
