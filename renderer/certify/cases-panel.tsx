import { ChevronDown, X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react';
import { type EvidenceName, evidenceNames, ORIGIN_OF_CASES } from '#shared/certification/report-words';
import { type RunHead, runKindWords, tallyOf, tallyWords } from '#shared/certification/run';
import type { CaseRow } from '#shared/ipc/certify-calls';
import { protocols } from '#shared/protocol/protocols';
import { causeOf, counted } from '#shared/words';
import { call } from '../engine/call';
import { showPanel } from '../shell/navigation';
import { Button, IconButton } from '../ui/button';
import { saveFile } from '../ui/hand-over';
import { Menu } from '../ui/menu';
import { Callout, Empty } from '../ui/notes';
import { toast } from '../ui/toasts';
import { chooseCase, isEngaged, matchingCases, openRun, perform, useCertify } from './store';
import { TallyBar, VerdictIcon } from './verdict';

async function saveEvidence(name: EvidenceName): Promise<void> {
  try {
    const file = await call('certifyEvidence', { name });
    if (file)
      saveFile(
        name,
        Uint8Array.from(atob(file.base64), (byte) => byte.charCodeAt(0)),
        'application/octet-stream',
      );
  } catch (error) {
    toast(causeOf(error), 'bad');
  }
}

function RunHeader({ run }: { run: RunHead }): ReactNode {
  const state = useCertify((certify) => certify.state);
  const { cases, busy, listening, faults, trouble } = state;
  const tally = tallyOf(cases.map(({ verdict }) => verdict));
  const where = run.kind === 'gateway' ? `on ${run.sessions.us}` : `of ${protocols[run.protocol].name}`;
  const otherFiles = evidenceNames.slice(1).map((name) => ({ label: `Save ${name}`, run: () => saveEvidence(name) }));
  return (
    <header className="run-header">
      <div className="row">
        <h2>
          {runKindWords[run.kind]} {run.kind !== 'client' && where}
        </h2>
        <span className="spacer" />
        <IconButton icon={X} label="Close the run" disabled={isEngaged(state)} onClick={() => openRun(null)} />
      </div>
      <TallyBar tally={tally} />
      <output aria-label="Tally">
        {run.kind === 'client' ? `${tally.passed} of ${cases.length} ticked` : tallyWords(tally)}
      </output>
      {listening && (
        <Callout tone="accent">
          Listening on <span className="mono">{listening}</span>
        </Callout>
      )}
      {faults.length > 0 && (
        <Callout tone="bad" actions={<Button onClick={() => showPanel('certify-faults')}>Show</Button>}>
          The client has {counted(faults.length, 'fault')}
        </Callout>
      )}
      {trouble && <Callout tone="bad">{trouble}</Callout>}
      <div className="row">
        <Button onClick={() => saveEvidence('report.html')}>Save report</Button>
        <Menu groups={() => [otherFiles]}>
          <Button>
            More <ChevronDown aria-hidden />
          </Button>
        </Menu>
        <span className="spacer" />
        {(busy || listening) && <Button onClick={() => perform(call('stopCertifying', {}))}>Stop</Button>}
      </div>
    </header>
  );
}

function CaseList({ rows, withVerdicts }: { rows: readonly CaseRow[]; withVerdicts: boolean }): ReactNode {
  const caseId = useCertify((certify) => certify.caseId);
  const list = useRef<HTMLDivElement>(null);
  const topics = [...new Set(rows.map(({ topic }) => topic))].map((topic) => ({
    topic,
    cases: rows.filter((row) => row.topic === topic),
  }));
  const ids = topics.flatMap(({ cases }) => cases.map(({ id }) => id));

  useEffect(() => {
    if (caseId !== null) list.current?.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: 'nearest' });
  }, [caseId]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const at = ids.indexOf(caseId ?? '');
    const next = ids[{ ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: ids.length - 1 }[event.key] ?? -1];
    if (next === undefined) return;
    event.preventDefault();
    chooseCase(next);
  };
  const choose = (id: string): void => {
    chooseCase(id);
    showPanel('certify-steps');
  };
  return (
    <div
      ref={list}
      className="scrolls case-list"
      role="listbox"
      aria-label="Cases"
      aria-activedescendant={ids.includes(caseId ?? '') ? `case-${caseId}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      {topics.map(({ topic, cases }) => (
        // biome-ignore lint/a11y/useSemanticElements: a listbox groups its options by this role, and a fieldset is no such group.
        <div key={topic} role="group" aria-label={topic}>
          <div className="case-topic" aria-hidden>
            {topic}
          </div>
          {cases.map(({ id, title, verdict, attemptCount }) => (
            <div
              key={id}
              id={`case-${id}`}
              role="option"
              tabIndex={-1}
              aria-selected={id === caseId}
              onPointerDown={() => choose(id)}
            >
              {withVerdicts && <VerdictIcon verdict={verdict} />}
              <span className="spacer">{title}</span>
              {attemptCount > 1 && (
                <span className="tone-quiet" title={counted(attemptCount, 'attempt')}>
                  ×{attemptCount}
                </span>
              )}
            </div>
          ))}
        </div>
      ))}
    </div>
  );
}

export function CasesPanel(): ReactNode {
  const { state, answers, catalog } = useCertify();
  const matching = matchingCases({ answers, catalog }).map((each) => ({
    ...each,
    verdict: 'not-run' as const,
    attemptCount: 0,
  }));
  const rows = state.run ? state.cases : matching;
  if (!state.run && !catalog) return null;
  if (rows.length === 0) return <Empty title="No case matches" next="Tick more of what the firm will use." />;
  return (
    <section className="panel" aria-label="Cases of the plan">
      {state.run ? (
        <RunHeader run={state.run} />
      ) : (
        <header className="run-header">
          <h2>
            {rows.length} of {counted(catalog?.cases.length ?? 0, 'case')} match
          </h2>
          <p className="tone-quiet small">{ORIGIN_OF_CASES}</p>
        </header>
      )}
      <CaseList rows={rows} withVerdicts={state.run !== null} />
    </section>
  );
}
