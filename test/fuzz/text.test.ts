import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCaseFile } from '#main/certification/case-file';
import { decode } from '#main/codec/decode';
import { encode } from '#main/codec/encode';
import { readFirmOutput } from '#main/firm-output/read-firm-output';
import { parseMessageLine } from '#main/input/message-lines';
import { readBasket, readBasketRow } from '#shared/basket/read-basket';
import { complete } from '#shared/filter/complete';
import { parseFilter } from '#shared/filter/filter';
import { csvRow, explainedFields, viewOf } from '#shared/firm-output/record-view';
import { timeOfDay } from '#shared/new-york-time';
import { readOpenings } from '#shared/positions/read-openings';
import { protocols } from '#shared/protocol/protocols';
import { nudgeLine, readQuickEntry } from '#shared/quick-entry/quick-entry';
import { decodeSheet } from '#shared/spreadsheet/decode';
import { vectorsOf } from '../main/capture/messages';
import { cc, chunksOf, crak, eb, inf, oak, parentOrder, reject } from '../main/firm-output/rows';
import { damagedBytes, damagedText, expectClear, runs, valueOrRefusal } from './damage';

const destinations = {
  stock: { protocol: protocols['utp-1.4'], msOfDay: timeOfDay(10) },
  option: { venue: 'american', today: '2026-12-21' },
};

/** An order that a reader has passed must fit its message. */
function expectSendable({ line }) {
  const fitting = [protocols['utp-1.4'], protocols.ugw].filter((protocol) => {
    try {
      return encode(protocol, line);
    } catch {
      return false;
    }
  });
  expect(fitting, JSON.stringify(line)).toHaveLength(1);
}

test('a damaged filter matches or is clearly refused, and can always be completed', async () => {
  const filters = [
    'type == D.1 and Symbol == IBM',
    '(Price >= 214.35 or OrderQty < 100) and not Side in (1, 5)',
    'Text contains "bad" || direction != out && time > 10:04:11.5',
    'Legs.Symbol == MSFT and OrderID == 18446744073709551615 and length <= 84',
  ];
  const subjects = (['utp-1.4', 'ugw'] as const).flatMap((id) =>
    vectorsOf(id)
      .filter((_, index) => index % 4 === 0)
      .map(({ frame }) => ({
        protocol: protocols[id],
        line: decode(protocols[id], frame),
        timeUs: 1e15,
        lengthBytes: 84,
      })),
  );
  const property = fc.asyncProperty(damagedText(filters), fc.nat(70), async (source, cursor) => {
    const filter = await valueOrRefusal(() => parseFilter(source));
    expect(subjects.every((subject) => typeof (filter?.matches(subject) ?? false) === 'boolean')).toBe(true);
    const { start, end } = complete(source, Math.min(cursor, source.length));
    expect(start >= 0 && start <= end && end <= source.length).toBe(true);
  });
  await fc.assert(property, runs(600));
});

test('a damaged quick entry line is an order that fits its message, or has its mistake marked', () => {
  const lines = [
    'b 500 ibm 214.35',
    'ss 1,500 brk b @$471.10 ioc',
    's 100 ge mkt',
    'bto 10 msft 15jan27 450c 12.40 gtc',
  ];
  const property = fc.property(damagedText(lines), (line) => {
    const reading = readQuickEntry(line, destinations);
    if ('order' in reading) expectSendable(reading.order);
    else {
      const { start, end, message } = reading.mistake;
      expectClear(message);
      expect(start >= 0 && start <= end && end <= line.length).toBe(true);
    }
    expect(nudgeLine(line, 1)?.line ?? '').not.toMatch(/undefined/);
  });
  fc.assert(property, runs(1500));
});

const baskets = [
  'Side,Qty,Symbol,Price,Type,TIF,Account\nBuy,500,IBM,214.35,Limit,Day,A1\nSell short,"1,200",BRK B,471.10,,IOC,\n',
  'Side;Quantity;Symbol;Price\r\nB;1.200;GE;188,06\r\nS;300;KO;\r\n',
  'Side\tQty\tSymbol\tExpiry\tStrike\tPut/Call\tOpen/Close\tPrice\nBuy\t10\tMSFT\t2027-01-15\t450\tC\tOpen\t12.40\n',
];

test.each([
  ['text', damagedText(baskets).map((text) => Buffer.from(text))],
  ['bytes', damagedBytes(baskets.flatMap((text) => [Buffer.from(text), Buffer.from(`\uFEFF${text}`, 'utf16le')]))],
])('each row of a basket with damaged %s is an order that fits its message, or says why not', async (_, files) => {
  const property = fc.asyncProperty(files, async (bytes) => {
    const basket = await valueOrRefusal(() => readBasket(decodeSheet(bytes)));
    for (const row of basket?.rows ?? []) {
      const { order, problems } = readBasketRow(row, basket.notation, destinations);
      if (order) expectSendable(order);
      else expect(problems).not.toEqual([]);
      for (const { message } of problems) expectClear(message);
    }
  });
  await fc.assert(property, runs(500));
});

test('damaged opening positions are whole quantities, or are clearly refused', async () => {
  const sheets = ['Account,Symbol,Qty,Price\nA1,IBM,-500,214.35\nA2,MSFT 15 Jan 27 450 C,10,12.40\n'];
  const property = fc.asyncProperty(damagedText(sheets), async (text) => {
    const reading = await valueOrRefusal(() => readOpenings(text));
    expect((reading?.positions ?? []).filter(({ qty }) => !Number.isSafeInteger(qty))).toEqual([]);
  });
  await fc.assert(property, runs(300));
});

const firmOutput = [
  [oak(1, 500, '214.35'), inf(1, 200, '214.35', 300, 7), eb(1, 200, '214.35', 7), cc(1, 2)].join('\n'),
  [crak(2, 1, 600, '214.30'), reject('ORJ', 3, 1), parentOrder()].join('\r\n'),
];

test.each([
  ['text', damagedText(firmOutput).map((text) => Buffer.from(text))],
  ['bytes', damagedBytes(firmOutput.flatMap((text) => [gzipSync(text), Buffer.from(text, 'utf16le')]))],
])('Firm Output with damaged %s gives records that can be shown, and clear problems', async (_, files) => {
  const property = fc.asyncProperty(files, async (bytes) => {
    const records = [];
    const reading = await valueOrRefusal(() =>
      readFirmOutput(chunksOf(bytes, 200), (batch) => void records.push(...batch)),
    );
    for (const { message } of reading?.problems ?? []) expectClear(message);
    const shown = records.map((record) => [viewOf(record), explainedFields(record), csvRow(record)]);
    expect(JSON.stringify(shown)).not.toMatch(/undefined/);
  });
  await fc.assert(property, runs(300));
});

test('a damaged message line is encoded or clearly refused', async () => {
  const lines = vectorsOf('ugw').map(({ frame }) => JSON.stringify(decode(protocols.ugw, frame)));
  const property = fc.asyncProperty(damagedText(lines), async (text) => {
    const line = parseMessageLine(text);
    if ('code' in line) return expectClear(line.message);
    const frame = await valueOrRefusal(() => encode(protocols.ugw, line));
    expect(frame ? decode(protocols.ugw, frame).type : line.type).toBe(line.type);
  });
  await fc.assert(property, runs(600));
});

test('a damaged case file gives cases, or mistakes with their lines', () => {
  const files = ['utp/10-session', 'ugw/60-strategies'].map((name) => {
    const text = readFileSync(`main/certification/cases/${name}.yaml`, 'utf8');
    return text.split(/(?=\n {2}- id:)/, 3).join('');
  });
  const property = fc.property(damagedText(files), (text) => {
    for (const mistake of readCaseFile('cases.yaml', text).mistakes) {
      expect(mistake).toMatch(/^cases\.yaml:\d+: /);
      expectClear(mistake);
    }
  });
  fc.assert(property, runs(150));
});
