/** Rows written by the field numbers of the NYSE Firm Output specification, without the product's own tables. */

export const DAY = '2026-03-10';
export const FILE_NAME = 'XNYS_FIRM_EF_BWDX_4711_20260310_V1.dat.gz';

export function id(number: number) {
  return `BWA ${String(number).padStart(4, '0')}/03102026`;
}

type Numbered = Record<number, string | number>;

export function row(type: string, length: number, fields: Numbered) {
  return Array.from({ length }, (_, index) => (index === 0 ? type : (fields[index + 1] ?? ''))).join(',');
}

const head = { 2: 'XNYS', 3: 'IBM', 7: 'DESK1', 8: 'BWD', 15: 1, 16: 2, 17: 0, 18: 'A' };

export function oak(order: number, qty: number, price: string, more: Numbered = {}) {
  return row('OAK', 61, { ...head, 5: '093000.000000001', 12: id(order), 27: qty, 28: qty, 29: price, ...more });
}

export function crak(order: number, replaces: number, qty: number, price: string, more: Numbered = {}) {
  return oak(order, qty, price, { 5: '093001.000000000', 45: id(replaces), ...more }).replace('OAK', 'CRAK');
}

export function inf(order: number, qty: number, price: string, leaves: number, deal: number, more: Numbered = {}) {
  const own = { 5: '093002.000000000', 12: id(order), 21: qty, 22: price, 23: deal, 27: leaves };
  return row('INF', 44, { ...head, ...own, ...more });
}

export function eb(order: number, qty: number, price: string, deal: number) {
  return inf(order, qty, price, 0, deal, { 5: '110000.000000000' }).replace('INF', 'EB');
}

export function cc(order: number, reason: number, qty = 100) {
  return row('CC', 36, { ...head, 5: '093003.000000000', 12: id(order), 26: reason, 27: qty });
}

export function reject(type: string, order: number, messageType: number, more: Numbered = {}) {
  const own = { 2: 'XNYS', 3: 'IBM', 5: '093000.000000000', 7: 'DESK1', 8: 'BWD', 13: id(order), 16: 1, 23: 16 };
  return row(type, 52, { ...own, 25: messageType, 26: 100, ...more });
}

export function parentOrder(more: Numbered = {}) {
  const own = { 2: '092900.000000000', 3: 'Z00001', 6: 'IBM', 7: 'FLR 0001/03102026', 12: 'BWD', 15: 'B', 20: 900 };
  return row('PO', 38, { ...own, ...more });
}

export async function* chunksOf(content: string | Buffer | readonly string[], sizeBytes = 1 << 16) {
  const bytes = Buffer.isBuffer(content) ? content : Buffer.from([content].flat().join('\n'));
  for (let at = 0; at < bytes.length; at += sizeBytes) yield bytes.subarray(at, at + sizeBytes);
}
