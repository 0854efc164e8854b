import { type ReactNode, useState } from 'react';
import { grouped } from '#shared/decimal';
import type { SessionRow } from '#shared/ipc/rows';
import { MOST_SEQ } from '#shared/ipc/support-calls';
import { type Problem, refusal } from '#shared/problem';
import { act } from '../engine/act';
import { call } from '../engine/call';
import { useReadOnly, useSession } from '../engine/desk';
import { useQuery } from '../engine/use-query';
import { disconnect } from '../sessions/session-actions';
import { Button } from '../ui/button';
import { openDialog } from '../ui/dialog';
import { TextField } from '../ui/fields';
import { Callout } from '../ui/notes';
import { Segmented } from '../ui/segmented';
import { toast } from '../ui/toasts';
import { ComposerDialog } from './composer-dialog';
import { FormDialog } from './form-dialog';

function seqOf(text: string, least: number): number | undefined {
  const seq = /^\d[\d,]*$/.test(text.trim()) ? Number(text.replaceAll(',', '')) : Number.NaN;
  return seq >= least && seq <= MOST_SEQ ? seq : undefined;
}

function notANumber(least: number): Problem {
  return refusal('bad-number', `Give a whole number from ${least} to ${grouped(MOST_SEQ)}`);
}

function costOfLogon(seq: number, lastInSeq: number): string {
  if (seq < 0) {
    return 'Nothing is replayed. Any fill, cancel or reject that this desk has not had is lost to it for good, and every open order is marked unconfirmed.';
  }
  if (seq > lastInSeq) {
    return `Replies ${grouped(lastInSeq + 1)} to ${grouped(seq)} are skipped. Any fills among them are lost to this desk for good, and every open order is marked unconfirmed.`;
  }
  if (seq === lastInSeq) return 'This is where it would resume anyway, so no reply is lost.';
  return `The gateway sends every reply from ${grouped(seq + 1)} again. None is lost, but open orders are marked unconfirmed until they are heard of.`;
}

function LogonDialog({ name }: { name: string }): ReactNode {
  const lastInSeq = useSession(name)?.lastInSeq ?? 0;
  const [from, setFrom] = useState<'0' | 'N' | '-1'>('N');
  const [text, setText] = useState(String(lastInSeq));
  const costOfDrop = useQuery('costOfDrop', { session: name });
  const seq = from === 'N' ? seqOf(text, 0) : Number(from);
  return (
    <FormDialog
      title={`Log ${name} on again`}
      action={seq === undefined ? 'Log on' : `Log on from ${grouped(seq)}`}
      risky
      ready={seq !== undefined && costOfDrop !== undefined}
      onSubmit={() => call('logOnFrom', { session: name, seq: seq ?? lastInSeq })}
    >
      <Segmented
        label="Replay"
        value={from}
        choices={[
          { value: '0', label: 'Everything (0)' },
          { value: 'N', label: 'After a number' },
          { value: '-1', label: 'Nothing (-1)' },
        ]}
        onChange={setFrom}
      />
      {from === 'N' && (
        <TextField
          label="Last reply received"
          kind="number"
          wide
          data-autofocus
          hint={`This desk has had ${grouped(lastInSeq)}.`}
          problem={seq === undefined ? notANumber(0) : undefined}
          value={text}
          onChange={setText}
        />
      )}
      {seq !== undefined && (
        <Callout tone={seq === lastInSeq ? 'plain' : 'warning'}>{costOfLogon(seq, lastInSeq)}</Callout>
      )}
      {costOfDrop && <Callout tone="warning">The line is dropped first. {costOfDrop}</Callout>}
    </FormDialog>
  );
}

function costOfRenumbering(seq: number, nextSeq: number): string {
  if (seq === nextSeq) return 'That is the next number already.';
  return seq < nextSeq
    ? 'The gateway has had that number. It may drop the line, or ignore requests until the count catches up, cancels included. Dropping the line can cancel resting orders.'
    : 'The gateway will see a gap. It may drop the line, which can cancel resting orders, and a later logon can no longer tell which requests arrived.';
}

function NumberDialog({ name }: { name: string }): ReactNode {
  const nextSeq = (useSession(name)?.lastOutSeq ?? 0) + 1;
  const [text, setText] = useState(String(nextSeq));
  const seq = seqOf(text, 1);
  return (
    <FormDialog
      title={`Next outgoing number of ${name}`}
      action={seq === undefined ? 'Set it' : `Set it to ${grouped(seq)}`}
      risky
      ready={seq !== undefined && seq !== nextSeq}
      onSubmit={() => call('setNextOutSeq', { session: name, seq: seq ?? nextSeq })}
    >
      <TextField
        label="Next outgoing number"
        kind="number"
        wide
        data-autofocus
        problem={seq === undefined ? notANumber(1) : undefined}
        value={text}
        onChange={setText}
      />
      {seq !== undefined && (
        <Callout tone={seq === nextSeq ? 'plain' : 'warning'}>{costOfRenumbering(seq, nextSeq)}</Callout>
      )}
    </FormDialog>
  );
}

export function SessionControls({ session: { settings, state } }: { session: SessionRow }): ReactNode {
  const { name, environment, protocol } = settings;
  const readOnly = useReadOnly();
  const offLine = readOnly || !['recovering', 'ready', 'stale'].includes(state);
  const test = async (): Promise<void> => {
    if (await act(call('testRequest', { session: name }))) toast(`Sent a test request on ${name}`);
  };
  return (
    <>
      {state === 'off' || state === 'halted' ? (
        <Button disabled={readOnly} onClick={() => act(call('connect', { session: name }))}>
          Connect
        </Button>
      ) : (
        <Button disabled={readOnly} onClick={() => disconnect(name)}>
          Disconnect
        </Button>
      )}
      <Button disabled={offLine} onClick={test}>
        Test request
      </Button>
      <Button disabled={readOnly} onClick={() => openDialog(<LogonDialog name={name} />)}>
        Log on from…
      </Button>
      <Button disabled={offLine} onClick={() => openDialog(<NumberDialog name={name} />)}>
        Next number…
      </Button>
      {environment !== 'production' && (
        <Button disabled={offLine} onClick={() => openDialog(<ComposerDialog session={name} protocolId={protocol} />)}>
          Raw message…
        </Button>
      )}
    </>
  );
}
