import './support.css';
import { Activity, FileText, type LucideIcon, Radio, Trash2 } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { DESK_TRACE, type TraceRow } from '#shared/ipc/support-rows';
import { counted } from '#shared/words';
import { act } from '../engine/act';
import { call } from '../engine/call';
import { useDesk, useReadOnly } from '../engine/desk';
import { Button, IconButton } from '../ui/button';
import { confirm, openDialog } from '../ui/dialog';
import { cancelCapture, openCapture } from './open-capture';
import { listTraces, openTrace, useSupport } from './open-trace';
import { PasteDialog, TapDialog } from './trace-dialogs';

function stateWords({ kind, state, fraction = 0, address, notes }: TraceRow): string {
  switch (state) {
    case 'reading':
      return `Reading, ${Math.floor(fraction * 100)}%`;
    case 'listening':
      return address ? `Listening on ${address}` : 'Live, run elsewhere';
    case 'done':
      return kind === 'tap' ? 'Stopped' : notes.length > 0 ? `Read, with ${counted(notes.length, 'note')}` : 'Read';
    case 'canceled':
      return 'Read in part';
    case 'failed':
      return 'Failed';
  }
}

async function stopTap({ id, name }: TraceRow): Promise<void> {
  const body = (
    <p>Every connection through it is cut, and the gateway may then cancel that program’s resting orders.</p>
  );
  if (await confirm({ title: `Stop the ${name.replace('Tap', 'tap')}?`, body, action: 'Stop the tap' })) {
    await act(call('stopTap', { trace: id }));
  }
}

async function remove({ id, name }: TraceRow): Promise<void> {
  const body = <p>Buttonwood’s copy is deleted. The file that it came from is not touched.</p>;
  if (!(await confirm({ title: `Remove ${name}?`, body, action: 'Remove' }))) return;
  if (useSupport.getState().trace.id === id) openTrace(DESK_TRACE);
  await act(call('removeCapture', { trace: id }));
  await listTraces();
}

function RowAction({ row }: { row: TraceRow }): ReactNode {
  if (row.state === 'reading') return <Button onClick={() => cancelCapture(row.id)}>Cancel</Button>;
  if (row.address) return <Button onClick={() => stopTap(row)}>Stop</Button>;
  return (
    row.kind === 'capture' && <IconButton icon={Trash2} label={`Remove ${row.name}`} onClick={() => remove(row)} />
  );
}

interface ItemProps {
  readonly id: string;
  readonly icon: LucideIcon;
  readonly name: string;
  readonly words: string;
  readonly row?: TraceRow;
}

function Item({ id, icon: Icon, name, words, row }: ItemProps): ReactNode {
  const trace = useSupport((support) => support.trace);
  const chosen = trace.id === id;
  // The messages are all there before the orders and findings are.
  const examined = trace.useProgress(({ appliedId, lastEntryId }) =>
    chosen && row?.state === 'done' && appliedId < lastEntryId
      ? Math.floor((100 * appliedId) / lastEntryId) / 100
      : undefined,
  );
  const fraction = row?.fraction ?? examined;
  const tone = row?.state === 'failed' ? 'tone-bad' : row?.state === 'listening' ? 'tone-good' : 'tone-quiet';
  return (
    <li className="trace" data-chosen={chosen}>
      <button type="button" className="pick" aria-current={chosen} title={name} onClick={() => openTrace(id)}>
        <Icon aria-hidden className={tone} />
        <span>
          {name}
          <small>{examined === undefined ? words : `Examining, ${Math.round(examined * 100)}%`}</small>
        </span>
      </button>
      {row && <RowAction row={row} />}
      {fraction !== undefined && <progress aria-label={`Reading ${name}`} value={fraction} />}
    </li>
  );
}

/** What there is to look into: this desk, the taps and the captures. */
export function TracesPanel(): ReactNode {
  const chooser = useRef<HTMLInputElement>(null);
  const rows = useSupport((support) => support.rows);
  const sessions = useDesk((desk) => desk.sessions.length);
  const readOnly = useReadOnly();
  return (
    <section className="panel" aria-label="Traffic">
      <div className="toolbar">
        <Button onClick={() => chooser.current?.click()}>Open…</Button>
        <Button onClick={() => openDialog(<PasteDialog />)}>Paste hex…</Button>
        <Button disabled={readOnly} onClick={() => openDialog(<TapDialog />)}>
          Tap…
        </Button>
        <input
          ref={chooser}
          type="file"
          hidden
          aria-label="Capture file"
          onChange={({ target }) => {
            for (const file of target.files ?? []) void openCapture(file);
            target.value = '';
          }}
        />
      </div>
      <div className="scrolls">
        <ul className="picks">
          <Item id={DESK_TRACE} icon={Activity} name="This desk" words={`Live, ${counted(sessions, 'session')}`} />
          {rows.map((row) => (
            <Item
              key={row.id}
              {...{ row }}
              id={row.id}
              name={row.name}
              icon={row.kind === 'tap' ? Radio : FileText}
              words={stateWords(row)}
            />
          ))}
        </ul>
        {rows.length === 0 && (
          <p className="drop-hint tone-quiet">
            Drop a pcap, pcapng or hex dump anywhere in this window, gzipped or not.
          </p>
        )}
      </div>
    </section>
  );
}
