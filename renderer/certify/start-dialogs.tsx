import { type ReactNode, useState } from 'react';
import { refusal } from '#shared/problem';
import { protocols } from '#shared/protocol/protocols';
import { venues } from '#shared/protocol/ugw/order-fields';
import { environmentWords } from '#shared/settings/session-settings';
import { counted } from '#shared/words';
import { call } from '../engine/call';
import { useDesk } from '../engine/desk';
import { editSessions } from '../sessions/session-editor';
import { showPanel } from '../shell/navigation';
import { FormDialog } from '../support/form-dialog';
import { Button } from '../ui/button';
import { SelectField, TextField } from '../ui/fields';
import { Callout } from '../ui/notes';
import { andRefresh, choiceOf, matchingCases, useCertify } from './store';

const NONE = '';
const USUAL_PORT = '9450';

export function WalkthroughDialog(): ReactNode {
  const [choice] = useState(() => choiceOf());
  const fitting = useDesk(({ sessions }) => sessions)
    .map(({ settings }) => settings)
    .filter((each) => each.protocol === choice.protocol && each.environment !== 'production')
    .filter((each) => each.protocol !== 'ugw' || each.venue === choice.venue);
  const [chosen, setChosen] = useState<string>();
  const [contra, setContra] = useState(NONE);
  const session =
    fitting.find(({ name }) => name === chosen) ??
    fitting.find(({ environment }) => environment === 'uat') ??
    fitting[0];
  const others = fitting.filter((each) => each !== session && each.environment === session?.environment);
  const contraSession = others.find(({ name }) => name === contra)?.name ?? null;
  const choicesOf = (list: typeof fitting): { value: string; label: string }[] =>
    list.map(({ name, environment, addresses }) => ({
      value: name,
      label: `${name}: ${environmentWords[environment]}, ${addresses[0]}`,
    }));
  const start = (): ReturnType<typeof andRefresh> => {
    showPanel('certify-steps');
    return andRefresh(call('startWalkthrough', { ...choice, session: session?.name ?? '', contraSession }));
  };
  return (
    <FormDialog
      title="Walk the cases on a gateway"
      action={`Start with ${counted(choice.caseIds.length, 'case')}`}
      ready={session !== undefined}
      onSubmit={start}
    >
      {session && (
        <>
          <SelectField
            wide
            data-autofocus
            label="Session"
            value={session.name}
            choices={choicesOf(fitting)}
            onChange={setChosen}
          />
          <SelectField
            wide
            label="Contra side"
            hint={contraSession ? undefined : 'Cases that need two lines at once are then skipped.'}
            value={contraSession ?? NONE}
            choices={[{ value: NONE, label: 'The same session' }, ...choicesOf(others)]}
            onChange={setContra}
          />
        </>
      )}
      <Callout tone="accent" actions={<Button onClick={() => editSessions()}>Sessions…</Button>}>
        {session
          ? 'Cases send invalid messages, close the line and cancel in bulk. They never run on a production session.'
          : `Add a UAT session for ${choice.venue ? venues[choice.venue].name : protocols[choice.protocol].name} first.`}
      </Callout>
    </FormDialog>
  );
}

export function ChecklistDialog(): ReactNode {
  const [choice] = useState(() =>
    choiceOf(matchingCases(useCertify.getState()).filter(({ forClients }) => forClients)),
  );
  const [port, setPort] = useState(USUAL_PORT);
  const isPort = /^\d{1,5}$/.test(port) && Number(port) <= 65_535;
  return (
    <FormDialog
      title="Check someone else’s client"
      action="Start listening"
      ready={isPort && choice.caseIds.length > 0}
      onSubmit={() => andRefresh(call('startChecklist', { ...choice, port: Number(port) }))}
    >
      <p className="wide">
        A simulator of its own stands in for the gateway. {counted(choice.caseIds.length, 'case')} tick themselves as
        the client does each thing, on any symbol, price and login. Cases that are wrong on purpose are left out.
      </p>
      <TextField
        data-autofocus
        label="Port on 127.0.0.1"
        kind="number"
        hint="0 picks a free one."
        problem={isPort ? undefined : refusal('bad-port', 'give a number from 0 to 65535')}
        value={port}
        onChange={setPort}
      />
    </FormDialog>
  );
}
