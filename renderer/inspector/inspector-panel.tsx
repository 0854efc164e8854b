import { type ReactNode, useRef, useState } from 'react';
import type { MessageDetail } from '#shared/ipc/rows';
import { formatTimeUs } from '#shared/new-york-time';
import { pillarCodesOf } from '#shared/pillar/liquidity';
import { saveAsCaseItem } from '../certify/save-as-case';
import { useDesk } from '../engine/desk';
import { useQuery } from '../engine/use-query';
import { useTrace } from '../messages/trace';
import { Button } from '../ui/button';
import { copyText } from '../ui/hand-over';
import { Menu, type MenuItem } from '../ui/menu';
import { Empty, Pill } from '../ui/notes';
import { Comparison } from './comparison';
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

function PillarCodes({ detail: { line } }: { detail: MessageDetail }): ReactNode {
  const codes = line ? pillarCodesOf(line) : [];
  if (codes.length === 0) return null;
  return (
    <p className="pillar-codes">
      <span className="tone-quiet">On Pillar, {codes.length > 1 ? 'one of' : 'liquidity'}</span>
      {codes.map(({ code, meaning }) => (
        <Pill key={code} tone="plain" title={meaning}>
          {code}
        </Pill>
      ))}
    </p>
  );
}

/** The selected message. With only an order selected, it follows that order's latest. */
export function InspectorPanel(): ReactNode {
  const trace = useTrace();
  const { messageId, orderKey } = trace.useSelection();
  const latestId = useDesk(() => trace.orders.get(orderKey)?.lastEntryId);
  const id = messageId ?? latestId;
  const answer = useQuery('inspectMessage', id === undefined ? null : { trace: trace.id, id });
  const [kept, setKept] = useState<MessageDetail>();
  // The last message stays up for the moment that the next takes to arrive, so that stepping through does not flicker.
  const shown = useRef(answer);
  if (answer !== undefined || id === undefined) shown.current = answer;
  const detail = shown.current;

  if (!detail) return <Empty title="No message selected" next="Choose a message to see its fields and bytes." />;
  const { row, hex, fields, breaches } = detail;
  const comparing = kept && kept.row.id !== row.id && fields.length > 0;
  return (
    <section className="panel inspector" aria-label="Inspector">
      <header>
        <h2>{row.type}</h2>
        {row.direction && <span className="tone-quiet">{hex.length / 2} bytes</span>}
        <span className="spacer" />
        <Button
          look="quiet"
          aria-pressed={kept !== undefined}
          disabled={!kept && fields.length === 0}
          title="Keep this message, and choose another to set beside it"
          onClick={() => setKept(kept ? undefined : detail)}
        >
          Compare
        </Button>
        <Menu groups={() => [...copyItems(detail), [saveAsCaseItem(trace.id, row)]]}>
          <Button look="quiet">Copy</Button>
        </Menu>
      </header>
      {!row.direction && <p className="inspector-note">{row.summary}</p>}
      {kept?.row.id === row.id && <p className="inspector-note tone-accent">Choose another message to compare with.</p>}
      {!comparing && <PillarCodes detail={detail} />}
      {comparing ? <Comparison kept={kept} chosen={detail} /> : <FrameView {...{ hex, fields, breaches }} />}
    </section>
  );
}
