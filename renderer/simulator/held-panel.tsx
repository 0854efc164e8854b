import type { ColDef } from 'ag-grid-community';
import { type ReactNode, useState } from 'react';
import { protocols } from '#shared/protocol/protocols';
import type { HeldView } from '#shared/simulator/snapshot';
import { DataGrid } from '../grid/data-grid';
import { Button } from '../ui/button';
import { openDialog } from '../ui/dialog';
import { SelectField, TextField } from '../ui/fields';
import type { MenuItem } from '../ui/menu';
import { Empty, Pill } from '../ui/notes';
import { marketTimeColumn } from './columns';
import { ControlDialog } from './control-dialog';
import { useFillTerms } from './small-input';
import { steer } from './steer';
import { heldRequests, useSimulator } from './store';
import { useTarget } from './use-target';
import type { Watched } from './watching';

const MOST_TEXT_CHARACTERS = 40;

const columns: ColDef<HeldView>[] = [
  { ...marketTimeColumn, field: 'timeMs' },
  { field: 'login', headerName: 'Login', width: 90 },
  { field: 'type', headerName: 'Type', width: 56, cellClass: 'mono' },
  { field: 'summary', headerName: 'Request', initialFlex: 1, minWidth: 120, tooltipField: 'summary' },
  {
    colId: 'state',
    headerName: 'State',
    width: 88,
    valueGetter: ({ data }) => (data?.pended ? 'Pending' : 'Held'),
    cellRenderer: ({ data, value }: { data: HeldView; value: string }) => (
      <Pill tone={data.pended ? 'warning' : 'accent'}>{value}</Pill>
    ),
  },
];

function RejectDialog({ request }: { request: HeldView }): ReactNode {
  const { byId } = protocols[useSimulator((state) => state.protocol)];
  // Only the verbose report of UGW has a reason for a risk breach.
  const reasons = {
    ...byId.get('2.2')?.fields.OrderRejectReason?.codes,
    ...byId.get('8.1')?.fields.RejectReason?.codes,
  };
  const choices = Object.entries(reasons).map(([value, meaning]) => ({ value, label: `${meaning} (${value})` }));
  const [code, setCode] = useState(choices[0]?.value ?? '0');
  const [text, setText] = useState('');
  return (
    <ControlDialog
      title="Reject with a reason"
      action="Reject"
      read={() => ({
        kind: 'answer',
        request: request.id,
        with: 'reject',
        code: Number(code),
        text: text || undefined,
      })}
    >
      <p className="wide">{request.summary}</p>
      <SelectField label="Reason" wide value={code} choices={choices} onChange={setCode} data-autofocus />
      <TextField label="Text" wide maxLength={MOST_TEXT_CHARACTERS} value={text} onChange={setText} />
    </ControlDialog>
  );
}

export function HeldPanel({ snapshot: { held, manual } }: Watched): ReactNode {
  const [request, grid] = useTarget(heldRequests, held.find(({ pended }) => !pended) ?? held[0]);
  const [readTerms, termInputs] = useFillTerms();
  const answer = (label: string, how: 'ack' | 'fill' | 'reject' | 'pending', possible = true): MenuItem => ({
    label,
    disabled: !request || !possible,
    run: () => steer(() => ({ kind: 'answer', request: request?.id, with: how, ...(how === 'fill' && readTerms()) })),
  });
  const ack = { ...answer('Ack', 'ack'), shortcut: 'Enter' };
  const fill = answer('Fill', 'fill', request?.fillable);
  const others = [
    { ...answer('Reject', 'reject'), shortcut: 'Del' },
    { label: 'Reject with…', disabled: !request, run: () => request && openDialog(<RejectDialog request={request} />) },
    answer('Leave pending', 'pending', !request?.pended),
  ];
  const button = ({ label, disabled, run }: MenuItem): ReactNode => (
    <Button key={label} disabled={disabled} onClick={run}>
      {label}
    </Button>
  );
  return (
    <div className="panel">
      <div className="toolbar">
        {button(ack)}
        <span className="joined">
          {button(fill)}
          {termInputs}
        </span>
        {others.map(button)}
      </div>
      <DataGrid
        {...grid}
        id="simulator-held"
        label="Held requests"
        columns={columns}
        actions={() => [ack, fill, ...others]}
        empty={
          manual ? (
            <Empty title="No request is held" next="Send an order from Trade, and answer it here." />
          ) : (
            <Empty title="Requests are answered at once" next="Choose Manual mode to answer each one yourself." />
          )
        }
      />
    </div>
  );
}
