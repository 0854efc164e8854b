import type { ReactNode } from 'react';
import { grouped } from '#shared/decimal';
import { parseFileName } from '#shared/firm-output/file-name';
import { flawsOf, type Reading, skippedIn } from '#shared/firm-output/reading';
import { describeApart, doubtOf, verdictOf } from '#shared/firm-output/reconciliation';
import type { ReconciliationSummary } from '#shared/ipc/back-office-calls';
import { headlineOf, type PillarReport } from '#shared/pillar/pillar-check';
import { counted } from '#shared/words';
import { showPanel } from '../shell/navigation';
import { Button } from '../ui/button';
import { Callout, Facts } from '../ui/notes';
import { JobNote } from './job-notes';
import { breaks, useBackOffice } from './store';

function Show({ panel, what }: { panel: string; what: string }): ReactNode {
  return (
    <Button look="quiet" aria-label={`Show ${what}`} onClick={() => showPanel(panel)}>
      Show
    </Button>
  );
}

function Notes({ notes }: { notes: readonly string[] }): ReactNode {
  return notes.map((note) => (
    <p key={note} className="tone-quiet">
      {note}.
    </p>
  ));
}

function Verdict({ summary }: { summary: ReconciliationSummary }): ReactNode {
  const { breakCount, remarkCount } = summary;
  const resolved = useBackOffice(() => breaks.all().filter((each) => each.resolved).length);
  const tone = breakCount === 0 && !doubtOf(summary) ? 'good' : resolved < breakCount ? 'bad' : 'warning';
  const apart = describeApart(summary.apart);
  return (
    <>
      <Callout tone={tone} actions={breakCount > 0 && <Show panel="breaks" what="the breaks" />}>
        <b>{verdictOf(breakCount, summary)}</b>
        {resolved > 0 && `, ${grouped(resolved)} resolved`}
      </Callout>
      <Facts
        facts={{
          Orders: `${grouped(summary.matchedOrders)} of ${grouped(summary.orders)} agree`,
          Fills: `${grouped(summary.matchedFills)} of ${grouped(summary.fills)} agree`,
          Warnings: remarkCount > 0 && grouped(remarkCount),
          Day: summary.day,
          Against: summary.against,
          Apart: apart,
        }}
      />
      <Notes notes={summary.notices} />
    </>
  );
}

function FileFacts({ name, reading }: { name: string; reading: Reading }): ReactNode {
  const { firm, day, version } = parseFileName(name);
  const named = [firm && `Firm ${firm}`, day, version && `version ${version}`].filter(Boolean).join(', ');
  return (
    <>
      {flawsOf(reading).map((flaw) => (
        <Callout
          key={flaw}
          tone="warning"
          actions={flaw !== reading.cutShort && <Show panel="warnings" what="the rows" />}
        >
          {flaw}.
        </Callout>
      ))}
      <Facts facts={{ Records: grouped(reading.records), Named: named }} />
      <Notes notes={skippedIn(reading)} />
    </>
  );
}

function PillarVerdict({ report }: { report: PillarReport }): ReactNode {
  const breaking = report.findings.some(({ severity }) => severity === 'breaks');
  return (
    <>
      <Callout tone={breaking ? 'warning' : 'accent'} actions={<Show panel="pillar" what="the Pillar report" />}>
        {headlineOf(report)}
      </Callout>
      <Notes
        notes={[`${counted(report.requests, 'request')} on ${report.day} in ${report.source}`, ...report.notices]}
      />
    </>
  );
}

export function DayResults(): ReactNode {
  const { fileName, reading, reconciliation, pillar } = useBackOffice();
  // One cause often stops two jobs, and is said once.
  const repeats = (job: typeof reading | typeof pillar): boolean =>
    job.state === 'failed' && reconciliation.state === 'failed' && job.error === reconciliation.error;
  return (
    <>
      {reconciliation.state !== 'idle' && (
        <section aria-label="Reconciliation">
          <h2>Reconciliation</h2>
          {reconciliation.state === 'done' ? (
            <Verdict summary={reconciliation.result} />
          ) : (
            <JobNote job={reconciliation} doing="Reconciling" />
          )}
        </section>
      )}
      {reading.state !== 'idle' && !repeats(reading) && (
        <section aria-label="File">
          <h2>File</h2>
          {reading.state === 'done' ? (
            <FileFacts name={fileName ?? ''} reading={reading.result} />
          ) : (
            <JobNote job={reading} doing="Reading" />
          )}
        </section>
      )}
      {pillar.state !== 'idle' && !repeats(pillar) && (
        <section aria-label="On Pillar Gateway">
          <h2>On Pillar Gateway</h2>
          {pillar.state === 'done' ? (
            <PillarVerdict report={pillar.result} />
          ) : (
            <JobNote job={pillar} doing="Checking" />
          )}
        </section>
      )}
    </>
  );
}
