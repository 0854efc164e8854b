/** Rules on what the exchange sends back. Traffic shows that a thing arrives, not whether anything depends on it. */
import type { MessageLine } from '../protocol/message';
import { listed } from '../words';
import { billingRateOf, pillarCodesOf } from './liquidity';
import type { Judge, PillarRule, Verdict } from './rule';

const droppedFields = [
  'AvgPx',
  'ExecBroker',
  'ContraBroker',
  'ContraTrader',
  'ContraTradeTime',
  'ClearingFirm',
  'AutoEx',
  'LastMarket',
];

function eachReply(types: readonly string[], judge: (line: MessageLine) => Verdict): () => Judge {
  return () =>
    ({ message }) =>
      types.includes(message.type) && judge(message);
}

const fills = ['2.1', 'X.1'];
const executions = [...fills, 'C.1'];

export const replyRules: readonly PillarRule[] = [
  {
    rule: 'pending-acks',
    row: 'Messages from the exchange',
    severity: 'changes',
    title: 'Pending acknowledgments mostly go',
    change:
      'A cancel or replace gets one only when it has to wait, as during an auction. Otherwise the final reply comes alone.',
    remedy: 'Never wait for a pending acknowledgment, or time a request out for the lack of one.',
    judge: eachReply(['6.1', '6.2', 'E.1'], ({ type }) => (type === 'E.1' ? 'Of replaces' : 'Of cancels')),
  },
  {
    rule: 'fields-dropped',
    row: 'Messages from the exchange',
    severity: 'changes',
    title: 'Fields that disappear from executions',
    change: 'These fields had values in this flow, and Pillar’s binary protocol does not send them.',
    remedy:
      'Work out the average price from the fills, take the market from the login reply, and find what reads the rest.',
    judge: eachReply(executions, ({ fields }) =>
      droppedFields.filter((name) => !/^[0.]*$/.test(String(fields[name] ?? ''))),
    ),
  },
  {
    rule: 'liquidity-indicator',
    row: 'Liquidity indicators',
    severity: 'changes',
    title: 'Billing rates become liquidity indicators',
    change: 'One rate may become any of several indicators, and the tier of displayed size goes.',
    remedy: 'Key fees on the indicator. Mapping back from an indicator to today’s rate is always exact.',
    judge: eachReply(fills, (line) => {
      const codes = pillarCodesOf(line).map(({ code }) => code);
      return `Rate ${billingRateOf(line) || 'blank'} ${codes.length > 0 ? `becomes ${listed(codes)}` : 'has no indicator'}`;
    }),
  },
  {
    rule: 'execution-id',
    row: 'Execution ids',
    severity: 'changes',
    title: 'Execution ids lose their two parts',
    change:
      'ExecID is a plain number, with no reference and sequence halves, and DBExecID gives way to the trade id that both sides get.',
    remedy: 'Treat both as opaque, and match a bust to its fill by the whole id.',
    judge: eachReply(executions, ({ type }) => (type === 'C.1' ? 'Busts and corrections' : 'Fills')),
  },
];
