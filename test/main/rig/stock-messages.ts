/** UTPDirect requests and replies for 21 December 2026, the day on which the manual clock starts. */

export function id(number: number, branch = 'BWA', date = '12212026') {
  return `${branch} ${String(number).padStart(4, '0')}/${date}`;
}

const limitOrder = {
  Account: '',
  OrderQty: 500,
  Price: '214.35',
  Symbol: 'IBM',
  Side: '1',
  OrderType: '2',
  TimeInForce: '0',
  OrderCapacity: 'A',
};

export const buy = (fields = {}) => ({ type: 'D.1', fields: { ...limitOrder, ...fields } });
export const replace = (fields = {}) => ({ type: 'G.1', fields: { ...limitOrder, ...fields } });
export const bulk = (code: number) => ({ type: 'F.2', fields: { BulkCancelCode: code } });

function reply(type: string, order: number | string, fields = {}, idField = 'ClientOrderID'): [string, object] {
  return [type, { DeliverToCompID: 'BWD', [idField]: typeof order === 'number' ? id(order) : order, ...fields }];
}

export const ack = (order, fields = {}) => reply('a.1', order, fields);
export const cancelAck = (request) => reply('6.1', request);
export const replaceAck = (request) => reply('E.1', request);
export const replaced = (request, fields = {}) => reply('5.1', request, fields);
export const out = (order, code = 0) => reply('4.1', order, { InformationCode: code }, 'OrigClientOrderID');
export const reject = (request, kind: '1' | '2' | '3', fields = {}) =>
  reply('8.1', request, { RejectMsgType: kind, ...fields });

export function fill(order, qty: number, leavesQty: number, execId = 'E1', price = '214.35') {
  return reply('2.1', order, { LastShares: qty, LeavesQty: leavesQty, ExecID: execId, LastPrice: price, Side: '1' });
}

export const bust = (order, execRefId: string) =>
  reply('C.1', order, { Type: '1', ExecID: `B${execRefId}`, ExecRefID: execRefId });
export const correction = (order, execRefId: string, price: string) =>
  reply('C.1', order, { Type: '2', ExecID: `C${execRefId}`, ExecRefID: execRefId, Price: price });
