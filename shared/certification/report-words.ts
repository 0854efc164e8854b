/** What the report and the workspace both say about a run. */
import { formatWhen } from '../new-york-time';
import { protocols } from '../protocol/protocols';
import { venues } from '../protocol/ugw/order-fields';
import { environmentWords } from '../settings/session-settings';
import { type RunHead, runKindWords } from './run';

export const evidenceNames = ['report.html', 'junit.xml', 'session.pcapng'] as const;
export type EvidenceName = (typeof evidenceNames)[number];

export const ORIGIN_OF_CASES =
  'The cases that ship with Buttonwood are derived from NYSE’s specifications. They are not NYSE’s own test script, which is not public, and only the exchange can certify a firm.';

export function factsOfRun(run: RunHead): [string, string][] {
  const parameters = Object.entries(run.parameters).map(([name, value]) => `${name} ${value}`);
  const facts: [string, string][] = [
    ['Run', `${runKindWords[run.kind]} ${run.id}`],
    ['Tester', run.tester],
    ['Started', formatWhen(run.startedMs)],
    ['Protocol', protocols[run.protocol].name + (run.venue ? `, ${venues[run.venue].name}` : '')],
    ['Environment', environmentWords[run.environment]],
    ['Gateway', run.gateway],
    ['Login', run.login],
    ['Firm', run.firm],
    ['Parameters', run.kind === 'client' ? '' : parameters.join(', ')],
  ];
  return facts.filter(([, value]) => value !== '');
}

export function noticeOf({ environment, kind }: RunHead): string {
  const where =
    environment === 'simulator'
      ? 'This run was against Buttonwood’s simulator, and not against an exchange’s gateway.'
      : 'This run was against the gateway above, which the tester marked as a UAT gateway.';
  const ticks =
    kind === 'client'
      ? ' A step passed once the client’s traffic had such messages, on its own symbols, prices and sizes.'
      : '';
  return `${where}${ticks} ${ORIGIN_OF_CASES} A skipped case is not a passed one.`;
}
