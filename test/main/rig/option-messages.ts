/** UGW requests, and each reply in both styles. */
import { readyDesk } from './desk-rig';

export const optionsDesk = (settings = {}, options = {}) => readyDesk({ protocol: 'ugw', ...settings }, options);

export const series = (strike = '450', root = 'MSFT') => ({
  Symbol: root,
  StrikeDate: '20270115',
  StrikePrice: strike,
  PutCall: 1,
});
const terms = { OrderQty: 10, Price: '12.40', OrderType: '2', TimeInForce: '0', TradingSessionID: '2' };
const single = { ...terms, ...series(), UnderlyingQty: 100, CorporateAction: '0', OpenClose: 'O', Side: '1' };

export const option = (fields = {}) => ({ type: 'D.2', fields: { ...single, CustomerOrFirm: '0', ...fields } });
export const replaceOption = (fields = {}) => ({ type: 'G.1', fields: { ...single, ...fields } });
export const fast = (fields = {}, type = 'G.3') => ({ type, fields: { OrderQty: 10, Price: '12.40', ...fields } });

export const leg = (strike: string, Side: string, LegRatioQty = 1) => ({
  ...series(strike),
  SecurityType: 'OPT',
  Side,
  LegRatioQty,
});

/** Buys one 450 call and sells two 460 calls, ten times, for 3.20. */
export function ratioSpread(fields = {}) {
  const Legs = [leg('450', '1'), leg('460', '2', 2)].map((each, index) => ({
    ...each,
    LegRefID: index + 1,
    UnderlyingQty: 100,
    OpenClose: 'O',
  }));
  return { type: 'D.4', fields: { ...terms, Price: '3.20', CustomerOrFirm: '0', Legs, ...fields } };
}

/** The exchange's symbol for that spread has the legs in the other order and the other sense. */
export const named = ({ requests }, fields = {}) => [
  'r.1',
  {
    SymbolRefID: requests.findLast(({ type }) => type === 'R.1').SymbolRefID,
    ComplexSymbol: '4MSFT001',
    SymbolRequestStatus: 'C',
    Side: '2',
    Legs: [leg('460', '1', 2), leg('450', '2')],
    ...fields,
  },
];

export function cube(fields = {}) {
  const side = { Price: '12.40', OrderType: '2', OpenClose: 'O' };
  const Sides = [
    { ...side, Side: '1', CoveredOrUncovered: 'E', CustomerOrFirm: '0' },
    { ...side, Side: '2', CoveredOrUncovered: 'C', CustomerOrFirm: '1' },
  ];
  return {
    type: 'B.1',
    fields: { ...series(), SpecialOrderType: 'P', OrderQty: 10, TimeInForce: '3', Sides, ...fields },
  };
}

/** Past what a float holds exactly. */
export const ORDER_ID = '18446744073709551001';

export const report = (type: string, ClOrdID: number, ExecType: string, fields = {}) => [
  type,
  { ClOrdID, OrderID: ORDER_ID, ExecType, ExecTransType: '0', ...fields },
];
const short = (type: string, ClOrdID: number, fields = {}) => [type, { ClOrdID, OrderID: ORDER_ID, ...fields }];
const trade = (qty: number, ExecID: string) => ({
  LastShares: qty,
  LastPrice: '12.35',
  ExecID,
  ArcaExID: `900${ExecID}`,
});

export const concise = {
  ack: (id, fields = {}) => short('a.1', id, fields),
  fill: (id, qty, _leaves, execId = '1', fields = {}) => short('2.1', id, { ...trade(qty, execId), ...fields }),
  canceling: (id) => short('6.1', id),
  killed: (id) => short('4.1', id, { InformationText: '0' }),
  selfTrade: (id) => short('4.2', id, { InformationText: '2' }),
  replacing: (id) => short('E.1', id),
  replaced: (id, fields = {}) => short('5.1', id, fields),
  reject: (id, kind) => ['8.1', { ClOrdID: id, RejectedMessageType: kind, Text: 'No' }],
  adjust: (id, kind, execId, Price = '0') => ['C.1', { ClOrdID: id, BustOrCorrect: kind, ExecID: execId, Price }],
};

export const verbose = {
  ack: (id) => report('2.2', id, '0'),
  fill: (id, qty, leaves, execId = '1') =>
    report('2.2', id, leaves > 0 ? '1' : '2', { ...trade(qty, execId), LeavesQty: leaves }),
  canceling: (id) => report('2.2', id, '6'),
  killed: (id) => report('2.2', id, '4'),
  selfTrade: (id) => report('2.2', id, 'C'),
  replacing: (id) => report('2.2', id, 'E'),
  replaced: (id) => report('2.2', id, '5'),
  reject: (id, _kind) => report('2.2', id, '8', { Text: 'No', OrderID: '0' }),
  adjust: (id, kind, execId, LastPrice = '0') =>
    report('2.2', id, '2', { ExecTransType: kind, ExecID: '77', ExecRefID: execId, LastPrice }),
};

export const legFill = (id: number, LegRefID: number, qty: number, LastPrice: string, ExecID: string) =>
  report('2.3', id, '1', { LegRefID, LastShares: qty, LastPrice, ExecID });
