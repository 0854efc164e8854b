import type { ColDef } from 'ag-grid-community';
import { type ReactNode, useState } from 'react';
import { savePreference } from '../engine/preferences';
import { timeColumn } from '../grid/columns';
import { DataGrid } from '../grid/data-grid';
import { selectOrder } from '../shell/selection';
import { Button } from '../ui/button';
import { Checkbox } from '../ui/fields';
import { Empty, Pill } from '../ui/notes';
import { toast } from '../ui/toasts';
import { type Alert, alertKinds, alerts } from './alerts';
import { type Channel, chime, isOn } from './announce';

const tones = { fill: 'good', reject: 'bad', bust: 'warning', line: 'bad', breach: 'bad' } as const;

const columns: ColDef<Alert>[] = [
  { ...timeColumn, field: 'timeUs', initialSort: 'desc' },
  {
    colId: 'kind',
    headerName: 'Alert',
    width: 140,
    valueGetter: ({ data }) => data && alertKinds[data.kind],
    cellRenderer: ({ data }: { data: Alert }) => <Pill tone={tones[data.kind]}>{alertKinds[data.kind]}</Pill>,
  },
  { field: 'session', headerName: 'Session', width: 74, cellClass: 'tone-quiet' },
  { field: 'text', headerName: 'What happened', initialFlex: 1, tooltipField: 'text' },
];

function isTrouble({ kind }: Alert): boolean {
  return kind !== 'fill';
}

function ChannelSwitch({ channel, label }: { channel: Channel; label: string }): ReactNode {
  const [on, setOn] = useState(isOn(channel));
  const change = async (wanted: boolean): Promise<void> => {
    if (wanted && channel === 'notifications' && (await Notification.requestPermission()) !== 'granted') {
      return toast('Notifications are blocked. Allow them in the browser’s or the system’s settings', 'warning');
    }
    if (wanted && channel === 'sound') chime(false);
    savePreference(`alerts.${channel}`, wanted);
    setOn(wanted);
  };
  return <Checkbox label={label} checked={on} onChange={change} />;
}

export function AlertsPanel(): ReactNode {
  const [troubleOnly, setTroubleOnly] = useState(false);
  return (
    <div className="panel">
      <div className="toolbar">
        <Button look="quiet" aria-pressed={!troubleOnly} onClick={() => setTroubleOnly(false)}>
          Everything
        </Button>
        <Button look="quiet" aria-pressed={troubleOnly} onClick={() => setTroubleOnly(true)}>
          Without fills
        </Button>
        <span className="spacer" />
        <ChannelSwitch channel="sound" label="Sound" />
        <ChannelSwitch channel="notifications" label="Desktop notifications" />
      </div>
      <DataGrid
        id="alerts"
        label="Alerts"
        rows={alerts}
        columns={columns}
        filter={troubleOnly ? isTrouble : undefined}
        empty={
          <Empty
            title="No alerts"
            next="Fills, rejects, busts, breaches and disconnections appear here as they happen."
          />
        }
        onSelect={([alert], byUser) => byUser && alert?.orderKey && selectOrder(alert.orderKey)}
      />
    </div>
  );
}
