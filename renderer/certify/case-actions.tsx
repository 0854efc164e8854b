import { ChevronDown, FastForward, Play, RotateCcw, StepForward } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Params } from '#shared/ipc/contract';
import { call } from '../engine/call';
import { useReadOnly } from '../engine/desk';
import { showPanel } from '../shell/navigation';
import { FormDialog } from '../support/form-dialog';
import { Button } from '../ui/button';
import { openDialog } from '../ui/dialog';
import { TextField } from '../ui/fields';
import { Menu } from '../ui/menu';
import { andRefresh, perform, useCertify } from './store';

type Reach = Params<'playCase'>['reach'];

let lastReach: Reach = 'step';

function testerNow(): string {
  return useCertify.getState().answers.tester.trim();
}

function play(caseId: string, reach: Reach): Promise<boolean> {
  lastReach = reach;
  useCertify.setState({ attemptNumber: null });
  return perform(call('playCase', { caseId, reach, tester: testerNow() }));
}

/** After a prompt, the run goes as far as the tester had asked it to. */
export function goOn(caseId: string): Promise<boolean> {
  return play(caseId, lastReach === 'open' ? 'step' : lastReach);
}

function SkipDialog({ caseId, what }: { caseId: string; what: 'step' | 'case' }): ReactNode {
  const [note, setNote] = useState('');
  return (
    <FormDialog
      title={`Skip this ${what}`}
      action={`Skip the ${what}`}
      ready={note.trim() !== ''}
      onSubmit={() => andRefresh(call('skipInCase', { caseId, what, note, tester: testerNow() }))}
    >
      <TextField
        wide
        data-autofocus
        label="Note for the report"
        hint="The case then counts as skipped, never as passed."
        maxLength={1000}
        value={note}
        onChange={setNote}
      />
    </FormDialog>
  );
}

export function skip(caseId: string, what: 'step' | 'case'): void {
  openDialog(<SkipDialog caseId={caseId} what={what} />);
}

function WalkActions({ caseId }: { caseId: string }): ReactNode {
  const { state, detail } = useCertify();
  const isLive = state.live?.caseId === caseId;
  const step = isLive ? detail?.attempts.at(-1)?.steps[state.live?.position ?? 0] : undefined;
  const isRetry = step?.verdict === 'failed';
  // Only the prompt's own button says that the exchange has acted.
  const disabled = state.busy || (step?.asks === true && !isRetry);
  const byHand = async (): Promise<void> => {
    if (isLive || (await play(caseId, 'open')))
      showPanel(state.run?.protocol === 'ugw' ? 'option-ticket' : 'stock-ticket');
  };
  const more = [
    { label: 'Do the step by hand', run: byHand },
    { label: 'Skip the step…', run: () => skip(caseId, 'step') },
    { label: 'Skip the case…', run: () => skip(caseId, 'case') },
  ];
  return (
    <>
      <Button look="primary" disabled={disabled} onClick={() => play(caseId, 'step')}>
        {isRetry ? <RotateCcw aria-hidden /> : <StepForward aria-hidden />}
        {isRetry ? 'Retry' : 'Step'}
      </Button>
      <Button disabled={disabled} onClick={() => play(caseId, 'case')}>
        <Play aria-hidden />
        {!isLive && detail?.attempts.length ? 'Retest' : 'Run case'}
      </Button>
      <Button
        disabled={disabled}
        title="This case, and every later one that has not been run"
        onClick={() => play(caseId, 'all')}
      >
        <FastForward aria-hidden />
        Run from here
      </Button>
      <Menu groups={() => [more]}>
        <Button disabled={state.busy}>
          By hand or skip <ChevronDown aria-hidden />
        </Button>
      </Menu>
      {isLive && (
        <Button
          disabled={state.busy}
          title="Keep the verdict so far, and cancel what the case has left"
          onClick={() => perform(call('endCase', {}))}
        >
          End case
        </Button>
      )}
    </>
  );
}

export function CaseActions({ caseId }: { caseId: string }): ReactNode {
  const { state, detail } = useCertify();
  const { run, busy, cases } = state;
  if (useReadOnly() || !run) return null;
  if (run.kind === 'gateway') return <WalkActions caseId={caseId} />;
  if (run.kind === 'client')
    return (
      detail?.assistance && <Button onClick={() => perform(call('assistCase', { caseId }))}>{detail.assistance}</Button>
    );
  return (
    <>
      <Button disabled={busy} onClick={() => play(caseId, 'case')}>
        <RotateCcw aria-hidden />
        Rehearse again
      </Button>
      {!busy && cases.some(({ verdict }) => verdict !== 'passed') && (
        <Button onClick={() => play(caseId, 'all')}>Rehearse all that have not passed</Button>
      )}
    </>
  );
}
