import type { ClientFault, RunMessage } from '#shared/certification/run';
import type { Finding } from '#shared/findings';

/** A test request that goes unanswered is the fault of the side that did not send it. */
function isClientsFault({ kind, messages }: Finding): boolean {
  const last = messages.at(-1)?.direction;
  if (kind === 'unanswered-test-request') return last === 'in';
  if (kind === 'logon-refused' || kind === 'bad-bytes') return true;
  return last === 'out' && kind !== 'unanswered' && kind !== 'not-delivered';
}

/** The findings that are the client's doing, each with the messages that show it. */
export function faultsIn(findings: readonly Finding[], traffic: readonly RunMessage[]): ClientFault[] {
  return findings.filter(isClientsFault).map(({ kind, summary, timeUs, messages: links }) => {
    const ids = new Set(links.map(({ entryId }) => entryId));
    const first = links[0]?.entryId ?? 0;
    // A wrong number makes sense only beside the logon that said which was due.
    const isLogon = ({ id, type }: RunMessage): boolean => id < first && type.startsWith('A.');
    const logonCount = kind === 'logon-refused' ? 1 : kind === 'duplicate' || kind === 'sequence-gap' ? 2 : 0;
    for (const { id } of logonCount > 0 ? traffic.filter(isLogon).slice(-logonCount) : []) ids.add(id);
    const isBadBytes = (message: RunMessage): boolean =>
      kind === 'bad-bytes' && message.timeUs === timeUs && message.hex !== '' && message.type === '';
    return { kind, summary, messages: traffic.filter((message) => ids.has(message.id) || isBadBytes(message)) };
  });
}
