import { type ReactNode, useRef } from 'react';
import type { MessageDetail } from '#shared/ipc/rows';
import { formatTimeUs } from '#shared/new-york-time';
import { useOrder } from '../engine/desk';
import { useQuery } from '../engine/use-query';
import { useSelection } from '../shell/selection';
import { Button } from '../ui/button';
import { copyText } from '../ui/hand-over';
import { Menu, type MenuItem } from '../ui/menu';
import { Empty } from '../ui/notes';
import { FrameView } from './frame-view';

function copyItems({ row, hex, line, fields }: MessageDetail): MenuItem[][] {
  const rows = fields.map(({ name, raw, meaning }) => `${name.padEnd(27)} ${raw.padEnd(20)} ${meaning}`.trimEnd());
  const text = [`${formatTimeUs(row.timeUs)} ${row.session} ${row.type}: ${row.summary}`, ...rows].join('\n');
  return [
    [
      { label: 'As hex', disabled: !hex, run: () => copyText(hex, 'the bytes') },
      { label: 'As JSON', disabled: !line, run: () => copyText(JSON.stringify(line), 'the message line') },
      { label: 'As text', run: () => copyText(text, 'the message') },
    ],
  ];
}

/** The selected message. With only an order selected, it follows that order's latest. */
export function InspectorPanel(): ReactNode {
  const { messageId, orderKey } = useSelection();
  const order = useOrder(orderKey);
  const id = messageId ?? order?.lastEntryId;
  const answer = useQuery('message', id === undefined ? null : { id });
  // The last message stays up for the moment that the next takes to arrive, so that stepping through does not flicker.
  const shown = useRef(answer);
  if (answer !== undefined || id === undefined) shown.current = answer;
  const detail = shown.current;

  if (!detail) return <Empty title="No message selected" next="Choose a message to see its fields and bytes." />;
  const { row, hex, fields } = detail;
  return (
    <section className="panel inspector" aria-label="Inspector">
      <header>
        <h2>{row.type}</h2>
        {row.direction && <span className="tone-quiet">{hex.length / 2} bytes</span>}
        <span className="spacer" />
        <Menu groups={() => copyItems(detail)}>
          <Button look="quiet">Copy</Button>
        </Menu>
      </header>
      {!row.direction && <p className="inspector-note">{row.summary}</p>}
      <FrameView hex={hex} fields={fields} />
    </section>
  );
}
