import { cube, leg, option, series } from '../../rig/option-messages';
import { startRig } from '../sim-rig';

export const CALL = 'MSFT 15 Jan 27 450 C';
export const ARCA = 103;
export const AMERICAN = 104;
export const VERBOSE = { MessageVersionProfile: ['2.2'] };
export const marketMaker = (SenderSubID = 'MM1') => ({ CustomerOrFirm: '3', LocalOrAway: 1, SenderSubID });

/** Buys the 450 call and sells the 460 call. */
export const vertical = [leg('450', '1'), leg('460', '2')];
export const soldVertical = [leg('450', '2'), leg('460', '1')];

const spelt = (legs) => legs.map((each, index) => ({ LegRefID: index + 1, OpenClose: 'O', ...each }));

/** Two firms on an options simulator that has no house unless asked. */
export async function optionFirms({ destination = ARCA, logon = {}, ...options } = {}) {
  const rig = await startRig({ protocol: 'ugw', throttle: 0, ...options });
  const logOn = (login: string, fields = logon, firm = login) =>
    new OptionsClient(rig.logOn(login, fields), destination, firm);
  const away = (bid: string, offer: string) =>
    rig.control({ kind: 'away-quote', instrument: CALL, bid: { price: bid, qty: 5 }, offer: { price: offer, qty: 5 } });
  const book = (instrument = CALL) => rig.book(instrument);
  return { ...rig, logOn, away, book, a: logOn('AAA'), b: logOn('BBB') };
}

/** Writes UGW requests by hand, and shares nothing with the engine but the codec. */
class OptionsClient {
  /** Each request's fields, by its id. */
  readonly sent = new Map();
  private lastId = 0;

  constructor(
    readonly line,
    private readonly destination: number,
    private readonly firm: string,
  ) {}

  send(type: string, fields = {}) {
    const usual = { MsgSeqNum: ++this.line.seq, ExDestination: this.destination };
    this.line.write(this.line.frame(type, { ...usual, ...fields }));
  }

  request(type: string, fields = {}) {
    const all = { ClOrdID: ++this.lastId, CompanyGroupID: this.firm, ...fields };
    this.sent.set(all.ClOrdID, all);
    this.send(type, all);
    return all.ClOrdID;
  }

  order(Side: string, OrderQty: number, Price?: string, fields = {}) {
    return this.request('D.3', option({ Side, OrderQty, Price, OrderType: Price ? '2' : '1', ...fields }).fields);
  }

  buy = (qty: number, price?: string, fields = {}) => this.order('1', qty, price, fields);
  sell = (qty: number, price?: string, fields = {}) => this.order('2', qty, price, fields);

  strategy(legs, OrderQty: number, Price: string, fields = {}) {
    const usual = { OrderType: '2', TimeInForce: '0', CustomerOrFirm: '0' };
    return this.request('D.4', { ...usual, OrderQty, Price, Legs: spelt(legs), ...fields });
  }

  /** Gives the ids of the initiating and the contra order. The first buys. */
  cross(SpecialOrderType: string, OrderQty: number, Price: string, contra = {}) {
    const { fields } = cube({ SpecialOrderType, OrderQty });
    const Sides = fields.Sides.map((side, at) => ({ ...side, Price, ClOrdID: ++this.lastId, ...(at === 1 && contra) }));
    this.send('B.1', { ...fields, CompanyGroupID: this.firm, CrossID: this.lastId, Sides });
    return Sides.map(({ ClOrdID }) => ClOrdID);
  }

  risk(RiskAction: string, RiskType = '', UserLimit = 0, underlying = 'MSFT') {
    this.send('X.1', { CompanyGroupID: this.firm, Symbol: underlying, RiskAction, RiskType, UserLimit });
  }

  /** The fields by which a cancel or a replace names an order. */
  naming(id: number) {
    const { OrderID } = this.line.all.find(({ fields }) => fields.ClOrdID === id && fields.OrderID)?.fields ?? {};
    return { OrigClOrdID: id, OrderID };
  }

  cancel(id: number) {
    this.send('F.1', this.naming(id));
  }

  replace(id: number, changes = {}) {
    const { Side, OrderQty, Price, OrderType, ExecInst, StopPx, MaxFloor } = this.sent.get(id);
    const kept = { ...series(), Side, OrderQty, Price, OrderType, ExecInst, StopPx, MaxFloor };
    const all = { ...kept, ...this.naming(id), ClOrdID: ++this.lastId, ...changes };
    this.sent.set(all.ClOrdID, all);
    this.send('G.2', all);
    return all.ClOrdID;
  }

  take() {
    return this.line.take();
  }

  /** The messages since the last look, in a few words each, whatever the style of report. */
  heard() {
    return this.take().map(inWords);
  }

  fills() {
    return this.heard().filter((words) => words.startsWith('fill'));
  }
}

const shortWords = { 'a.1': 'ack', '4.1': 'out', '4.2': 'self-trade', '5.1': 'replaced', 'E.1': 'replacing' };
const execWords = { 0: 'ack', 3: 'out', 4: 'out', 5: 'replaced', C: 'self-trade', E: 'replacing' };

function inWords({ type, fields }) {
  const { ExecType, ExecTransType = '0', LastShares, LastPrice, LiquidityIndicator, Price, Text } = fields;
  if (type === '8.1' || ExecType === '8') return `reject: ${Text}`;
  if (type === '7.1') return `alert ${fields.Symbol} ${fields.RiskStatus}`;
  if (type === 'x.1') {
    return fields.RiskRequestStatus === '0'
      ? `limit ${fields.RiskType} ${fields.UserLimit} ${fields.RiskStatus}`
      : `reject: ${Text}`;
  }
  if (ExecType === 'U') return `shows ${fields.LeavesQty} at ${Number(Price)}`;
  if (LastPrice > 0 && ExecTransType === '0') return `fill ${LastShares} at ${Number(LastPrice)} ${LiquidityIndicator}`;
  return shortWords[type] ?? execWords[ExecType] ?? type;
}
