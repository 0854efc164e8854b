/** A case as an outside client would show it: on its own symbols, prices and sizes, and with its own ids. */
import { ARRANGE, type Templates, type Wanted } from '#shared/certification/case-format';
import type { OrderStatus } from '#shared/orders/status';
import type { FieldTable } from '#shared/protocol/fields';
import type { MessageLine } from '#shared/protocol/message';
import type { Protocol } from '#shared/protocol/protocol';
import { type Condition, compare, conditionsOf, fieldAt, valueAt } from '../conditions';
import { isLike } from '../likeness';
import { isAboutLine, type Plan, type PlannedStep } from '../plan';
import { CANCEL, checkedLine, requestLine } from '../requests';
import type { Seen } from '../traffic';
import { LATER, type Lookup } from '../values';

/** A step that asks for one of these is not about the variant, so any of its family will do. */
const PLAINEST = { ugw: /^(D\.2|[FG]\.1)$/, utp: /^[DFG]\.1$/ };
/** A client need not wait for these before its next request. */
const PROMPT_REPLIES = /^(ack|pending|replaced|reduced|out|[a4-6E]\.\d)$/;

export type Milestone = { readonly step: number } & (
  | {
      readonly kind: 'message';
      readonly fits: (seen: Seen) => boolean;
      readonly about?: string;
      readonly names: readonly string[];
      readonly mayLag: boolean;
      readonly reply?: string;
    }
  | { readonly kind: 'status'; readonly about: string; readonly status: OrderStatus }
  /** Only the tester can bring it about. */
  | { readonly kind: 'ask' }
);

/** A client is not asked to send what is wrong, to be refused, or to need a simulator of its own. */
export function isForClients({ steps, rehearsal }: Plan): boolean {
  const isUnfair = (step: PlannedStep): boolean =>
    step.kind === 'bytes' ||
    (step.kind === 'ask' && step.ask === ARRANGE) ||
    (step.kind === 'send' && (step.unchecked === true || (step.times ?? 1) > 1)) ||
    (step.kind === 'reconnect' && (step.reconnect === 'contra' || step.wanted.some(({ reply }) => reply === 'L.1')));
  const isClients = (step: PlannedStep): boolean =>
    (step.kind === 'send' && step.by !== 'contra') ||
    step.kind === 'reconnect' ||
    step.wanted.some(({ outgoing }) => outgoing);
  return steps.some(isClients) && !steps.some(isUnfair) && rehearsal.throttle === undefined;
}

export function lookupIn({ values }: Plan): Lookup {
  return (name) => values.get(name) ?? LATER;
}

/** Of what a step says about a message, the codes. The rest is the client's own choice. */
function codesIn(table: FieldTable, fields: Templates, plan: Plan): Condition[] {
  const coded = Object.entries(fields).filter(([name]) => fieldAt(table, name)?.codes);
  return conditionsOf(Object.fromEntries(coded), lookupIn(plan), []).filter(
    ({ values }) => !values.join().includes('$'),
  );
}

function hasCodes(plan: Plan, { type, fields: actual }: MessageLine, fields: Templates = {}): boolean {
  const table = plan.protocol.byId.get(type)?.fields ?? {};
  return compare(codesIn(table, fields, plan), actual, table).every(({ agrees }) => agrees);
}

function isUsed(value: string | undefined): boolean {
  return !/^[0.]*$/.test(value ?? '');
}

function isVariant({ id }: Protocol, sent: string, wanted: string): boolean {
  return sent === wanted || (PLAINEST[id === 'ugw' ? id : 'utp'].test(wanted) && sent.charAt(0) === wanted.charAt(0));
}

function requestTest(plan: Plan, step: PlannedStep & { kind: 'send' }): (line: MessageLine) => boolean {
  const { protocol } = plan;
  const type = step.send === CANCEL ? 'F.1' : step.send;
  const model = checkedLine(
    protocol,
    requestLine(protocol, plan, type, step.send === CANCEL ? {} : step, lookupIn(plan)),
  );
  const used = Object.keys(step.fields ?? {}).filter((name) => isUsed(valueAt(model.fields, name)));
  return (line) =>
    isVariant(protocol, line.type, type) &&
    isLike(protocol, line, model, 'kind') &&
    hasCodes(plan, line, step.fields) &&
    used.every((name) => isUsed(valueAt(line.fields, name)));
}

function logonTest(plan: Plan, { logon, from, fields }: PlannedStep & { kind: 'reconnect' }): (seen: Seen) => boolean {
  return ({ names, line, message }) =>
    message.direction === 'out' &&
    names.includes('logon') &&
    line !== undefined &&
    (logon ?? line.type) === line.type &&
    (from === '-1') === (line.fields.LastMsgSeqNumReceived === -1) &&
    hasCodes(plan, line, fields);
}

export function milestonesOf(plan: Plan): Milestone[] {
  const contraNames = new Set(
    plan.steps.flatMap((step) => (step.kind === 'send' && step.by === 'contra' && step.as) || []),
  );
  return plan.steps.flatMap((step, at): Milestone[] => {
    const message = { step: at, kind: 'message', names: [], mayLag: false } as const;
    const subject = 'for' in step ? step.for : undefined;
    const isContras = ('by' in step && step.by === 'contra') || contraNames.has(subject ?? '');
    const ownName = step.kind === 'send' && !isContras ? (step.as?.[0] ?? subject ?? `step ${at}`) : undefined;
    const isOurs = ({ reply, by, for: about }: Wanted): boolean =>
      reply !== 'nothing' && by !== 'contra' && (about === undefined ? !isContras : !contraNames.has(about));
    const replies = step.wanted.filter(isOurs).map(({ reply, for: about, outgoing = false, fields }): Milestone => {
      const fits = ({ names, line, message: { direction } }: Seen): boolean =>
        names.includes(reply) && (direction === 'out') === outgoing && (!line || hasCodes(plan, line, fields));
      const mayLag = step.kind === 'send' && PROMPT_REPLIES.test(reply);
      return { ...message, fits, reply, mayLag, about: isAboutLine(reply) ? undefined : (about ?? ownName) };
    });
    if (step.kind === 'check') {
      const { check: about, status } = step;
      const lasts = status !== undefined && !/^(working|pending)/.test(status) && !contraNames.has(about);
      return lasts ? [{ step: at, kind: 'status', about, status }] : [];
    }
    if (step.kind === 'ask') {
      // A fill or a test request is the same however it came about. Other replies might have another cause.
      const speaksForItself = replies.length > 0 && (step.ask === 'fill' || step.ask === 'send');
      return speaksForItself ? replies : [{ step: at, kind: 'ask' }, ...replies];
    }
    if (step.kind === 'reconnect') return [{ ...message, fits: logonTest(plan, step) }, ...replies];
    if (step.kind === 'disconnect' && step.disconnect === 'us')
      return [{ ...message, fits: ({ names }) => names.includes('closed') }];
    if (step.kind !== 'send' || ownName === undefined) return replies;
    const test = requestTest(plan, step);
    const fits = ({ line, message: { direction } }: Seen): boolean =>
      direction === 'out' && line !== undefined && test(line);
    return [{ ...message, fits, about: subject, names: subject ? [] : (step.as ?? [ownName]) }, ...replies];
  });
}
