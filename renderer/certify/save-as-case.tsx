import './certify.css';
import { type ReactNode, useState } from 'react';
import { MOST_MESSAGES_IN_SAVED_CASE } from '#shared/ipc/certify-calls';
import type { Outcome } from '#shared/ipc/contract';
import type { MessageRow } from '#shared/ipc/rows';
import { formatTimeUs } from '#shared/new-york-time';
import { type ProtocolId, protocolIds } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { causeOf, counted } from '#shared/words';
import { call } from '../engine/call';
import { useDesk } from '../engine/desk';
import { FormDialog } from '../support/form-dialog';
import { openDialog } from '../ui/dialog';
import { Checkbox, SelectField, TextField } from '../ui/fields';
import type { MenuItem } from '../ui/menu';
import { toast } from '../ui/toasts';

/** How many of the session's messages are offered on either side of the chosen one. */
const REACH = 40;

interface Offer {
  readonly trace: string;
  readonly chosen: MessageRow;
  /** The rest of a selection of several. Without any, the chosen message brings its order’s. */
  readonly others: readonly MessageRow[];
  /** Oldest first. */
  readonly rows: readonly MessageRow[];
  readonly protocol: ProtocolId;
}

function SaveDialog({ trace, chosen, others, rows, protocol: likeliest }: Offer): ReactNode {
  const [title, setTitle] = useState('');
  const [protocol, setProtocol] = useState(likeliest);
  const isRelated = ({ id, orderKey }: MessageRow): boolean =>
    id === chosen.id ||
    (others.length > 0 ? others.some((other) => other.id === id) : orderKey !== null && orderKey === chosen.orderKey);
  const [ids, setIds] = useState(() => rows.filter(isRelated).map(({ id }) => id));
  const save = async (): Promise<Outcome> => {
    const wanted = rows.filter(({ id }) => ids.includes(id));
    const details = await Promise.all(wanted.map(({ id }) => call('inspectMessage', { trace, id })));
    const messages = details.flatMap((each) =>
      each?.row.direction ? { direction: each.row.direction, hex: each.hex, timeUs: each.row.timeUs } : [],
    );
    const outcome = await call('saveAsCase', { protocol, title, messages });
    if (outcome.path) toast(`Saved as ${outcome.path}`, 'accent');
    return outcome;
  };
  const ready = title.trim() !== '' && ids.length > 0 && ids.length <= MOST_MESSAGES_IN_SAVED_CASE;
  return (
    <FormDialog
      title="Save as a certification case"
      width={620}
      action={`Save ${counted(ids.length, 'message')}`}
      ready={ready}
      onSubmit={save}
    >
      <TextField data-autofocus label="Title" maxLength={200} value={title} onChange={setTitle} />
      <SelectField
        label="Protocol"
        value={protocol}
        choices={protocolIds.map((value) => ({ value, label: protocols[value].name }))}
        onChange={setProtocol}
      />
      <fieldset className="questions offered wide">
        <legend>Requests become steps, and replies what they expect</legend>
        <div>
          {rows.map(({ id, timeUs, direction, type, summary }) => (
            <Checkbox
              key={id}
              label={`${formatTimeUs(timeUs)} ${direction === 'out' ? '→' : '←'} ${type.split(' ')[0]} ${summary}`}
              checked={ids.includes(id)}
              onChange={(checked) => setIds(checked ? [...ids, id] : ids.filter((each) => each !== id))}
            />
          ))}
        </div>
      </fieldset>
    </FormDialog>
  );
}

async function offerFor(trace: string, chosen: MessageRow, others: readonly MessageRow[]): Promise<Offer> {
  const list = { trace, filter: '', routine: false };
  const { throughId } = await call('messagePage', { ...list, start: 0, count: 1 });
  const place = (await call('messagePlace', { ...list, throughId, id: chosen.id })) ?? 0;
  const page = await call('messagePage', {
    ...list,
    throughId,
    start: Math.max(0, place - REACH),
    count: 2 * REACH + 1,
  });
  const life = chosen.orderKey === null ? null : await call('orderLife', { trace, orderKey: chosen.orderKey });
  const found = [...others, ...page.rows, ...(life?.rungs ?? []).map(({ row }) => row)].filter(
    ({ session, seq }) => session === chosen.session && seq !== null,
  );
  const rows = [...new Map(found.map((row) => [row.id, row])).values()].sort((a, b) => a.id - b.id);
  const { hex = '' } = (await call('inspectMessage', { trace, id: chosen.id })) ?? {};
  const session = useDesk.getState().sessions.find(({ settings }) => settings.name === chosen.session);
  const fitting = protocolIds.filter((id) => protocols[id].byTypeCode.has(Number.parseInt(hex.slice(0, 4), 16)));
  return {
    trace,
    chosen,
    others,
    rows,
    protocol: fitting.find((id) => id === session?.settings.protocol) ?? fitting[0] ?? protocolIds[0],
  };
}

/** Offers a message, its order's other messages and those around them as a new case. */
export function saveAsCaseItem(trace: string, chosen: MessageRow, others: readonly MessageRow[] = []): MenuItem {
  const run = (): Promise<void> =>
    offerFor(trace, chosen, others).then(
      (offer) => openDialog(<SaveDialog {...offer} />),
      (error: unknown) => toast(causeOf(error), 'bad'),
    );
  return {
    label: 'Save as a certification case…',
    run,
    disabled: [chosen, ...others].every(({ seq }) => seq === null) || useDesk.getState().status.readOnly !== null,
  };
}
