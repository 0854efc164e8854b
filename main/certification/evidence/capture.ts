import type { PartyName } from '#shared/certification/case-format';
import type { Run, RunMessage } from '#shared/certification/run';
import { JournalCapture } from '../../capture/export/journal-capture';
import type { EntryBody, Source } from '../../journal/entry';
import { trafficOf } from '../coverage';

function bodyOf({ direction, type, hex, summary }: RunMessage): EntryBody {
  const frame = Buffer.from(hex, 'hex');
  if (direction === null) return { kind: 'event', event: { kind: 'disconnected', reason: summary } };
  if (type === '') return { kind: 'event', event: { kind: 'bad-bytes', offset: 0, reason: summary, hex } };
  return direction === 'in' ? { kind: 'in', frame } : { kind: 'out', frame, requestId: null };
}

/** Every connection of the run, as a pcapng file. */
export function writeCapture(run: Run, write: (bytes: Buffer) => void): void {
  const capture = new JournalCapture(write);
  const { environment, protocol, login } = run;
  const sourceOf = (party: PartyName): Source => ({
    id: 0,
    environment,
    protocol,
    login,
    name: run.sessions[party] ?? party,
  });
  const sources = { us: sourceOf('us'), contra: sourceOf('contra') };
  const traffic = trafficOf(run);
  // Attempts on a gateway share its connections, so their messages go back into the order of the journal.
  const streams = run.kind === 'rehearsal' ? traffic : [traffic.flat().sort((a, b) => a.id - b.id)];
  for (const messages of streams) {
    for (const message of messages)
      capture.add(sources[message.party], { timeUs: message.timeUs, body: bodyOf(message) });
    const timeUs = messages.at(-1)?.timeUs ?? 0;
    const body = { kind: 'event', event: { kind: 'disconnected', reason: 'The record ends here' } } as const;
    for (const source of Object.values(sources)) capture.add(source, { timeUs, body });
  }
}
