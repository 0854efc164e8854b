/** Where the codes of the UTPDirect API Specification for API 1.1 differ from those of API 1.4. */
import type { Codes } from '../fields';
import * as current from './codes';

function without(codes: Codes, ...absent: (string | number)[]): Codes {
  return Object.fromEntries(Object.entries(codes).filter(([code]) => !absent.map(String).includes(code)));
}

export const sides: Codes = { ...current.sides, 3: 'Buy Minus', 4: 'Sell Plus' };
export const orderTypes: Codes = { ...current.orderTypes, 3: 'Stop' };
export const timesInForce: Codes = { ...current.timesInForce, 1: 'GTC' };
export const execInsts: Codes = { E: 'Do Not Increase', F: 'Do Not Reduce' };
export const routings = without(current.routings, 'A', 'L');
export const routingsWithRetail = without(current.routingsWithRetail, 'A', 'L');
export const uroutReasons = without(current.uroutReasons, 4, 5, 6);
export const rejectedMessages = without(current.rejectedMessages, 4);
export const rejectReasons = without(current.rejectReasons, 0, 1, 3, 97, 98, 4038);
export const lastMarkets: Codes = { ...current.lastMarkets, P: 'NYSE Arca', A: 'NYSE Amex' };

/** Codes 4 and 7 mean other things than they do in API 1.4. */
export const billingIndicators: Codes = {
  ...current.billingIndicators,
  4: 'Opening/Provider (prior-day GTC)',
  7: 'Closing/Blended',
};

export const awayMarkets: Codes = {
  ...without(current.awayMarkets, 'H', 'L', 'U', 'V'),
  A: 'NYSE Amex',
  B: 'Boston Stock Exchange',
  C: 'National Stock Exchange',
  M: 'Chicago Stock Exchange',
  X: 'Philadelphia Stock Exchange',
};

/** Rule 80A account types. R is a competing market maker here, and riskless principal in API 1.4. */
export const capacities: Codes = {
  A: 'Non-member, not an individual',
  B: 'Short exempt (A)',
  C: 'Program, non-index arbitrage (P)',
  D: 'Program, index arbitrage (P)',
  E: 'Short exempt (P)',
  F: 'Short exempt (W)',
  H: 'Short exempt (I)',
  I: 'Individual investor',
  J: 'Program, index arbitrage (I)',
  K: 'Program, non-index arbitrage (I)',
  L: 'Short exempt, affiliated competing market maker',
  M: 'Program, index arbitrage (W)',
  N: 'Program, non-index arbitrage (W)',
  O: 'Affiliated competing market maker',
  P: 'Clearing member or affiliate',
  Q: 'Error',
  R: 'Non-member competing market maker',
  T: 'Unaffiliated competing market maker',
  U: 'Program, index arbitrage (A)',
  W: 'Unaffiliated member',
  X: 'Short exempt, unaffiliated competing market maker',
  Y: 'Program, non-index arbitrage (A)',
  Z: 'Short exempt, non-member competing market maker',
};
