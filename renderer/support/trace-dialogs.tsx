import './support.css';
import { type ReactNode, useState } from 'react';
import type { Outcome } from '#shared/ipc/contract';
import { refusal } from '#shared/problem';
import { type ProtocolId, protocolIds } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { parseAddress } from '#shared/settings/address';
import { type Environment, environmentWords } from '#shared/settings/session-settings';
import { call } from '../engine/call';
import { showPanel } from '../shell/navigation';
import { choicesOf, SelectField, TextField } from '../ui/fields';
import { FormDialog } from './form-dialog';
import { openCapture } from './open-capture';
import { openTrace } from './open-trace';

export function PasteDialog(): ReactNode {
  const [text, setText] = useState('');
  const read = async (): Promise<Outcome> => {
    void openCapture(new File([text], 'Pasted hex'));
    return { problems: [] };
  };
  return (
    <FormDialog title="Paste hex" action="Read it" width={680} ready={text.trim() !== ''} onSubmit={read}>
      <p className="wide tone-quiet">
        Plain, spaced or with 0x, or the output of xxd, hexdump -C or Wireshark. The dialect is detected.
      </p>
      <textarea
        className="input mono wide hex-input"
        aria-label="Hex"
        data-autofocus
        spellCheck={false}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
    </FormDialog>
  );
}

export function TapDialog(): ReactNode {
  const [protocol, setProtocol] = useState<ProtocolId>('utp-1.4');
  const [environment, setEnvironment] = useState<Environment>('uat');
  const [upstream, setUpstream] = useState('');
  const [port, setPort] = useState('');
  const listen = port.trim() === '' ? 0 : parseAddress(`localhost:${port.trim()}`)?.port;
  const start = async (): Promise<Outcome> => {
    const outcome = await call('startTap', { protocol, environment, upstream, port: listen ?? 0 });
    if (outcome.trace) {
      openTrace(outcome.trace);
      showPanel('orders');
    }
    return outcome;
  };
  const ready = upstream.trim() !== '' && listen !== undefined;
  return (
    <FormDialog title="Start a tap" action="Start the tap" ready={ready} onSubmit={start}>
      <p className="wide tone-quiet">
        Point another program at the tap, on 127.0.0.1. Its connection is relayed to the gateway unchanged, and ends
        when the tap or Buttonwood stops.
      </p>
      <TextField
        label="Gateway address"
        placeholder="HOST:PORT"
        maxLength={300}
        data-autofocus
        value={upstream}
        onChange={setUpstream}
      />
      <TextField
        label="Listen on port"
        placeholder="Any free port"
        problem={listen === undefined ? refusal('bad-port', 'A port is a number from 1 to 65535') : undefined}
        value={port}
        onChange={setPort}
      />
      <SelectField
        label="Protocol"
        value={protocol}
        choices={protocolIds.map((value) => ({ value, label: protocols[value].name }))}
        onChange={setProtocol}
      />
      <SelectField
        label="Environment"
        value={environment}
        choices={choicesOf(environmentWords)}
        onChange={setEnvironment}
      />
    </FormDialog>
  );
}
