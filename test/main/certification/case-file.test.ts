import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { casesInBytes, plansFor } from '#main/certification/library';
import { caseFileJsonSchema } from '#shared/certification/case-format';

const HEAD = `topic: T
protocols: [utp-1.4, utp-1.1]
defaults:
  D: { Symbol: $symbol, Side: 1, OrderQty: 100, Price: $price, OrderType: 2, TimeInForce: 0, OrderCapacity: A }
cases:
  - id: one
    title: One
`;

function load(text: string | Buffer, protocol = 'utp-1.4', parameters = {}) {
  return plansFor(casesInBytes('my.yaml', Buffer.from(text)), { protocol, venue: null, day: '2026-12-21', parameters });
}

/** The first step is on line 9. */
function withSteps(...steps: string[]) {
  return `${HEAD}    steps:\n${steps.map((step) => `      - ${step.replaceAll('\n', '\n        ')}\n`).join('')}`;
}

test.each([
  [
    'send: D.1\nfields:\n  Side: 1\n  Prise: 1',
    'my.yaml:12: fields.Prise: D.1 has no field Prise; did you mean Price?',
  ],
  ['{ send: D.1, fields: { OrderQty: lots } }', 'my.yaml:9: fields.OrderQty: "lots" is not a whole number'],
  ['{ send: D.1, fields: { Symbol: ABCDEFGHIJKLM } }', 'my.yaml:9: fields.Symbol: 13 characters do not fit'],
  ['{ send: D.1, fields: { Price: $prize + 1 } }', 'my.yaml:9: fields.Price: $prize is not a parameter'],
  ['{ send: D.1, fields: { Price: $constructor } }', 'my.yaml:9: fields.Price: $constructor is not a parameter'],
  ['{ send: D.1, fields: { Price: process.exit(1) } }', 'my.yaml:9: fields.Price: "process.exit(1)" is not a price'],
  ['send: a.1', 'my.yaml:9: send: a.1 is not sent by the client'],
  ['sned: D.1', 'my.yaml:9: sned: a step has one of send,'],
  ['send: D.1\nexpcet: ack', 'my.yaml:10: expcet: there is no such key here'],
  [
    'send: D.1\nexpect:\n  - ack\n  - { reply: fill, for: B }',
    'my.yaml:12: expect[1].for: no earlier step sends anything "as: B"',
  ],
  [
    'send: D.1\nexpect:\n  - ack\n  - { reply: fill, tims: 2 }',
    'my.yaml:12: expect[1].tims: there is no such key here',
  ],
  ['{ send: D.1, expect: akc }', 'my.yaml:9: expect[0]: "akc" is not a message id'],
  ['{ send: D.1, times: 1000000 }', 'my.yaml:9: times: give a whole number from 1 to 5000'],
  ['{ ask: correct }', 'my.yaml:9: with.price: '],
  ['send: cancel', 'my.yaml:9: send: say which order with "for"'],
  ['send: !!js/function "() => 1"', 'my.yaml:9: a case file is plain data, and takes no tags'],
  ['send: D.1\nsend: D.2', 'my.yaml:10: Map keys must be unique'],
])('%j is refused with its place', (step, mistake) => {
  const { plans, mistakes } = load(withSteps(step));
  expect(mistakes.map((each) => each.slice(0, mistake.length))).toEqual([mistake]);
  expect(plans).toEqual([]);
});

test('a mistake in a row, a default or a parameter is placed where it was written', () => {
  const rows = `${HEAD.replace('id: one', 'id: $id')}    each:
      - { id: a }
      - { id: b, marks: { Sdie: 2 } }
    steps: [{ send: D.1, fields: $marks }]
`;
  expect(load(rows).mistakes).toEqual([expect.stringMatching(/^my.yaml:10: fields.Sdie: /)]);
  expect(load(rows).plans.map(({ id }) => id)).toEqual(['a']);
  expect(load(withSteps('send: D.1'), 'utp-1.4', { price: 'cheap' }).mistakes).toEqual([
    'my.yaml:4: defaults.D.Price: "cheap" is not a price',
  ]);
  expect(load(withSteps('send: D.1'), 'utp-1.4', { prize: '1' }).mistakes[0]).toMatch(/no parameter "prize"/);
});

test('a message that one version lacks is a mistake only where the step applies', () => {
  expect(load(withSteps('send: D.4'), 'utp-1.1').mistakes[0]).toMatch(/UTPDirect 1.1 has no message "D.4"/);
  const { plans, mistakes } = load(withSteps('send: D.1', '{ send: D.4, only: [utp-1.4] }'), 'utp-1.1');
  expect([mistakes, plans[0].steps.length]).toEqual([[], 1]);
});

test('sums are exact, and each step is put into words', () => {
  const { plans } = load(
    withSteps(
      '{ send: D.1, as: A, fields: { Price: $price * 3 - 0.2 }, expect: { reply: ack, keep: { id: MEOrderID } } }',
      '{ ask: fill, for: A, with: { qty: 40 }, expect: { reply: fill, fields: { MEOrderID: $id, Side: 1 } } }',
    ),
    'utp-1.4',
    { price: '0.10' },
  );
  expect(plans[0].steps.map(({ words }) => [words.action, ...words.expected])).toEqual([
    ['Send D.1 New Order as A: Buy 100 ZVZZT at 0.10, Limit Day', 'an ack for A'],
    ['Ask the exchange to fill 40 of A', 'a fill for A, with MEOrderID as in step 1 and Side 1'],
  ]);
});

test('a file as Windows saves it reads the same', () => {
  const text = `\ufeff${withSteps('send: D.1').replaceAll('\n', '\r\n')}`;
  for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le')]) expect(load(bytes).plans).toHaveLength(1);
});

test('a file in a legacy code page is refused at the line that would be garbled', () => {
  const bytes = Buffer.from(withSteps('send: D.1').replace('One', 'Café'), 'latin1');
  expect(load(bytes).mistakes).toEqual(['my.yaml:7: this is not Unicode; save the file as UTF-8']);
});

test('files that are empty, huge, circular or built to explode are refused', () => {
  const bomb = Array.from({ length: 9 }, (_, at) => `  a${at + 1}: &a${at + 1} [${Array(9).fill(`*a${at}`)}]`).join(
    '\n',
  );
  const texts = ['', 'x'.repeat(2 ** 20 + 1), 'anchors: &a [*a]', `anchors:\n  a0: &a0 x\n${bomb}`, '['.repeat(50_000)];
  for (const text of texts) expect(load(text).mistakes[0]).toMatch(/^my\.yaml:/);
});

test('the JSON Schema beside the cases is the one that the loader goes by', () => {
  expect(JSON.parse(readFileSync('main/certification/cases/case.schema.json', 'utf8'))).toEqual(
    JSON.parse(JSON.stringify(caseFileJsonSchema())),
  );
});
