import { type ReactNode, useState } from 'react';
import { grouped } from '#shared/decimal';
import type { BreakKind, MarkedBreak } from '#shared/firm-output/reconciliation';
import { type FirmRecord, firmOf, valueIn } from '#shared/firm-output/record';
import { MOST_NOTE_CHARACTERS } from '#shared/ipc/back-office-calls';
import { basisOfReport, type Finding } from '#shared/pillar/pillar-check';
import { counted } from '#shared/words';
import { useReadOnly } from '../engine/desk';
import { useQuery } from '../engine/use-query';
import { Checkbox } from '../ui/fields';
import { Empty, Facts } from '../ui/notes';
import { BreakPill } from './breaks-panel';
import { Evidence, messageEvent, recordEvent } from './evidence';
import { SeverityPill } from './pillar-panel';
import { breaks, mark, resultOf, useBackOffice } from './store';

const fillFields = ['LastShares', 'LastPrice', 'ExecQty', 'ExecutionPrice'];

/** By their names on either side. */
const fieldsAtIssue: Partial<Record<BreakKind, readonly string[]>> = {
  price: ['LastPrice', 'ExecutionPrice', 'Price'],
  quantity: ['LastShares', 'ExecQty', 'OrderQty'],
  side: ['Side'],
  status: ['InformationCode', 'CancelReasonCode'],
  bust: fillFields,
  'fill-only-here': fillFields,
  'fill-only-at-exchange': fillFields,
};

function useLife(firm: string, clOrdId: string): FirmRecord[] | undefined {
  const isRead = useBackOffice(({ reading }) => reading.state === 'done');
  return useQuery('firmOrderLife', isRead ? { firm, clOrdId } : null);
}

function BreakDetails({ found }: { found: MarkedBreak }): ReactNode {
  const { id, kind, note } = found;
  const messages = useQuery('breakMessages', { breakId: id });
  const life = useLife(found.firm, found.clOrdId);
  const readOnly = useReadOnly();
  const [typed, setTyped] = useState<string>();
  const saveNote = (): void => {
    if (typed !== undefined && typed !== note) void mark(id, { note: typed });
    setTyped(undefined);
  };
  return (
    <>
      <header className="toolbar">
        <BreakPill data={found} />
        <h2>{found.detail}.</h2>
        <input
          className="input note"
          aria-label="Note"
          placeholder="Add a note"
          maxLength={MOST_NOTE_CHARACTERS}
          disabled={readOnly}
          value={typed ?? note}
          onChange={({ target }) => setTyped(target.value)}
          onBlur={saveNote}
          onKeyDown={({ key }) => key === 'Enter' && saveNote()}
        />
        <Checkbox
          label="Resolved"
          checked={found.resolved}
          disabled={readOnly}
          onChange={(resolved) => mark(id, { resolved })}
        />
      </header>
      <div className="sides">
        <Evidence
          title="Our messages"
          events={messages?.map(messageEvent)}
          cited={found.entryIds}
          lit={fieldsAtIssue[kind]}
          none="We have no message about this order."
        />
        <Evidence
          title="NYSE’s records"
          events={life?.map(recordEvent)}
          cited={found.lines}
          lit={fieldsAtIssue[kind]}
          none="The file has no record of this order."
        />
      </div>
    </>
  );
}

function RecordDetails({ record }: { record: FirmRecord }): ReactNode {
  const clOrdId = valueIn(record, 'ClientOrderID');
  const life = useLife(firmOf(record), clOrdId) ?? [];
  const records = life.some(({ line }) => line === record.line) ? life : [...life, record];
  return (
    <Evidence
      title={clOrdId ? `The life of ${clOrdId}` : 'Record'}
      events={records.map(recordEvent)}
      cited={[record.line]}
      none=""
    />
  );
}

function FindingDetails({ finding }: { finding: Finding }): ReactNode {
  const { title, count, change, remedy, reasons, moreReasons, examples, rule } = finding;
  return (
    <>
      <header className="toolbar">
        <SeverityPill data={finding} />
        <h2>{title}</h2>
        <span className="tone-quiet">{counted(count, 'message')}</span>
      </header>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls has to be reachable by keyboard. */}
      <div className="scrolls finding" tabIndex={0}>
        <Facts
          facts={{
            'On Pillar': change,
            Remedy: remedy,
            'In this flow': (
              <ul>
                {reasons.map((each) => (
                  <li key={each.reason}>
                    {each.reason} <span className="tone-quiet">× {grouped(each.count)}</span>
                  </li>
                ))}
                {moreReasons > 0 && <li className="tone-quiet">and {grouped(moreReasons)} more</li>}
              </ul>
            ),
            Examples: <span className="mono">{examples.join(', ')}</span>,
            Rule: <span className="mono">{rule}</span>,
            Basis: <span className="tone-quiet">{basisOfReport}</span>,
          }}
        />
      </div>
    </>
  );
}

/** Follows whichever break, record or finding was chosen last. */
export function DetailsPanel(): ReactNode {
  const selected = useBackOffice((view) => view.selected);
  const found = useBackOffice(() => (selected?.kind === 'break' ? breaks.get(selected.id) : undefined));
  const finding = useBackOffice(({ pillar }) =>
    resultOf(pillar)?.findings.find(({ rule }) => selected?.kind === 'finding' && rule === selected.rule),
  );
  const record = selected?.kind === 'record' ? selected.record : undefined;
  if (!found && !finding && !record)
    return (
      <Empty
        title="Nothing selected"
        next="Choose a break to see both sides, a record to see its order’s life, or a finding."
      />
    );
  return (
    <section className="panel details" aria-label="Selection">
      {found && <BreakDetails key={found.id} found={found} />}
      {record && <RecordDetails key={record.line} record={record} />}
      {finding && <FindingDetails finding={finding} />}
    </section>
  );
}
