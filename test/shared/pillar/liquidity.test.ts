import { expect, test } from 'vitest';
import { liquidityCodes, pillarCodesOf } from '#shared/pillar/liquidity';

/** The document's table, turned round to list the codes of each BillingRate. */
const documented = {
  '2': 'A AZ AND ANZ AB ASPZ AJPZ ASP AJP ASB ADR',
  '12': 'AML AMZ',
  '13': 'ARE AREZ',
  '8': 'ARP',
  '1': 'R RI RZ RIZ RND RNZ RDA',
  '11': 'RML RMZ',
  '9': 'RRT',
  '14': 'RRM',
  '5': 'OM OMZ OL OLZ O OZ',
  '4': 'CM CMZ',
  '6': 'CL CLZ CMD CMDZ',
  '7': 'C CZ',
  '15': 'CIO CIOZ',
  '16': 'CED CEDZ',
  '17': 'CLD CLDZ',
  N: 'XN XNZ',
  A: 'XA XAO XAZ XAA XAW XAC',
  P: 'XP XPO XPZ XPA XPW XPC',
  C: 'XC XCZ',
  T: 'XQ XQZ XQA XQZD',
  Z: 'XZ XZZ XZA XZZD',
  B: 'XB XBZ',
  D: 'XD XDZ',
  J: 'XJ XJZ',
  K: 'XK XKZ',
  M: 'XM XMZ',
  X: 'XX XXZ',
  Y: 'XY XYZ',
  V: 'XV XVZ XVA XVZD',
  L: 'XL XLZ XLA XLZD',
  U: 'XU XUZ',
  H: 'XH XHZ',
  '18': 'ZB ZBZ',
};

test('all 99 indicators map to the rate that the document gives', () => {
  const expected = Object.entries(documented).flatMap(([rate, codes]) =>
    codes.split(' ').map((code) => `${code} ${rate}`),
  );
  expect(liquidityCodes.map(({ code, billingRate }) => `${code} ${billingRate}`).sort()).toEqual(expected.sort());
  expect(liquidityCodes).toHaveLength(99);
});

test.each([
  [{ BillingRate: '11/0', LastPrice: '1.00' }, ['RML']],
  [{ BillingRate: '11', LastPrice: '0.9999' }, ['RMZ']],
  [{ BillingRate: 'T/MM', LastPrice: '10' }, ['XQ', 'XQA']],
  [{ BillingRate: '', BillingIndicator: '7', LastPrice: '10' }, ['C']],
  [{ BillingRate: '3', LastPrice: '10' }, []],
  [{ Price: '10' }, []],
])('a message with %j may be %j on Pillar', (fields, codes) => {
  expect(pillarCodesOf({ type: '2.1', fields }).map(({ code }) => code)).toEqual(codes);
});
