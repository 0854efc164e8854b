import { type Problem, refusal } from '#shared/problem';
import type { FieldValue, FieldValues, MessageLine } from '#shared/protocol/message';
import { tradeViolations } from '#shared/protocol/ugw/allocation-rules';
import { optionAmendmentViolations, strategyAmendmentViolations } from '#shared/protocol/ugw/amendments';
import { bulkCancelLine, bulkCancels } from '#shared/protocol/ugw/bulk-cancels';
import { symbolRequestLine } from '#shared/protocol/ugw/complex-symbols';
import { MOST_ID } from '#shared/protocol/ugw/field-rules';
import { isZero, sideCodes, TimeInForce, venues } from '#shared/protocol/ugw/order-fields';
import { requestOf, requestViolations, type UgwRequest } from '#shared/protocol/ugw/request-rules';
import { riskRequestLine } from '#shared/protocol/ugw/risk-mitigation';
import { onePerField, type RuleContext } from '#shared/protocol/ugw/rule';
import { seriesFields, seriesOf, type Underlyings } from '#shared/protocol/ugw/series';
import { legOf } from '#shared/protocol/ugw/strategy';
import { typedSeries } from '#shared/protocol/ugw/typed-series';
import type { UgwDraft } from '#shared/protocol/ugw/ugw';
import { lineOf, specOf } from '#shared/protocol/ugw/variants';
import type { UgwSettings } from '#shared/settings/session-settings';
import { type CreditSign, parseUnderlyings } from '#shared/settings/ugw-readings';
import { intendedQtyOf, intentOf, isOpen, type Order, tradedQtyOf } from '../../orders/order';
import type { Completion, Composer, Departing, Known, OrderIdRange } from '../dialect';
import { changeAtDeparture, withReadings } from './departure';
import { asUgw, symbolNamed, wholeOf } from './typed';

/** A.2's bits for the profile and for cancel on disconnect. */
const LOGON_BITMAP = 0b11;
const OSI_SYMBOLOGY = 2;
const errandIdFields = ['AllocID', 'SymbolRefID', 'RiskMgmtID'];
const seriesNames = ['Symbol', 'StrikeDate', 'StrikePrice', 'PutCall'];
/** What a cancel or replace repeats from its order. */
const repeatedFields = ['UnderlyingQty', 'CorporateAction', 'OpenClose', 'Side', 'DeliverToCompID'];

function itemsOf(group: FieldValue | undefined): FieldValues[] {
  return Array.isArray(group) ? group.flatMap((item) => (typeof item === 'string' ? [] : [item])) : [];
}

export class UgwComposer implements Composer {
  readonly market: string;
  readonly underlyings: Underlyings;
  readonly creditSign: CreditSign;

  constructor(private readonly settings: UgwSettings) {
    this.market = settings.venue;
    this.underlyings = parseUnderlyings(settings.underlyings) ?? {};
    this.creditSign = settings.creditSign;
  }

  logon(lastReceived: number): UgwDraft {
    const { login, reports, cancelOnDisconnect, logonMessage } = this.settings;
    const fields = {
      LastMsgSeqNumReceived: lastReceived,
      UserName: login,
      // The two logons disagree on the default report, so one is always named.
      MessageVersionProfile: [
        'L.1',
        'a.1',
        '4.1',
        'E.1',
        '5.1',
        '8.1',
        '6.1',
        'C.1',
        reports === 'verbose' ? '2.2' : '2.1',
      ],
      CancelOnDisconnect: Number(cancelOnDisconnect),
    };
    return logonMessage === 'A.1'
      ? { type: 'A.1', fields: { ...fields, Symbology: OSI_SYMBOLOGY } }
      : { type: 'A.2', fields: { ...fields, SessionProfileBitmap: LOGON_BITMAP } };
  }

  orderIds(): OrderIdRange {
    const first = this.settings.firstOrderId;
    const last = Math.min(this.settings.lastOrderId, MOST_ID);
    return {
      count: last - first + 1,
      at: (ordinal) => String(first + ordinal),
      ordinalOf: (id) => (Number(id) >= first && Number(id) <= last ? Number(id) - first : undefined),
    };
  }

  complete({ type, fields: given }: MessageLine, { nextId, nextErrandId, order, targetId }: Completion): MessageLine {
    const table = specOf(type).fields;
    const fields = { ...given };
    fields.ExDestination ||= venues[this.settings.venue].destination;
    if ('CompanyGroupID' in table) fields.CompanyGroupID ||= this.settings.firms[0];
    // An allocation's ClOrdID is that of the order that traded.
    const ownId = [...errandIdFields, 'CrossID', 'ClOrdID'].find((name) => name in table);
    if (ownId) fields[ownId] ||= errandIdFields.includes(ownId) ? nextErrandId() : Number(nextId());
    if (fields.Sides)
      fields.Sides = itemsOf(fields.Sides).map((side) => ({ ...side, ClOrdID: side.ClOrdID || Number(nextId()) }));
    if (targetId) fields.OrigClOrdID = Number(targetId);
    const before = order?.line?.fields ?? {};
    for (const name of fields.Symbol === '' ? seriesNames : []) fields[name] = before[name] ?? fields[name];
    for (const name of repeatedFields) if (name in table) fields[name] ||= before[name] ?? fields[name];
    return { type, fields };
  }

  check(line: MessageLine, order: Order | undefined, _msOfDay: number, known?: Known): Problem[] {
    const request = requestOf(asUgw(line));
    if (!request) return [];
    if (order?.terms.cross) return [refusal('cross-final', 'A cross cannot be canceled or replaced')];
    const context = {
      venue: this.settings.venue,
      reports: this.settings.reports,
      underlyings: this.underlyings,
      creditSign: this.creditSign,
      today: known?.day,
      symbolNamed: (symbol: string) => symbolNamed(symbol, known?.recall),
    };
    // For an order that we know, these two are filled in as the request leaves the queue.
    const awaited = (field: string | undefined): boolean =>
      !!order && (field === 'OrderID' || (field === 'ComplexSymbol' && !line.fields.ComplexSymbol));
    const own = requestViolations(request, context).filter(({ field }) => !awaited(field));
    return onePerField([
      ...own,
      ...(order && isOpen(order) ? amendmentProblems(request, order, context) : []),
      ...tradeProblems(request, known),
    ]);
  }

  depart(line: MessageLine, { order, strategy }: Departing): MessageLine | undefined {
    const ready = order ? changeAtDeparture(line, order, strategy) : line;
    return ready && withReadings(ready, this.settings);
  }

  nameStrategy(order: Order): MessageLine | undefined {
    const whole = wholeOf(order);
    if (whole?.kind !== 'strategy') return undefined;
    const { type, fields } = symbolRequestLine(whole.fields.Legs.map(legOf), this.settings.venue);
    return { type, fields: { ...fields, CompanyGroupID: order.terms.firm } };
  }

  askLimit(underlying: string, firm: string): MessageLine {
    const { type, fields } = riskRequestLine({ kind: 'query', underlying }, this.settings.venue);
    return { type, fields: { ...fields, CompanyGroupID: firm } };
  }

  cancel({ terms, line }: Order): MessageLine {
    if (terms.legs) return { type: 'F.2', fields: {} };
    if (line) return { type: 'F.1', fields: {} };
    const series = typedSeries(terms.series ?? '');
    const named = 'value' in series ? seriesFields(series.value) : { Symbol: terms.symbol };
    return { type: 'F.1', fields: { ...named, Side: terms.side === 'sell' ? sideCodes.sell : sideCodes.buy } };
  }

  reduce(order: Order, byQty: number): MessageLine {
    const { line, terms } = intentOf(order);
    const OrderQty = intendedQtyOf(order) - byQty;
    const MaxFloor = Math.min(Number(line?.fields.MaxFloor ?? 0), OrderQty);
    const fields: FieldValues = { ...line?.fields, OrderQty, MaxFloor, ClOrdID: 0 };
    // Where the legs are known, today's symbol for them is filled in as the request leaves.
    if (terms.complexSymbol) return lineOf('G.6', terms.strategy ? { ...fields, ComplexSymbol: '' } : fields);
    if (terms.legs) return lineOf('G.5', fields);
    const staysGtc = terms.carriesOver && this.settings.gtcReplace === 'original';
    const verbose = fields.MaxFloor || fields.MinQty || !isZero(String(fields.StopPx ?? '0'));
    return lineOf(verbose ? 'G.2' : 'G.1', { ...fields, TimeInForce: staysGtc ? TimeInForce.gtc : TimeInForce.day });
  }

  renew({ type, fields }: MessageLine): MessageLine {
    return lineOf(type, {
      ...fields,
      ClOrdID: 0,
      CrossID: 0,
      Sides: itemsOf(fields.Sides).map((side) => ({ ...side, ClOrdID: 0 })),
    });
  }

  bulkRequests(firm: string): ReturnType<Composer['bulkRequests']> {
    return bulkCancels.map((bulk) => ({
      id: String(bulk.code),
      detail: bulk.detail,
      kills: bulk.firmWide ? 'firm' : 'session',
      line: bulkCancelLine(bulk, this.settings.venue, firm),
    }));
  }
}

function amendmentProblems({ kind, variant, fields }: UgwRequest, order: Order, context: RuleContext): Problem[] {
  const whole = wholeOf(intentOf(order));
  const tradedQty = tradedQtyOf(order);
  if (kind === 'option-replace' && whole?.kind === 'option')
    return optionAmendmentViolations({ before: whole.fields, variant, replace: fields, tradedQty }, context);
  if (kind === 'strategy-replace' && whole?.kind === 'strategy')
    return strategyAmendmentViolations({ before: whole.fields, variant, replace: fields, tradedQty }, context);
  const forStrategy = kind === 'strategy-replace' || variant === 'F.2';
  if (!whole || forStrategy === (whole.kind === 'strategy')) return [];
  return [refusal('wrong-variant', `${variant} is not for ${forStrategy ? 'a single option' : 'a strategy'}`, 'type')];
}

/** The size of the trade and whether it has been allocated are for the ledger to judge. */
function tradeProblems({ kind, fields }: UgwRequest, known: Known | undefined): Problem[] {
  if (kind !== 'allocation') return [];
  const order = known?.recall.order(String(fields.ClOrdID));
  const cross = wholeOf(order);
  const side = cross?.kind === 'cross' && cross.fields.Sides[order?.terms.cross?.side ?? 0];
  if (!side) return [];
  const trade = { series: seriesOf(cross.fields), quantity: fields.OrderQty, order: side, allocated: false };
  return tradeViolations(fields, trade);
}
