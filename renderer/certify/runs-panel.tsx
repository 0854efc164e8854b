import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { runKindWords, tallyWords } from '#shared/certification/run';
import type { KeptRun } from '#shared/ipc/certify-calls';
import { formatWhen } from '#shared/new-york-time';
import { protocols } from '#shared/protocol/protocols';
import { call } from '../engine/call';
import { useReadOnly } from '../engine/desk';
import { useQuery } from '../engine/use-query';
import { showPanel } from '../shell/navigation';
import { Button, IconButton } from '../ui/button';
import { confirm } from '../ui/dialog';
import { Empty, Pill } from '../ui/notes';
import { isEngaged, openRun, perform, useCertify } from './store';
import { TallyBar } from './verdict';

async function remove({ id, kind, startedMs }: KeptRun): Promise<void> {
  const body = (
    <p>
      The {runKindWords[kind].toLowerCase()} run of {formatWhen(startedMs)} goes for good. Reports that you have saved
      stay.
    </p>
  );
  if (await confirm({ title: 'Delete this run?', body, action: 'Delete the run' }))
    await perform(call('removeCertifyRun', { runId: id }));
}

export function RunsPanel(): ReactNode {
  const state = useCertify((certify) => certify.state);
  const kept = useQuery('certifyRuns', {}, state.busy ? state.run?.id : state.revision);
  const readOnly = useReadOnly();
  if (!kept) return null;
  if (kept.failure) return <Empty title="The kept runs cannot be read" next={kept.failure} />;
  if (kept.runs.length === 0)
    return <Empty title="No runs yet" next="Every rehearsal and walkthrough is kept here, to resume or report on." />;
  const rowOf = (run: KeptRun): ReactNode => {
    const { id, kind, tally, sessions } = run;
    const isOpen = id === state.run?.id;
    const canResume = kind !== 'client' && !readOnly && tally['not-run'] + tally.unfinished > 0;
    return (
      <tr key={id}>
        <td className="mono">{formatWhen(run.startedMs).slice(0, 16)}</td>
        <td>
          {runKindWords[kind]}
          {sessions.us && ` on ${sessions.us}`}
          <div className="tone-quiet small">
            {protocols[run.protocol].name} · {run.tester}
          </div>
        </td>
        <td>
          <TallyBar tally={tally} />
          <div className="tone-quiet small">{tallyWords(tally)}</div>
        </td>
        <td className="right">
          {isOpen ? (
            <Pill tone="accent">Showing</Pill>
          ) : (
            <Button disabled={isEngaged(state)} onClick={async () => (await openRun(id)) && showPanel('certify-steps')}>
              {canResume ? 'Resume' : 'Open'}
            </Button>
          )}
          <IconButton
            icon={Trash2}
            label="Delete the run"
            disabled={readOnly || (isOpen && isEngaged(state))}
            onClick={() => remove(run)}
          />
        </td>
      </tr>
    );
  };
  return (
    <section className="panel" aria-label="Kept runs">
      <div className="scrolls">
        <table className="table kept-runs">
          <thead>
            <tr>
              <th>Started ET</th>
              <th>Run</th>
              <th>Result</th>
              <th>
                <span className="visually-hidden">Actions</span>
              </th>
            </tr>
          </thead>
          <tbody>{kept.runs.map(rowOf)}</tbody>
        </table>
      </div>
    </section>
  );
}
