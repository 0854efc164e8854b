/** NYSE Arca Options and NYSE American Options, as the UGW specification describes them. */
import type { MessageLine } from '#shared/protocol/message';
import { optionFields, sideCodes, strategyFields } from '#shared/protocol/ugw/order-fields';
import { requestOf, requestViolations, type UgwRequest } from '#shared/protocol/ugw/request-rules';
import type { RuleContext } from '#shared/protocol/ugw/rule';
import { type Leg, legDefinition, legOf, matchLegs } from '#shared/protocol/ugw/strategy';
import type { UgwDraft } from '#shared/protocol/ugw/ugw';
import { lineOf } from '#shared/protocol/ugw/variants';
import type { BookView, InstrumentView, OrderView, Phase, TradeView } from '#shared/simulator/views';
import type { LogonSignal } from '../../dialects/dialect';
import { asUgw } from '../../dialects/ugw/typed';
import type { CarriedOrder, Member, Observable, Steerable, Venue, VenueControl, VenueOptions } from '../venue';
import { bulkCancel, Changes, cancelUnspared, isChange } from './changes';
import { applyControl, extras } from './controls';
import { Crosses } from './crosses';
import { Floor } from './floor';
import { underlyingKey } from './house';
import { isGtc } from './market';
import { complexSymbolOf } from './markets';
import { settle, work } from './matching';
import { OrderDesk } from './order-desk';
import { isVerbose, logonReply } from './profile';
import { type Refusal, refusalFor, refuse } from './refusals';
import { Kill } from './replies';
import { answerRiskRequest } from './risk-requests';
import { scheduleDay } from './trading-day';
import { bookView, instrumentView, orderView, tradeView } from './views';

export class OptionsVenue implements Venue, Steerable, Observable {
  readonly extras = extras;
  readonly acceptLogon: (logon: MessageLine, signal: LogonSignal, lastReceived: number) => MessageLine = logonReply;
  private readonly floor: Floor;
  private readonly desk: OrderDesk;
  private readonly changes: Changes;
  private readonly crosses: Crosses;

  constructor(options: VenueOptions) {
    this.floor = new Floor(options);
    this.desk = new OrderDesk(this.floor);
    this.changes = new Changes(this.floor, this.desk);
    this.crosses = new Crosses(this.floor, this.desk);
  }

  advanceTo(nowMs: number): void {
    if (this.floor.markets.today === '') scheduleDay(this.floor, nowMs);
    this.floor.agenda.advanceTo(nowMs, () => settle(this.floor));
  }

  request(member: Member, line: MessageLine, _nowMs: number, pended = false): void {
    const request = requestOf(asUgw(line));
    const refusal = request && this.answer(member, request, pended);
    if (refusal) refuse(this.floor.replies, member, request, refusal, this.changes.targetOf(member, request));
    settle(this.floor);
  }

  cancelOnDisconnect(member: Member): void {
    cancelUnspared(this.floor, Kill.disconnect, (order) => order.member === member);
    settle(this.floor);
  }

  control(control: VenueControl): void {
    applyControl(this.floor, control);
    settle(this.floor);
  }

  pend(member: Member, line: MessageLine): void {
    const request = requestOf(asUgw(line));
    const order = request && this.changes.targetOf(member, request);
    if (order?.leavesQty && request && isChange(request)) this.changes.pend(order, request);
  }

  /** Code 0 is "too late to cancel" and 7 a risk breach; every other reason is "see text". */
  reject(member: Member, line: MessageLine, { code, text }: { readonly code?: number; readonly text?: string }): void {
    const request = requestOf(asUgw(line));
    if (!request) return;
    const cause = code === 0 ? 'too-late' : code === 7 ? 'risk' : undefined;
    refuse(
      this.floor.replies,
      member,
      request,
      { text: text ?? 'Rejected by the tester', cause },
      this.changes.targetOf(member, request),
    );
  }

  /** Clients are known to write 0 in every header and be served. */
  waivesSequence(line: MessageLine): boolean {
    return !line.fields.MsgSeqNum;
  }

  /** Risk limits go over too, as the requests that set them. A breach does not. */
  carryOver(): CarriedOrder[] {
    const limits = [...this.floor.risk.firms.values()]
      .flatMap((firm) => [...firm.standing.values()])
      .map(({ member, request }) => ({
        login: member.login,
        line: { type: 'X.1', fields: { ...request } },
        state: {},
      }));
    const orders = [...this.floor.open.values()].filter(isGtc).map((order) => {
      const { id, tradedQty, bustedQty, value } = order;
      const elected = Number(order.kind === 'option' && order.elected);
      const line = lineOf(order.kind === 'option' ? 'D.3' : 'D.4', order.fields);
      return { login: order.member.login, line, state: { id, tradedQty, bustedQty, value, elected } };
    });
    return [...limits, ...orders];
  }

  carryIn(member: Member, { line, state }: CarriedOrder): void {
    const message = asUgw(line);
    if (message.type === 'X.1') {
      const { fields } = message;
      this.floor.risk.of(fields.CompanyGroupID).configure(underlyingKey(fields.Symbol), member, fields);
      return;
    }
    const id = String(state.id);
    const order =
      message.type === 'D.3'
        ? { ...this.desk.optionOrder(member, optionFields(message.fields), id), elected: state.elected === 1 }
        : message.type === 'D.4' && this.desk.strategyOrder(member, strategyFields(message.fields), id);
    if (!order) return;
    order.tradedQty = Number(state.tradedQty);
    order.bustedQty = Number(state.bustedQty);
    order.value = Number(state.value);
    order.leavesQty -= order.tradedQty;
    this.desk.admit(order);
    work(this.floor, order);
    settle(this.floor);
  }

  phase(): Phase {
    return this.floor.phase;
  }

  instruments(): InstrumentView[] {
    const listed = this.floor.markets.all().filter((market) => market.series || market.isStrategy);
    return listed.map((market) => instrumentView(market, this.floor.phaseOf(market)));
  }

  book(instrument: string, depth: number): BookView | undefined {
    const market = this.floor.markets.lookAt(instrument);
    return market && bookView(market, this.floor.phaseOf(market), depth);
  }

  *orders(): Iterable<OrderView> {
    for (const order of this.floor.open.values()) yield orderView(order);
  }

  *trades(): Iterable<TradeView> {
    const { trades } = this.floor.tape;
    for (let index = trades.length - 1; index >= 0; index--) {
      const trade = trades[index];
      if (trade) yield tradeView(trade);
    }
  }

  private answer(member: Member, request: UgwRequest, pended: boolean): Refusal | undefined {
    const { floor, desk } = this;
    const context = this.contextFor(member);
    const problems = requestViolations(request, context);
    if (request.kind === 'risk') return answerRiskRequest(floor, member, request.fields, problems);
    const refusal = refusalFor(problems);
    if (refusal) return refusal;
    if (isChange(request)) return this.changes.apply(member, request, context, pended);
    switch (request.kind) {
      case 'option':
        return desk.newOrder(desk.optionOrder(member, request.fields));
      case 'strategy':
        return desk.newOrder(desk.strategyOrder(member, request.fields));
      case 'cross':
        return this.crosses.cross(member, request.fields);
      case 'allocation':
        return this.crosses.allocate(member, request.fields);
      case 'bulk':
        bulkCancel(floor, member, request.fields);
        return undefined;
      case 'symbol':
        this.grantSymbol(member, request.fields.SymbolRefID, request.fields.Legs.map(legOf));
        return undefined;
    }
  }

  private contextFor(member: Member): RuleContext {
    return {
      venue: this.floor.options.optionVenue,
      reports: isVerbose(member) ? 'verbose' : 'concise',
      symbolNamed: (name) => {
        const market = this.floor.markets.withSymbol(name);
        return market && complexSymbolOf(market);
      },
    };
  }

  /** The ack has the symbol's own legs. Its side says whether the requested ones buy the symbol or sell it. */
  private grantSymbol(member: Member, SymbolRefID: number, requested: readonly Leg[]): void {
    const { markets, replies } = this.floor;
    const SymbolRequestStatus = markets.hasStrategy(requested) ? 'E' : 'C';
    const { symbol, legs } = complexSymbolOf(markets.forStrategy(requested));
    const Side = sideCodes[matchLegs(requested, legs)?.side ?? 'buy'];
    const fields = { ...replies.times, ComplexSymbol: symbol, SymbolRefID, Side, SymbolRequestStatus };
    member.send({
      type: 'r.1',
      fields: { ...fields, Legs: legs.map((leg) => ({ ...legDefinition(leg) })) },
    } satisfies UgwDraft);
  }
}
