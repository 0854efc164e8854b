import { type FormEvent, type ReactNode, useId, useState } from 'react';
import { describeProblem, type Problem } from '#shared/problem';
import type { Control } from '#shared/simulator/controls';
import { Button } from '../ui/button';
import { closeDialog, Dialog } from '../ui/dialog';
import { Callout } from '../ui/notes';
import { toast } from '../ui/toasts';
import { tryControl } from './steer';

interface ControlDialogProps {
  readonly title: string;
  /** The confirming button. */
  readonly action: string;
  readonly read: () => Control;
  readonly done?: string;
  readonly width?: number;
  readonly children: ReactNode;
}

/** A form for one control. It stays open, with the reason, if the simulator refuses. */
export function ControlDialog({ title, action, read, done, width, children }: ControlDialogProps): ReactNode {
  const formId = useId();
  const [problem, setProblem] = useState<Problem>();
  const [busy, setBusy] = useState(false);
  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    if (busy) return;
    setBusy(true);
    const [refused] = (await tryControl(read)).problems;
    setBusy(false);
    setProblem(refused);
    if (refused) return;
    closeDialog();
    if (done) toast(done);
  };
  const footer = (
    <div className="control-footer">
      {problem && <Callout tone="bad">{describeProblem(problem)}</Callout>}
      <Button look="primary" type="submit" form={formId}>
        {action}
      </Button>
    </div>
  );
  return (
    <Dialog {...{ title, width, footer }}>
      <form id={formId} className="fields" onSubmit={submit}>
        {children}
      </form>
    </Dialog>
  );
}
