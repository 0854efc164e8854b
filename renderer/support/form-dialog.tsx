import { type FormEvent, type ReactNode, useId, useState } from 'react';
import type { Outcome } from '#shared/ipc/contract';
import { describeProblem, isError, type Problem } from '#shared/problem';
import { outcomeOf } from '../engine/act';
import { Button } from '../ui/button';
import { closeDialog, Dialog } from '../ui/dialog';
import { Callout } from '../ui/notes';

interface FormDialogProps {
  readonly title: string;
  /** The button that does it, which says what it will do. */
  readonly action: string;
  readonly risky?: boolean;
  readonly ready?: boolean;
  readonly width?: number;
  /** The dialog closes unless this comes back with an error. */
  readonly onSubmit: () => Promise<Outcome>;
  readonly children: ReactNode;
}

/** A few fields and one command, whose refusal is shown in place. */
export function FormDialog({
  title,
  action,
  risky,
  ready = true,
  width,
  onSubmit,
  children,
}: FormDialogProps): ReactNode {
  const id = useId();
  const [busy, setBusy] = useState(false);
  const [errors, setErrors] = useState<readonly Problem[]>([]);
  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    if (busy || !ready) return;
    setBusy(true);
    const refusals = (await outcomeOf(onSubmit())).problems.filter(isError);
    setBusy(false);
    setErrors(refusals);
    if (refusals.length === 0) closeDialog();
  };
  const footer = (
    <>
      <Button disabled={busy} onClick={closeDialog}>
        Go back
      </Button>
      <Button type="submit" form={id} look={risky ? 'danger' : 'primary'} disabled={busy || !ready}>
        {action}
      </Button>
    </>
  );
  return (
    <Dialog {...{ title, width, footer }} onClose={() => busy || closeDialog()}>
      <form id={id} className="fields" onSubmit={submit}>
        {children}
        {errors.length > 0 && <Callout tone="bad">{errors.map(describeProblem).join('. ')}</Callout>}
      </form>
    </Dialog>
  );
}
