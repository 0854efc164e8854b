import type { ColDef } from 'ag-grid-community';
import { type ReactNode, useState } from 'react';
import { grouped } from '#shared/decimal';
import { protocols } from '#shared/protocol/protocols';
import type { ClientView } from '#shared/simulator/snapshot';
import { quantityColumn } from '../grid/columns';
import { DataGrid } from '../grid/data-grid';
import { Button } from '../ui/button';
import { openDialog } from '../ui/dialog';
import { Menu, type MenuItem } from '../ui/menu';
import { Empty, Pill } from '../ui/notes';
import { SendDialog } from './send-dialog';
import { SmallInput } from './small-input';
import { steer } from './steer';
import { clients, useSimulator } from './store';
import { countIn } from './typed-values';
import { useTarget } from './use-target';
import type { Watched } from './watching';

const USUAL_DELAY_MS = 2000;

function faultsText({ silent, repliesToLose, dropsAfterLoss, delayMs, splitsFrames, refusal }: ClientView): string {
  return [
    silent && 'Silent',
    repliesToLose > 0 && `${dropsAfterLoss ? 'Drops after losing' : 'Losing'} ${grouped(repliesToLose)}`,
    delayMs > 0 && `${grouped(delayMs)} ms late`,
    splitsFrames && 'Split frames',
    refusal !== null && `Next logon refused (${refusal})`,
  ]
    .filter(Boolean)
    .join(', ');
}

const columns: ColDef<ClientView>[] = [
  { field: 'login', headerName: 'Login', width: 110, cellClass: 'strong' },
  {
    colId: 'state',
    headerName: 'State',
    width: 100,
    valueGetter: ({ data }) => (data?.peer ? 'Connected' : 'Away'),
    cellRenderer: ({ data, value }: { data: ClientView; value: string }) => (
      <Pill tone={data.peer ? 'good' : 'quiet'}>{value}</Pill>
    ),
  },
  { field: 'peer', headerName: 'From', width: 132, cellClass: 'mono' },
  { ...quantityColumn, field: 'lastReceived', headerName: 'Requests', width: 78 },
  { ...quantityColumn, field: 'lastSent', headerName: 'Replies', width: 70 },
  { ...quantityColumn, field: 'queued', headerName: 'Queued', width: 70 },
  {
    colId: 'cancelOnDisconnect',
    headerName: 'On disconnect',
    width: 110,
    initialHide: true,
    valueGetter: ({ data }) => (data?.cancelOnDisconnect ? 'Cancel orders' : 'Keep orders'),
  },
  {
    colId: 'faults',
    headerName: 'Faults',
    initialFlex: 1,
    minWidth: 80,
    cellClass: 'tone-warning',
    valueGetter: ({ data }) => data && faultsText(data),
    tooltipValueGetter: ({ value }) => value,
  },
];

/** A client that is connected is dropped, so that the refusal has a logon to meet. */
function refusals({ login, peer }: ClientView): MenuItem[] {
  const { byId } = protocols[useSimulator.getState().protocol];
  const refuse = async (code: number): Promise<void> => {
    if ((await steer({ kind: 'refuse-logon', login, code })) && peer) await steer({ kind: 'drop', login });
  };
  return Object.entries(byId.get('L.1')?.fields.RejectType?.codes ?? {})
    .filter(([code]) => code !== '0')
    .map(([code, meaning]) => ({ label: `${meaning} (${code})`, run: () => refuse(Number(code)) }));
}

function Faults({ client }: { client: ClientView }): ReactNode {
  const { login, peer, silent, splitsFrames, delayMs } = client;
  const [count, setCount] = useState('');
  const [delay, setDelay] = useState('');
  const nextDelayMs = (): number => (delayMs > 0 ? 0 : (countIn('Delay', delay) ?? USUAL_DELAY_MS));
  return (
    <div className="toolbar faults">
      <Button disabled={!peer} onClick={() => steer({ kind: 'drop', login }, `Dropped ${login}`)}>
        Drop the line
      </Button>
      <Button disabled={!peer} aria-pressed={silent} onClick={() => steer({ kind: 'silence', login, on: !silent })}>
        Go silent
      </Button>
      <span className="joined">
        <Button
          title="The line loses this many more replies and then drops, so only the next logon can fetch them"
          onClick={() => steer(() => ({ kind: 'lose-replies', login, count: countIn('Replies', count), last: true }))}
        >
          Lose last replies
        </Button>
        <SmallInput label="Replies to lose" placeholder="1" value={count} onChange={setCount} width={40} />
      </span>
      <Button onClick={() => steer({ kind: 'skip-sequence', login }, `The next reply to ${login} will skip a number`)}>
        Skip a number
      </Button>
      <span className="joined">
        <Button aria-pressed={delayMs > 0} onClick={() => steer(() => ({ kind: 'delay', login, ms: nextDelayMs() }))}>
          Delay
        </Button>
        <SmallInput
          label="Delay in milliseconds"
          placeholder={`${grouped(USUAL_DELAY_MS)} ms`}
          value={delay}
          onChange={setDelay}
          width={84}
        />
      </span>
      <Button aria-pressed={splitsFrames} onClick={() => steer({ kind: 'split-frames', login, on: !splitsFrames })}>
        Split frames
      </Button>
      <Menu groups={() => [refusals(client)]}>
        <Button>Refuse logon…</Button>
      </Menu>
      <Button onClick={() => openDialog(<SendDialog login={login} />)}>Send a message…</Button>
    </div>
  );
}

export function ClientsPanel({ snapshot }: Watched): ReactNode {
  const [client, grid] = useTarget(clients, snapshot.clients[0]);
  return (
    <div className="panel">
      {client && <Faults client={client} />}
      <DataGrid
        {...grid}
        id="simulator-clients"
        label="Clients"
        columns={columns}
        empty={
          <Empty
            title="No client has logged on today"
            next={`Connect a session to the built-in simulator, or another program to ${snapshot.address}.`}
          />
        }
      />
    </div>
  );
}
