import type { MessageLine } from '#shared/protocol/message';
import type { Protocol } from '#shared/protocol/protocol';
import { orderFields, survivesDisconnect, TimeInForce } from '#shared/protocol/utp/order-fields';
import { requestOf, versionOf } from '#shared/protocol/utp/request-rules';
import { isSymbol, normalizeSymbol } from '#shared/protocol/utp/symbol';
import type { BookView, Extra, InstrumentView, OrderView, Phase, TradeView } from '#shared/simulator/views';
import type { LogonSignal } from '../../dialects/dialect';
import { asUtp } from '../../dialects/utp/typed';
import { ascii } from '../ascii';
import type { CarriedOrder, Member, Venue, VenueControl, VenueOptions } from '../venue';
import { Floor } from './floor';
import type { OrderEvent } from './history';
import { grantedProfile } from './profile';
import { Requests } from './requests';
import { phaseAt } from './schedule';
import { extrasOf, steer } from './steering';
import { bookView, orderView, tradeView } from './views';

/** NYSE equities behind UTPDirect. */
export class EquitiesVenue implements Venue {
  readonly extras: readonly Extra[];
  private readonly floor: Floor;
  private readonly requests: Requests;

  constructor(
    private readonly protocol: Protocol,
    options: VenueOptions,
  ) {
    this.floor = new Floor(versionOf(protocol), options);
    this.requests = new Requests(protocol, this.floor);
    this.extras = extrasOf(this.floor);
  }

  /** Every event of the day's orders, oldest first. */
  get history(): readonly OrderEvent[] {
    return this.floor.blotter.history;
  }

  acceptLogon({ type, fields }: MessageLine, signal: LogonSignal, lastReceived: number): MessageLine {
    const granted = {
      LastMsgSeqNumReceived: lastReceived | 0,
      SenderCompID: ascii(signal.login),
      MessageVersionProfile: grantedProfile(this.protocol, signal.profile),
      CancelOnDisconnect: signal.cancelOnDisconnect ? '1' : '0',
      ...(this.protocol.id === 'utp-1.4' && {
        UnsolicitedAckSubscription: fields.UnsolicitedAckSubscription === '1' ? '1' : '0',
      }),
    };
    return { type, fields: granted };
  }

  advanceTo(nowMs: number): void {
    this.floor.advanceTo(nowMs);
  }

  request(member: Member, line: MessageLine, _nowMs: number, pended = false): void {
    this.requests.handle(member, line, pended);
  }

  cancelOnDisconnect(member: Member): void {
    this.floor.cancelWhere(({ entry }) => entry.member === member && !survivesDisconnect(entry.fields), 'disconnect');
  }

  control(control: VenueControl): void {
    steer(this.floor, control);
  }

  pend(member: Member, line: MessageLine): void {
    const request = requestOf(asUtp(line));
    if (request) this.floor.blotter.replies.pending(member, request);
  }

  /** A text that starts with a Pillar reason, such as "R081", goes out under that reason. */
  reject(member: Member, line: MessageLine, { code = 3000, text = '' }: { code?: number; text?: string }): void {
    const request = requestOf(asUtp(line));
    const [, pillarReason = 'R999', words] = /^(?:(R\d{3})\b:? ?)?(.*)$/s.exec(text) ?? [];
    if (request) this.floor.blotter.reject(member, request, [code, pillarReason, words || undefined]);
  }

  waivesSequence(): boolean {
    return false;
  }

  carryOver(): CarriedOrder[] {
    return [...this.floor.blotter.open]
      .filter(({ entry }) => entry.fields.TimeInForce === TimeInForce.gtc)
      .map(({ entry: { member, fields, cumQty } }) => ({
        login: member.login,
        line: { type: 'G.4', fields },
        state: { cumQty },
      }));
  }

  carryIn(member: Member, { line, state }: CarriedOrder): void {
    const order = this.floor.blotter.admit(member, orderFields(line.fields), Number(state.cumQty), true);
    this.floor.marketOf(order.entry.fields.Symbol).enter(order);
  }

  phase(): Phase {
    return this.floor.isRecovering ? 'recovering' : phaseAt(this.floor.stage, true);
  }

  instruments(): InstrumentView[] {
    const { listings, markets } = this.floor;
    return [...new Set([...listings.keys(), ...markets.keys()])].flatMap((symbol) => this.book(symbol, 0) ?? []);
  }

  book(instrument: string, depth: number): BookView | undefined {
    const symbol = normalizeSymbol(instrument);
    if (!isSymbol(symbol)) return undefined;
    const view = bookView(this.floor.peek(symbol), depth);
    return this.floor.isRecovering ? { ...view, phase: 'recovering' } : view;
  }

  *orders(): Iterable<OrderView> {
    for (const order of this.floor.blotter.open) yield orderView(order);
  }

  *trades(): Iterable<TradeView> {
    const { trades } = this.floor.blotter;
    for (let at = trades.length - 1, trade = trades[at]; trade; trade = trades[--at]) yield tradeView(trade);
  }
}
