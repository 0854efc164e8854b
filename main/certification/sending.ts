/** A step's request: sent by the case, or sent by hand and recognised. */
import type { StepOf } from '#shared/certification/case-format';
import { UserError } from '#shared/problem';
import type { FieldValues, MessageLine } from '#shared/protocol/message';
import { intentOf, type Order } from '../orders/order';
import { valueAt } from './conditions';
import { isLike } from './likeness';
import type { Party } from './party';
import { CANCEL, checkedLine, requestLine } from './requests';
import type { Stage, Subject } from './stage';
import type { Seen } from './traffic';

export class Sending {
  readonly party: Party;
  private readonly target: Subject | undefined;
  private readonly order: Order | undefined;
  private readonly line: MessageLine;

  constructor(
    private readonly stage: Stage,
    private readonly step: StepOf<'send'>,
  ) {
    const { protocol } = stage.plan;
    this.target = step.for === undefined ? undefined : stage.subject(step.for);
    this.party = step.by ? stage.party(step.by) : (this.target?.party ?? stage.party());
    this.order = this.target && stage.orderOf(this.target);
    if (this.target && !this.order) throw new UserError(`${step.for} is not an order.`);
    const cancel = this.order && this.party.session.composer.cancel(this.order);
    const type = step.send === CANCEL ? (cancel?.type ?? '') : step.send;
    const base: FieldValues | undefined = type.startsWith('F.')
      ? cancel?.fields
      : this.order && intentOf(this.order).line?.fields;
    this.line = checkedLine(protocol, requestLine(protocol, stage.plan, type, step, stage.lookup, base));
  }

  /** Returns the frames as they left. */
  async send(limitMs: number): Promise<Seen[]> {
    const { stage, step, party, line } = this;
    const { dialect } = party.session.ledger;
    const times = step.times ?? 1;
    const from = stage.seen.length;
    // Naming the order by hand is the point of some cases, so an id that the step gives is left alone.
    const namesOrder = Object.keys(step.fields ?? {}).some((name) => name.startsWith('Orig') && name.endsWith('ID'));
    const order = namesOrder ? undefined : this.order;
    const seq = step.fields?.MsgSeqNum === undefined ? undefined : Number(line.fields.MsgSeqNum);
    for (let count = 0; count < times; count++) {
      if (dialect.signalOf(line)) party.sendBytes(dialect.frameOf(line, seq ?? 0));
      else if (step.unchecked) party.sendUnchecked(line, order, seq);
      else this.submit(order);
    }
    const left = (): Seen[] => this.outgoing(from).filter(({ message }) => message.type === line.type);
    const allLeft = await stage.patience.until(() => left().length >= times, limitMs);
    if (!allLeft) throw new UserError('The request did not leave the queue in time.');
    return left().slice(0, times);
  }

  /** The request, if someone has sent one like it since that position. */
  sentByHand(from: number): Seen | undefined {
    const { stage, step, target, line } = this;
    if ((step.times ?? 1) > 1 || step.unchecked) return undefined;
    return this.outgoing(from).find(
      (seen) =>
        seen.line !== undefined &&
        !stage.spent.has(seen) &&
        (!target || stage.isAbout(seen, target)) &&
        isLike(stage.plan.protocol, seen.line, line, 'terms'),
    );
  }

  /** Gives the requests their names, and returns what a reply to them would be about. */
  adopt(sent: readonly Seen[]): Subject | undefined {
    const { stage, step, party, target } = this;
    const { ledger } = party.session;
    const actions = sent.flatMap(({ line }) => (line ? ledger.actionsOf(line) : []));
    const subjectOf = (own: typeof actions): Subject => {
      const made = own.find(({ kind }) => kind === 'new');
      const orderKey = made && ledger.orders.find(made.firm, made.clOrdId)?.key;
      return { party, ids: new Set(own.flatMap(({ clOrdId }) => clOrdId || [])), orderKey };
    };
    const whole = subjectOf(actions);
    for (const seen of sent) stage.spent.add(seen);
    for (const { kind, firm, clOrdId } of actions) {
      const order = kind === 'new' ? ledger.orders.find(firm, clOrdId) : undefined;
      if (order) stage.made.add(order);
    }
    for (const id of whole.ids) target?.ids.add(id);
    const names = step.as ?? [];
    for (const [index, name] of names.entries())
      stage.subjects.set(name, target ?? (names.length > 1 ? subjectOf(actions.slice(index, index + 1)) : whole));
    for (const [name, field] of Object.entries(step.keep ?? {}))
      stage.kept.set(name, valueAt(sent.at(-1)?.line?.fields ?? {}, field) ?? '');
    return target ?? (whole.ids.size > 0 ? whole : undefined);
  }

  /** An order is the case's from the moment that it is queued, so one that leaves after a stop is still canceled. */
  private submit(changed: Order | undefined): void {
    const { orderKey = '', withdrew } = this.party.submit(this.line, changed);
    if (withdrew) throw new UserError('Not sent. The order had not yet left.');
    const order = this.party.session.ledger.orders.get(orderKey);
    if (order?.phase === 'queued') this.stage.made.add(order);
  }

  private outgoing(from: number): Seen[] {
    const { stage, party } = this;
    return stage.seen.slice(from).filter(({ message }) => message.party === party.name && message.direction === 'out');
  }
}
