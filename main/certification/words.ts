/** Steps in plain words. */
import { replyWords, type StepOf, type Wanted } from '#shared/certification/case-format';
import { grouped } from '#shared/decimal';
import { meaningOf } from '#shared/protocol/fields';
import type { MessageLine } from '#shared/protocol/message';
import type { Protocol } from '#shared/protocol/protocol';
import type { Control } from '#shared/simulator/controls';
import { counted, listed } from '#shared/words';
import { actionSummary } from '../api/summaries';
import { dialects } from '../dialects/dialects';
import { isChange } from '../orders/events';
import { type Condition, conditionWords, fieldAt } from './conditions';
import { CANCEL } from './requests';

export function messageWords(protocol: Protocol, id: string): string {
  return `${id} ${protocol.byId.get(id)?.name ?? ''}`.trim();
}

export function withWords(protocol: Protocol, id: string, conditions: readonly Condition[]): string {
  const table = protocol.byId.get(id)?.fields ?? {};
  const parts = conditions.map((each) => `${each.field} ${conditionWords(each, fieldAt(table, each.field))}`);
  return parts.length > 0 ? `, with ${listed(parts, 'and')}` : '';
}

export function wantedWords(protocol: Protocol, wanted: Wanted, conditions: readonly Condition[]): string {
  const { reply, for: subject, times = 1, outgoing, by } = wanted;
  const what = meaningOf(replyWords, reply) ?? messageWords(protocol, reply);
  const about =
    subject && what.includes(' it ') ? what.replace(' it ', ` ${subject} `) : subject && `${what} for ${subject}`;
  const whose = outgoing ? ' from our side' : by === 'contra' ? ' on the contra line' : '';
  return `${about ?? what}${whose}${withWords(protocol, reply, conditions)}${times > 1 ? `, ${grouped(times)} times` : ''}`;
}

/** `line` is absent where it cannot be known beforehand. `own` are the fields that the step itself gives. */
export function sendWords(
  protocol: Protocol,
  step: StepOf<'send'>,
  line: MessageLine | undefined,
  own: readonly Condition[],
): string {
  const { send, as: names = [], times = 1, by, unchecked } = step;
  if (send === CANCEL) return `Cancel ${step.for}${withWords(protocol, send, own)}`;
  const actions = line ? dialects[protocol.id].actionsOf(line) : [];
  const head = [
    by === 'contra' ? 'As the contra side, send' : 'Send',
    times > 1 && `${grouped(times)} of`,
    messageWords(protocol, send),
    step.for && `for ${step.for}`,
    names.length > 0 && `as ${listed(names, 'and')}`,
  ];
  const meaning =
    actions.length === 0 || actions.some(isChange)
      ? withWords(protocol, send, own)
      : `: ${actions.map((action) => actionSummary(action).summary).join('; ')}${unchecked ? `. It goes unchecked${withWords(protocol, send, own)}` : ''}`;
  return head.filter(Boolean).join(' ') + meaning;
}

export function reconnectWords(step: StepOf<'reconnect'>, from: string | undefined, fields: string): string {
  const replay =
    from === '-1' ? ', with no replay' : from === undefined ? '' : `, asking for the replies after ${from}`;
  const who = step.reconnect === 'contra' ? 'Log the contra side on again' : 'Log on again';
  return [who, step.logon && `with ${step.logon}`].filter(Boolean).join(' ') + replay + fields;
}

/** Completes "Ask the exchange to…". */
export function controlWords(protocol: Protocol, control: Control, subject = 'the latest order'): string {
  const at = 'price' in control && control.price ? ` at ${control.price}` : '';
  switch (control.kind) {
    case 'clock':
      return control.time ? `bring its clock to ${control.time}, or wait until then` : 'change the pace of its clock';
    case 'next-day':
      return 'start the next trading day';
    case 'manual':
      return control.on ? 'hold every request from now on' : 'release the held requests, and hold no more';
    case 'answer':
      return `answer the oldest held request with ${meaningOf(replyWords, control.with)}${at}`;
    case 'fill':
      return `fill ${control.qty ? `${grouped(control.qty)} of` : 'all of'} ${subject}${at}`;
    case 'cancel':
      return `cancel ${subject} from its side`;
    case 'bust':
      return `bust the latest trade of ${subject}`;
    case 'correct':
      return `correct the latest trade of ${subject} to ${control.price}`;
    case 'halt':
    case 'resume':
      return `${control.kind} trading in ${control.instrument}`;
    case 'engine-failure':
      return `fail its matching engine over, ${control.retain ? 'keeping' : 'canceling'} live orders`;
    case 'away-quote':
      if (!control.bid && !control.offer) return `withdraw the other exchange’s quote in ${control.instrument}`;
      return `quote ${control.instrument} at another exchange: ${control.bid?.price ?? 'no'} bid, ${control.offer?.price ?? 'no'} offer`;
    case 'extra':
      return `apply “${control.id.replaceAll('-', ' ')}” to ${control.instrument ?? subject}`;
    case 'send':
      return `send ${messageWords(protocol, control.type)}`;
    case 'drop':
      return 'drop the line';
    case 'silence':
      return control.on ? 'stop answering, with the line left open' : 'start answering again';
    case 'lose-replies':
      return `lose its next ${counted(control.count ?? 1, 'message')}${control.last ? ', and then drop the line' : ''}`;
    case 'skip-sequence':
      return 'skip a sequence number';
    case 'delay':
      return `delay its replies by ${grouped(control.ms)} ms`;
    case 'split-frames':
      return control.on ? 'split each reply over several packets' : 'send whole replies again';
    case 'refuse-logon':
      return `refuse the next logon with code ${control.code}`;
  }
}
