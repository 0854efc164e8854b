import { type FormEvent, type ReactNode, useId, useState } from 'react';
import { preference, savePreference } from '../engine/preferences';
import { Button } from '../ui/button';
import { closeDialog, Dialog, openDialog } from '../ui/dialog';
import { TextField } from '../ui/fields';
import { Menu, type MenuItem } from '../ui/menu';

const MOST_PRESETS = 30;

interface PresetsProps<Ticket> {
  readonly kind: string;
  /** What a new preset would hold. */
  readonly current: Partial<Ticket>;
  readonly onLoad: (preset: Partial<Ticket>) => void;
}

/** Named tickets to start from. */
export function Presets<Ticket>({ kind, current, onLoad }: PresetsProps<Ticket>): ReactNode {
  const key = `presets.${kind}`;
  const saved = (): [name: string, ticket: Partial<Ticket>][] => preference(key) ?? [];
  const without = (name: string): ReturnType<typeof saved> => saved().filter(([other]) => other !== name);
  const save = (name: string): void => savePreference(key, [...without(name), [name, current]].slice(-MOST_PRESETS));
  const groups = (): MenuItem[][] => [
    saved().map(([name, preset]) => ({ label: name, run: () => onLoad(preset) })),
    [{ label: 'Save this ticket as a preset…', run: () => openDialog(<NameDialog onName={save} />) }],
    saved().map(([name]) => ({ label: `Forget ${name}`, run: () => savePreference(key, without(name)) })),
  ];
  return (
    <Menu groups={groups}>
      <Button look="quiet" className="presets">
        Presets
      </Button>
    </Menu>
  );
}

function NameDialog({ onName }: { onName: (name: string) => void }): ReactNode {
  const formId = useId();
  const [name, setName] = useState('');
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    onName(name.trim());
    closeDialog();
  };
  const button = (
    <Button look="primary" type="submit" form={formId} disabled={name.trim() === ''}>
      Save preset
    </Button>
  );
  return (
    <Dialog title="Save as a preset" width={360} footer={button}>
      <form id={formId} className="fields" onSubmit={submit}>
        <TextField
          label="Name"
          wide
          maxLength={40}
          hint="It keeps everything but the price."
          value={name}
          onChange={setName}
          data-autofocus
        />
      </form>
    </Dialog>
  );
}
