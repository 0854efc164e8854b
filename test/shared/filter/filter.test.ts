import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { complete } from '#shared/filter/complete';
import type { Subject } from '#shared/filter/fields';
import { parseFilter } from '#shared/filter/filter';
import { FilterError, MOST_NESTING } from '#shared/filter/syntax';
import { protocols } from '#shared/protocol/protocols';

const utp = (type: string, fields: object, rest = {}) => ({
  protocol: protocols['utp-1.4'],
  line: { type, fields },
  ...rest,
});
const ugw = (type: string, fields: object) => ({ protocol: protocols.ugw, line: { type, fields } });

const subjects = {
  ibm: utp(
    'D.1',
    { Symbol: 'IBM', Price: '214.350', OrderQty: 100, Side: '1', ClientOrderID: 'BWA 0001/12212026' },
    { direction: 'out', session: 'EQ-1', lengthBytes: 84, timeUs: Date.parse('2026-12-21T15:04:11.5Z') * 1000 },
  ),
  ge: utp('D.1', { Symbol: 'GE', Price: '9.5', OrderQty: 900, Side: '5' }, { direction: 'out' }),
  reject: utp('8.1', { Text: 'R014: bad "size"', OrigClientOrderID: 'BWA 0001/12212026' }, { direction: 'in' }),
  beat: utp('0.1', { MsgSeqNum: 0 }),
  logon: utp('A.1', { MessageVersionProfile: ['a.1', 'X.1'] }),
  big: ugw('a.1', { OrderID: '18446744073709551615', ClOrdID: 7 }),
  spread: ugw('D.4', {
    Price: '-0.05',
    Legs: [
      { Symbol: 'IBM', LegRatioQty: 1 },
      { Symbol: 'MSFT', LegRatioQty: 2 },
    ],
  }),
  event: { protocol: protocols.ugw, session: 'OPT-1' },
} as Record<string, Subject>;

describe('a filter', () => {
  it.each([
    ['Symbol == "IBM" && Price > 200', 'ibm'],
    ['type in {8.1, 4.1}', 'reject'],
    ['type in {0.1 "A.1"}', 'beat logon'],
    ['type == a.1', 'big'],
    ['Text contains "R0"', 'reject'],
    ['Text contains "\\"size\\""', 'reject'],
    ['!heartbeat', 'ibm ge reject logon big spread event'],
    ['Price == 214.35', 'ibm'],
    ['Price > 214.3499999999999999999', 'ibm'],
    ['Price >= 214.3500000000000000001', ''],
    ['Price < 10', 'ge spread'],
    ['Price in {-1..0, 200..300}', 'ibm spread'],
    ['OrderID == 18446744073709551615', 'big'],
    ['OrderID == 18446744073709551614', ''],
    ['OrderID > 0xfffffffffffffffe', 'big'],
    ['Symbol == IBM', 'ibm spread'],
    ['Symbol != IBM', 'ge'],
    ['Symbol not in {GE}', 'ibm spread'],
    ['not (Symbol eq IBM) and request', 'ge'],
    ['Legs.Symbol == IBM', 'spread'],
    ['Legs && LegRatioQty > 1', 'spread'],
    ['Side == "Sell short" || Side == 1', 'ibm ge'],
    ['heartbeat || Symbol == GE && OrderQty < 5', 'beat'],
    ['(heartbeat || Symbol == GE) && OrderQty', 'ge'],
    ['MessageVersionProfile == X.1', 'logon'],
    ['order contains 0001 || order == 7', 'ibm reject big'],
    ['order == "BWA 0001" && order == "BWA 0001/12212026"', 'ibm reject'],
    ['direction == in', 'reject'],
    ['session in {EQ-1, OPT-1}', 'ibm event'],
    ['protocol == ugw && reply', 'big'],
    ['time == 10:04:11 && time > 10:04:11.4 && length == 84', 'ibm'],
    ['time in {9:30..10:03}', ''],
    ["utpdirect.OrderQty >= 900 or SYMBOL == 'x'", 'ge'],
    ['  ', Object.keys(subjects).join(' ')],
  ])('%s passes: %s', (source, expected) => {
    const { matches } = parseFilter(source);
    expect(
      Object.keys(subjects)
        .filter((name) => matches(subjects[name]))
        .join(' '),
    ).toBe(expected);
  });

  it.each([
    ['Symbl == "IBM"', 'Symbl', /did you mean Symbol/],
    ['constructor', 'constructor', /no field is named/],
    ['Symbol = "IBM"', '=', /did you mean ==/],
    ['Symbol == "IBM', '"IBM', /no closing quote/],
    ['Price > cheap', 'cheap', /Price is a number/],
    ['Price >', '', /expected a value, but the filter ends/],
    ['(heartbeat || logon', '(', /never closed/],
    ['type in {8.1, 4.1', '{', /never closed/],
    ['type in {8.1, Z.9}', 'Z.9', /not a type/],
    ['direction == up', 'up', /out or in/],
    ['heartbeat == 1', '==', /has no value/],
    ['time > 25:00', '25:00', /HH:MM/],
    ['heartbeat logon', 'logon', /expected &&/],
  ])('%s is wrong at %s', (source, place, message) => {
    const error = errorOf(source);
    expect([source.slice(error?.start, error?.end), error?.message]).toEqual([place, expect.stringMatching(message)]);
  });

  it('nests to its limit and no further, while a long chain is no nesting', () => {
    const nested = (depth: number) => `${'('.repeat(depth)}heartbeat${')'.repeat(depth)}`;
    expect(parseFilter(nested(MOST_NESTING)).matches(subjects.beat)).toBe(true);
    expect(errorOf(nested(20_000))).toMatchObject({ start: MOST_NESTING, message: 'a filter nests at most 64 deep' });
    expect(errorOf('!'.repeat(50_000))?.message).toMatch(/nests/);
    expect(parseFilter(`${'logon||'.repeat(9000)}heartbeat`).matches(subjects.beat)).toBe(true);
    expect(errorOf('x'.repeat(70_000))?.message).toMatch(/at most 65,536 characters/);
  });

  it('either works or says what is wrong, and can always be completed', () => {
    const piece = fc.constantFrom(
      ...'Price Symbol type time in not { } ( ) ! && == < .. , " \\ 1.5 D.1 é'.split(' '),
      ' ',
    );
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        const source = pieces.join('');
        expect(errorOf(source)?.end ?? 0).toBeLessThanOrEqual(source.length);
        expect(complete(source, source.length).end).toBe(source.length);
      }),
      { numRuns: 500 },
    );
  });

  it.each([
    ['symbol == IBM && Price > 1', [{ field: 'Symbol', values: ['IBM'] }]],
    ['ClOrdID in {07} || ClOrdID == 8', [{ field: 'ClOrdID', values: ['07', '7', '8'] }]],
    ['Symbol == IBM || heartbeat', []],
    ['!(Symbol == IBM) && Symbol != GE && ClOrdID in {1..5} && Side == Buy && Price == 1', []],
  ])('%s pins only what every match must have', (source, pins) => {
    expect(parseFilter(source).pins).toEqual(pins);
  });
});

describe('completion', () => {
  it.each([
    ['Symb‸', 'Symbol'],
    ['!(heart‸) && logon', '!(heartbeat) && logon'],
    ['Symbol ‸', 'Symbol =='],
    ['Symbol con‸', 'Symbol contains'],
    ['heartbeat ‸', 'heartbeat &&'],
    ['direction == o‸', 'direction == out'],
    ['type in {8.1, "4‸', 'type in {8.1, 4.1'],
    ['type in {8.1} ‸', 'type in {8.1} &&'],
    ['Price > 1 and ClientOr‸der', 'Price > 1 and ClientOrderID'],
  ])('makes %s into %s', (marked, expected) => {
    const source = marked.replace('‸', '');
    const { start, end, suggestions } = complete(source, marked.indexOf('‸'));
    expect(source.slice(0, start) + suggestions[0].text + source.slice(end)).toBe(expected);
  });

  it('offers a field’s codes with their meanings', () => {
    expect(complete('Side == ', 8).suggestions).toContainEqual({
      text: '5',
      detail: expect.stringMatching(/^sell short$/i),
    });
  });
});

function errorOf(source: string) {
  try {
    Object.values(subjects).map(parseFilter(source).matches);
    return undefined;
  } catch (error) {
    if (error instanceof FilterError) return error;
    throw error;
  }
}
