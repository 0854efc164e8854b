import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readFirmOutput } from '#main/firm-output/read-firm-output';
import { parseFileName } from '#shared/firm-output/file-name';
import { type FirmRecord, fieldsOf, layouts, wordsIn } from '#shared/firm-output/record';
import { explainedFields } from '#shared/firm-output/record-view';
import { Totals } from '#shared/firm-output/totals';
import { cc, chunksOf, eb, inf, oak, parentOrder, reject, row } from './rows';

async function read(content: Parameters<typeof chunksOf>[0], chunkBytes?: number) {
  const records: FirmRecord[] = [];
  const reading = await readFirmOutput(chunksOf(content, chunkBytes), (batch) => void records.push(...batch));
  return { ...reading, list: records, fields: records.map(fieldsOf) };
}

async function one(text: string) {
  const [record] = (await read(text)).list;
  if (!record) throw new Error(`${text} was not read`);
  return record;
}

const SEQUENCE = '12345678901234567890123456789012';
const clean = [oak(1, 1200, '35.12345678', { 43: SEQUENCE }), inf(1, 200, '35.12', 1000, 7), cc(1, 2), parentOrder()];

test.each([
  ['PO', 38, 'TradingSession'],
  ['POC', 35, 'TradingSession'],
  ['POER', 47, 'ExecutionID'],
  ['POERC', 51, 'ReferenceExecutionID'],
  ['OAK CRAK', 61, 'RoutingStrategy'],
  ['INF AWF EB STPC ALC RALC', 44, 'RoutingStrategy'],
  ['CC', 36, 'CATIMID'],
  ['ORJ CRJ GRJ', 52, 'RoutingStrategy'],
])('%s has %i fields and ends with %s', async (types, length, last) => {
  for (const type of types.split(' ')) {
    const needed = type.startsWith('PO')
      ? { 2: '093000.000000000' }
      : { 5: '093000.000000000', 12: 'X', 15: 1, 21: 1, 22: 1, 27: 1 };
    const record = await one(row(type, length, { ...needed, [length]: '3' }));
    expect(layouts[record.type].fields).toHaveLength(length);
    expect(fieldsOf(record)).toMatchObject({ EventType: type, [last]: '3' });
  }
});

test('eight decimals, nanoseconds and 32 digits stay exact', async () => {
  expect((await read(clean)).fields[0]).toMatchObject({
    Price: '35.12345678',
    EventTimestamp: '093000.000000001',
    MessageSequenceNumber: SEQUENCE,
  });
});

test('codes are explained by the table of their own record', async () => {
  expect(wordsIn(await one(oak(1, 1, '1', { 19: 3 })), 'TradingSessionEligibility')).toBe('Early and Core');
  expect(wordsIn(await one(parentOrder({ 38: 3 })), 'TradingSession')).toBe('Late');
  expect(wordsIn(await one(cc(1, 11)), 'CancelReasonCode')).toBe('Cancel on disconnect');
  expect(wordsIn(await one(reject('ORJ', 1, 1, { 23: '001' })), 'RejectCode')).toBe('Invalid SenderCompID');
  const market = async (code: string) => wordsIn(await one(inf(1, 1, '1', 0, 1, { 31: code })), 'AwayMarketCenterCode');
  expect(await Promise.all(['X', '88', 'x', '300'].map(market))).toEqual([
    'PHLX (NASDAQ PSX) SIP',
    'PHLX (NASDAQ PSX) SIP',
    'DIRECT EDGA DIRECT',
    'MIAX Pearl',
  ]);
  expect(explainedFields(await one(cc(1, 99)))[25]).toMatchObject({ number: 26, value: '99', suspect: true });
});

describe('a file reads the same as a clean one', () => {
  const text = `${clean.join('\n')}\n`;
  const cells = (change: (cell: string) => string, separator = ',') =>
    clean.map((line) => line.split(',').map(change).join(separator));
  test.each<[string, Parameters<typeof chunksOf>[0]]>([
    ['gzipped', gzipSync(text)],
    ['with CRLF and a byte-order mark', `\uFEFF${text.replaceAll('\n', '\r\n')}`],
    ['in UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['in big-endian UTF-16, gzipped', gzipSync(Buffer.from(text, 'utf16le').swap16())],
    ['quoted', cells((cell) => `"${cell}"`)],
    ['with semicolons and decimal commas', cells((cell) => cell.replace('.', ','), ';')],
    ['with tabs', cells(String, '\t')],
    ['with spaces around values', cells((cell) => ` ${cell} `)],
    ['with a thousands separator', cells((cell) => (cell === '1200' ? '"1,200"' : cell))],
    [
      'with a title, a heading and blank rows',
      ['sep=,', 'Firm Output, 10 March', '', 'TYPE,EXCHANGE', ',,,', ...clean, ',,'],
    ],
    ['with times that lost their zeros', text.replaceAll(',093', ',93').replaceAll('.000000000', '')],
    ['with codes written as decimals', cells((cell) => (/^\d$/.test(cell) ? `${cell}.0` : cell))],
    ['with text padded by nulls', text.replaceAll('IBM', 'IBM\0\0')],
    ['with short rows', clean.map((line) => line.replace(/,+$/, ''))],
    ['with padded rows', clean.map((line) => line + ','.repeat(30))],
    ['with record types in lower case', clean.map((line) => line.replace(/^\w+/, (type) => type.toLowerCase()))],
  ])('%s', async (_, content) => {
    const result = await read(content, 7);
    expect(result.fields).toEqual((await read(clean)).fields);
    expect(result).toMatchObject({ records: 4, problems: [], unknownTypes: {}, cutShort: null });
  });
});

test('a stray quote in free text stays text', async () => {
  expect(fieldsOf(await one(oak(1, 1, '1', { 6: '"A', 60: '5" disk' })))).toMatchObject({
    Account: '"A',
    Text: '5" disk',
  });
});

test('an id that a spreadsheet rounded is reported, and its row is kept', async () => {
  expect(await read([cc(1, 2), oak(1, 100, '1', { 13: '1.23E+18' })])).toMatchObject({
    records: 2,
    damagedRows: 1,
    problems: [{ kind: 'damaged', line: 2, message: expect.stringMatching(/field 13, PublicOrderID.*1\.23E\+18/) }],
  });
});

test('so is an account, which would otherwise be totaled with its neighbors', async () => {
  expect(await read([oak(1, 100, '1', { 6: '1.23457E+11' })])).toMatchObject({ records: 1, damagedRows: 1 });
});

test('a bust that stops before its price is a bad row, since it could not be taken off a total', async () => {
  expect(await read([eb(1, 100, '1', 7).replace(/,100,1,7.*/, ',100')])).toMatchObject({ records: 0, badRows: 1 });
});

test('text in a legacy code page is reported, and its row is kept', async () => {
  expect(await read(Buffer.from(oak(1, 100, '1', { 6: 'Zoë' }), 'latin1'))).toMatchObject({
    records: 1,
    problems: [{ kind: 'damaged', message: expect.stringMatching(/field 6, Account.*UTF-8/) }],
  });
});

test('an unknown record type is counted and skipped', async () => {
  const result = await read(['POCA,093000.000000000,Z1', ...clean, 'POCA,x', 'XYZ,1']);
  expect(result).toMatchObject({ records: 4, unknownTypes: { POCA: 2, XYZ: 1 }, problems: [] });
});

test.each([
  [inf(1, 100, '21x.35', 0, 1), 'INF field 22, ExecutionPrice: "21x.35" is not a price'],
  [inf(1, 100, '1.123456789', 0, 1), 'field 22'],
  [inf(1, 100, '"1,234"', 0, 1), 'field 22'],
  [inf(1, 100, '1', 0, 1, { 21: '1E+06' }), 'field 21, ExecQty'],
  [oak(1, 100, '1', { 5: '250000.000000000' }), 'field 5, EventTimestamp'],
  [oak(1, 100, '1', { 61: '1,x' }), 'field 62 is not empty'],
  [inf(1, 100, '1', 0, 1).slice(0, 70), 'the row stops short'],
  ['no record, this', 'field 1'],
])('a bad row is left out and reported with its line and field: %#', async (bad, message) => {
  expect(await read([cc(1, 2), '', bad, cc(2, 2)])).toMatchObject({
    records: 2,
    badRows: 1,
    problems: [{ line: 3, message: expect.stringContaining(message) }],
  });
});

test('a gzip file that lacks only its last bytes is said to be incomplete', async () => {
  expect((await read(gzipSync(clean.join('\n')).subarray(0, -4))).cutShort).toMatch(/incomplete.*cut short/);
});

test('another kind of file is refused', async () => {
  await expect(read('Ticker,Qty\nIBM,100\n')).rejects.toThrow('not a Firm Output file');
});

test.each([
  ['/in/XNYS_FIRM_EF_12345_20240101_20260310_V2.dat.gz', { firm: '12345', day: '2026-03-10', version: '2' }],
  ['C:\\in\\xnys_firm_ef_ALL_77_20260310_v1 (2).csv', { firm: 'ALL', day: '2026-03-10', version: '1' }],
  ['/2026-03-10/XNYS_FIRM_EF_BWDX_77_20260230_V1.dat', { firm: 'BWDX', day: null, version: '1' }],
])('the name %s gives its firm, day and version', (name, expected) => {
  expect(parseFileName(name)).toEqual(expected);
});

test('totals take busts off, and leave out what is not a trade', async () => {
  const totals = new Totals('symbol');
  const rows = [
    inf(1, 100, '10.00000001', 0, 1),
    inf(1, 300, '10.1', 0, 2),
    inf(1, 50, '99', 0, 3),
    eb(1, 50, '99', 3),
    inf(2, 100, '11', 0, 4, { 15: 5 }),
    inf(2, 100, '11', 0, 5).replace('INF', 'STPC'),
  ];
  for (const record of (await read(rows)).list) totals.add(record);
  expect(totals.rows()).toMatchObject([
    { name: 'IBM', fills: 4, busts: 1, boughtQty: '400', boughtValue: '4030.000001', soldQty: '100', netQty: '300' },
  ]);
});
