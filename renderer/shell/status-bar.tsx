import type { ReactNode } from 'react';
import { grouped } from '#shared/decimal';
import type { SessionRow } from '#shared/ipc/rows';
import { formatMsOfDay, msOfDayAt } from '#shared/new-york-time';
import { protocols } from '#shared/protocol/protocols';
import { usesBuiltInSimulator } from '#shared/settings/session-settings';
import { counted } from '#shared/words';
import { useDesk } from '../engine/desk';

function Counters({ session }: { session: SessionRow }): ReactNode {
  const { settings, lastOutSeq, lastInSeq, queued, unknownMessages } = session;
  return (
    <span>
      {settings.name} {protocols[settings.protocol].name} · out {grouped(lastOutSeq)} · in {grouped(lastInSeq)}
      {queued > 0 && <span className="tone-warning"> · {grouped(queued)} queued</span>}
      {unknownMessages > 0 && <span className="tone-bad"> · {counted(unknownMessages, 'unknown message')}</span>}
    </span>
  );
}

function clockText(epochMs: number): string {
  return `${formatMsOfDay(msOfDayAt(epochMs)).slice(0, 8)} ET`;
}

export function StatusBar(): ReactNode {
  const sessions = useDesk((desk) => desk.sessions);
  const nowMs = useDesk((desk) => desk.nowMs - (desk.nowMs % 1000));
  const [busiest] = [...sessions].sort((a, b) => b.sentInLastSecond - a.sentInLastSecond);
  const simulated = sessions.find(
    ({ settings, clockOffsetMs }) => usesBuiltInSimulator(settings) && clockOffsetMs !== 0,
  );
  return (
    <footer className="status-bar">
      {sessions.map((session) => (
        <Counters key={session.settings.name} session={session} />
      ))}
      <span className="spacer" />
      {busiest && (
        <span>
          Throttle {grouped(busiest.sentInLastSecond)} of {grouped(busiest.settings.messagesPerSecond)}/s
        </span>
      )}
      {simulated && <span className="right">Simulator {clockText(nowMs + simulated.clockOffsetMs)}</span>}
      {!(simulated && sessions.every(({ settings }) => usesBuiltInSimulator(settings))) && (
        <span className="right">{clockText(nowMs)}</span>
      )}
    </footer>
  );
}
