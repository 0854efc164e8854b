import './support.css';
import { CircleAlert, TriangleAlert } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { grouped } from '#shared/decimal';
import type { Finding, MessageLink } from '#shared/findings';
import { shortOrderId } from '#shared/orders/short-order-id';
import { counted } from '#shared/words';
import { useReadOnly } from '../engine/desk';
import { useQuery } from '../engine/use-query';
import { timeText } from '../messages/message-columns';
import { useTrace } from '../messages/trace';
import { Button } from '../ui/button';
import { openDialog } from '../ui/dialog';
import { Callout, Empty } from '../ui/notes';
import { IncidentDialog } from './incident-dialog';
import { useIsLive, useTraceRow } from './open-trace';
import { showMessage } from './show-message';
import { useRevision, useSecond } from './use-revision';

const MOST_SHOWN = 300;

/** The figures in its summary change as it is counted up, so they are no part of its key. */
function keyOf({ kind, session, timeUs, messages, summary }: Finding): string {
  return [
    kind,
    session,
    timeUs,
    messages[0]?.entryId,
    messages.length > 0 ? summary.replace(/[\d,]+( \w+)?/g, '') : summary,
  ].join();
}

function Link({ link: { entryId, timeUs, direction, type, seq, clOrdId } }: { link: MessageLink }): ReactNode {
  const trace = useTrace();
  const chosen = trace.useSelection(({ messageId }) => messageId === entryId);
  return (
    <button
      type="button"
      className="pick mono"
      aria-current={chosen}
      onClick={() => showMessage(trace, entryId, 'messages')}
    >
      {timeText(timeUs)} {direction === 'out' ? '→' : '←'} {type} {shortOrderId(clOrdId) || `#${seq}`}
    </button>
  );
}

function FindingItem({ finding, open, onOpen }: { finding: Finding; open: boolean; onOpen: () => void }): ReactNode {
  const trace = useTrace();
  const { severity, summary, session, timeUs, messages } = finding;
  const Icon = severity === 'error' ? CircleAlert : TriangleAlert;
  const revealing = messages.find((link) => link.timeUs === timeUs) ?? messages[0];
  const aboutOrders = finding.kind !== 'sequence-gap' && finding.kind !== 'duplicate';
  const choose = (): void => {
    onOpen();
    if (revealing && !open) void showMessage(trace, revealing.entryId, aboutOrders ? 'ladder' : 'messages');
  };
  return (
    <li>
      <button type="button" className="pick" aria-expanded={open} onClick={choose}>
        <Icon role="img" aria-label={severity} className={severity === 'error' ? 'tone-bad' : 'tone-warning'} />
        <span>
          {summary}
          <small>{[timeUs > 0 && `At ${timeText(timeUs)}`, session].filter(Boolean).join(' · ')}</small>
        </span>
      </button>
      {open && (
        <div className="finding-links">
          {[...new Map(messages.map((link) => [link.entryId, link])).values()].map((link) => (
            <Link key={link.entryId} link={link} />
          ))}
        </div>
      )}
    </li>
  );
}

export function FindingsPanel(): ReactNode {
  const trace = useTrace();
  const row = useTraceRow(trace.id);
  const readOnly = useReadOnly();
  const [openKey, setOpenKey] = useState<string>();
  const [live, second, revision] = [useIsLive(trace.id), useSecond(), useRevision(trace)];
  const findings = useQuery('findings', { trace: trace.id }, live ? second : revision) ?? [];
  const behind = trace.useProgress(({ appliedId, lastEntryId }) => lastEntryId - appliedId > 1000);
  const hasEntries = trace.useProgress(({ lastEntryId }) => lastEntryId > 0);
  const unfinished = behind || row?.state === 'reading';
  const errors = findings.filter(({ severity }) => severity === 'error');
  const warnings = findings.filter(({ severity }) => severity === 'warning');
  const tally = `${counted(errors.length, 'error')}, ${counted(warnings.length, 'warning')}${unfinished ? ' so far' : ''}`;
  const notes = row?.notes ?? [];

  return (
    <section className="panel" aria-label="Findings">
      <div className="toolbar">
        <span className="tone-quiet">{tally}</span>
        <span className="spacer" />
        <Button
          disabled={readOnly || !hasEntries || row?.state === 'reading'}
          title="Save the traffic, its findings and the settings as an incident bundle"
          onClick={() => openDialog(<IncidentDialog trace={trace.id} />)}
        >
          Bundle…
        </Button>
      </div>
      {findings.length + notes.length === 0 ? (
        <Empty
          title={unfinished ? 'Nothing wrong so far' : 'Nothing wrong found'}
          next="Gaps, unanswered requests, rejects and slow replies appear here."
        />
      ) : (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls has to be reachable by keyboard.
        <div className="scrolls findings" tabIndex={0}>
          {[...new Set(notes)].map((note) => (
            <Callout key={note} tone={row?.state === 'failed' ? 'bad' : 'warning'}>
              {note}
            </Callout>
          ))}
          <ul className="picks">
            {[...errors, ...warnings].slice(0, MOST_SHOWN).map((finding) => {
              const key = keyOf(finding);
              const open = openKey === key;
              return <FindingItem key={key} {...{ finding, open }} onOpen={() => setOpenKey(open ? undefined : key)} />;
            })}
          </ul>
          {findings.length > MOST_SHOWN && (
            <Callout tone="plain">{grouped(findings.length - MOST_SHOWN)} more are listed in the bundle.</Callout>
          )}
        </div>
      )}
    </section>
  );
}
