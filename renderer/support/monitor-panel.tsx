import './monitor.css';
import './support.css';
import { type ReactNode, useState } from 'react';
import { grouped } from '#shared/decimal';
import { type SessionRow, sessionStateWords } from '#shared/ipc/rows';
import { DESK_TRACE, type LineReport, type SideActivity } from '#shared/ipc/support-rows';
import { protocols } from '#shared/protocol/protocols';
import { usesBuiltInSimulator } from '#shared/settings/session-settings';
import { useDesk, useReadOnly } from '../engine/desk';
import { useQuery } from '../engine/use-query';
import { durationText, timeText } from '../messages/message-columns';
import { useTrace } from '../messages/trace';
import { StateDot, stateTones } from '../sessions/session-state';
import { usePanelShown } from '../shell/panel-shown';
import { Button } from '../ui/button';
import { Select } from '../ui/fields';
import { Empty, Facts } from '../ui/notes';
import { LineChart } from './line-chart';
import { useIsLive } from './open-trace';
import { SessionControls } from './session-controls';
import { showMessage } from './show-message';
import { useRevision, useSecond } from './use-revision';

const MOST_SESSION_BUTTONS = 4;
const noSessions: readonly SessionRow[] = [];
const spans = [
  { value: '60', label: 'Last minute' },
  { value: '300', label: 'Last 5 minutes' },
  { value: '3600', label: 'Last hour' },
  { value: '', label: 'All the traffic' },
];

function rateText(perSecond: number): string {
  return grouped(perSecond >= 100 ? Math.round(perSecond) : String(Number(perSecond.toFixed(2))));
}

/** An age on a line that is still running, and otherwise a time of day. */
function whenText(timeUs: number | null, nowMs: number | undefined): string {
  if (timeUs === null) return 'none';
  if (nowMs === undefined) return timeText(timeUs).slice(0, 8);
  const ageS = Math.max(0, Math.floor(nowMs / 1000 - timeUs / 1e6));
  return ageS < 120 ? `${ageS} s ago` : `${grouped(Math.floor(ageS / 60))} min ago`;
}

interface LineProps {
  readonly report: LineReport;
  /** Absent for another program's session. */
  readonly session?: SessionRow;
  readonly live: boolean;
}

function LineState({ report: { loggedOn }, session, live }: LineProps): ReactNode {
  if (session) return <b className={`tone-${stateTones[session.state]}`}>{sessionStateWords[session.state]}</b>;
  if (!loggedOn) return <b>Not logged on</b>;
  return live ? <b className="tone-good">Logged on</b> : <b>Logged on at the end</b>;
}

function LineFacts({ report, session, live }: LineProps): ReactNode {
  // A read-only window cannot see the built-in simulator's clock.
  const clockless = useReadOnly() && session && usesBuiltInSimulator(session.settings);
  const nowMs = useDesk((desk) => (live && !clockless ? desk.nowMs + (session?.clockOffsetMs ?? 0) : undefined));
  const side = (seq: number, { lastUs }: SideActivity): string =>
    [`Number ${grouped(seq)}`, lastUs !== 0 && whenText(lastUs, nowMs)].filter(Boolean).join(', ');
  const throttle = session && (
    <span className="throttle">
      <meter aria-label="Throttle in use" value={session.sentInLastSecond} max={session.settings.messagesPerSecond} />
      {grouped(session.sentInLastSecond)} of {grouped(session.settings.messagesPerSecond)}/s
    </span>
  );
  const { lastOutSeq, lastInSeq, profile } = session ?? report;
  return (
    <Facts
      facts={{
        State: <LineState {...{ report, session, live }} />,
        Detail: session?.state !== 'ready' && session?.detail,
        Address: report.address,
        Login: `${report.login}, ${protocols[report.protocol].name}`,
        'Last out': side(lastOutSeq, report.out),
        'Last in': side(lastInSeq, report.in),
        'Heartbeat out': whenText(report.out.heartbeatUs, nowMs),
        'Heartbeat in': whenText(report.in.heartbeatUs, nowMs),
        Throttle: throttle,
        Queue: session && grouped(session.queued),
        Profile: profile.length > 0 && <span className="mono">{profile.join(' ')}</span>,
      }}
    />
  );
}

function Charts({ report: { series, medianUs, p99Us, out, in: received } }: { report: LineReport }): ReactNode {
  if (out.lastUs === 0 || received.lastUs === 0)
    return <Empty title="No charts" next="These messages came without times." />;
  const mean = (rates: readonly number[]): number => rates.reduce((sum, rate) => sum + rate, 0) / rates.length;
  const { timeS, outPerSecond, inPerSecond } = series;
  return (
    <div className="charts">
      <LineChart
        title="Messages a second"
        timeS={timeS}
        format={rateText}
        lines={[
          { name: 'Out', token: '--accent', values: outPerSecond, figure: mean(outPerSecond) },
          { name: 'In', token: '--good', values: inPerSecond, figure: mean(inPerSecond) },
        ]}
      />
      <LineChart
        title="Ack latency"
        timeS={timeS}
        format={durationText}
        emptyTop={1000}
        dotted
        lines={[
          { name: 'Median', token: '--accent', values: series.medianUs, figure: medianUs },
          { name: '99th', token: '--warning', values: series.p99Us, figure: p99Us },
        ]}
      />
    </div>
  );
}

function History({ report: { rejects, log } }: { report: LineReport }): ReactNode {
  const trace = useTrace();
  return (
    <div className="history">
      <section aria-label="Rejects by reason">
        <h3>Rejects{rejects.length === 0 ? ': none' : ' by reason'}</h3>
        {rejects.map(({ reason, count, lastEntryId }) => (
          <button key={reason} type="button" className="pick" onClick={() => showMessage(trace, lastEntryId, 'ladder')}>
            <b className="tone-bad">{grouped(count)}×</b>
            <span>{reason}</span>
          </button>
        ))}
      </section>
      <section aria-label="Event log">
        <h3>Event log</h3>
        {log.map(({ id, timeUs, type, summary, tone }) => (
          <button key={id} type="button" className="pick" onClick={() => showMessage(trace, id, 'messages')}>
            <time className="mono tone-quiet">{timeText(timeUs).slice(0, 8)}</time>
            <span>
              <span className={tone === 'quiet' ? undefined : `tone-${tone}`}>{type}.</span>{' '}
              <span className="tone-quiet">{summary}</span>
            </span>
          </button>
        ))}
      </section>
    </div>
  );
}

/** One session at a time: how its line stands, how fast it is, and what has happened to it. */
export function MonitorPanel(): ReactNode {
  const trace = useTrace();
  const isDesk = trace.id === DESK_TRACE;
  const live = useIsLive(trace.id);
  const sessions = useDesk((desk) => (isDesk ? desk.sessions : noSessions));
  const [span, setSpan] = useState(isDesk ? '60' : '');
  const [wanted, setWanted] = useState<string>();
  const [shown, second, revision] = [usePanelShown(), useSecond(), useRevision(trace)];
  const reports = useQuery(
    'lineReports',
    { trace: trace.id, spanS: Number(span) || undefined },
    shown && (live ? second : revision),
  );

  const names = [
    ...new Set([...sessions.map(({ settings }) => settings.name), ...(reports ?? []).map(({ name }) => name)]),
  ];
  const name = names.find((each) => each === wanted) ?? names[0];
  if (name === undefined) {
    return (
      reports && (
        <Empty
          title="No sessions"
          next={isDesk ? 'Add one from the top bar.' : 'Each login in this traffic appears here.'}
        />
      )
    );
  }
  const sessionNamed = (each: string): SessionRow | undefined =>
    sessions.find(({ settings }) => settings.name === each);
  const session = sessionNamed(name);
  const report = reports?.findLast((each) => each.name === name);
  return (
    <section className="panel monitor" aria-label="Session monitor">
      <div className="toolbar">
        {names.length > MOST_SESSION_BUTTONS ? (
          <Select
            aria-label="Session"
            value={name}
            choices={names.map((value) => ({ value, label: value }))}
            onChange={setWanted}
          />
        ) : (
          names.map((each) => {
            const state = sessionNamed(each)?.state;
            return (
              <Button key={each} look="quiet" aria-pressed={each === name} onClick={() => setWanted(each)}>
                {state && <StateDot state={state} />}
                {each}
              </Button>
            );
          })
        )}
        <Select aria-label="Span of the charts" value={span} choices={spans} onChange={setSpan} />
        <span className="spacer" />
        {session && <SessionControls session={session} />}
      </div>
      {report && (
        <div className="monitor-body">
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls has to be reachable by keyboard. */}
          <section aria-label="Line" tabIndex={0}>
            <LineFacts {...{ report, session, live }} />
          </section>
          <Charts report={report} />
          <History report={report} />
        </div>
      )}
      {reports && !report && <Empty title="No traffic today" next={`Connect ${name}, and its figures appear here.`} />}
    </section>
  );
}
