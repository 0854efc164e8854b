/** The codes of the floor broker systems’ records in the NYSE Firm Output specification. */
import type { Codes } from '../protocol/fields';

export const replacement: Codes = { R: 'Replacement' };

export const listingMarkets: Codes = {
  N: 'NYSE',
  P: 'NYSE Arca',
  A: 'NYSE American',
  T: 'Nasdaq',
  V: 'IEX (obsolete)',
  Z: 'BATS',
};

export const sides: Codes = { B: 'Buy', S: 'Sell' };

export const shortSales: Codes = { SS: 'Sell Short', SSE: 'Sell Short Exempt' };

export const orderTypes: Codes = { MKT: 'Market', LMT: 'Limit', MOC: 'Market on Close', LOC: 'Limit on Close' };

/** The specification prints IOC as "OC" in every broker record, so both are read. */
export const timesInForce: Codes = { OPG: 'At the Opening', DAY: 'Day', OC: 'IOC', IOC: 'IOC' };

export const capacities: Codes = { A: 'Agency', P: 'Principal', R: 'Riskless principal', Q: 'Error trade' };

export const selfTradeTypes: Codes = { N: 'Cancel newest', O: 'Cancel oldest' };

export const orderSources: Codes = {
  CCG: 'Customer gateway',
  BBSS: 'Booth display',
  UTM: 'UTM',
  BTHBR: 'Booth to broker transfer',
  BRBTH: 'Broker to booth transfer',
};

export const catEvents: Codes = { OA: 'Order accept', NO: 'New order' };

export const routeToBroker: Codes = { Y: 'Local or Pillar gateway order' };

/** Codes 3, 4 and 6 mean other things in the matching engine’s records. */
export const tradingSessions: Codes = {
  1: 'Early',
  2: 'Core',
  3: 'Late',
  4: 'Early and Core',
  5: 'Core and Late',
  6: 'Early, Core and Late',
};

export const cancelSources: Codes = {
  CCG: 'Customer',
  BBSS: 'Booth display',
  UTM: 'UTM',
  FBLK: 'Firm bulk cancel',
  BLK: 'System bulk cancel',
  COD: 'Cancel on disconnect',
  KILL: 'Hard kill from UTM',
  DONE: 'Done for day',
  CXL: 'Unsolicited UROUT',
};

export const billing: Codes = {
  1: 'Taker',
  2: 'Provider',
  3: 'Blended',
  4: 'Close, MOC order',
  5: 'Opening',
  6: 'Closing',
  7: 'Close, LOC or limit order',
  8: 'Retail price improvement provider',
  9: 'Retail taker',
  10: 'Retail taker MPL',
  11: 'MPL taker',
  12: 'MPL provider',
  13: 'Retail firm provider',
  14: 'Retail firm taker',
  15: 'Closing Offset',
  16: 'Early close d-Quote',
  17: 'Late close d-Quote',
  18: 'Broker cross',
};

export const awayMarkets: Codes = {
  A: 'NYSE Amex',
  B: 'Nasdaq BX',
  C: 'National Stock Exchange',
  D: 'NASD',
  H: 'MIAX',
  I: 'ISE',
  J: 'EDGA',
  K: 'EDGX',
  L: 'LTSE',
  M: 'NYSE Texas',
  P: 'NYSE Arca',
  T: 'Nasdaq',
  U: 'MEMX',
  V: 'IEX',
  W: 'CBOE',
  X: 'Nasdaq PSX',
  Y: 'BATS Y',
  Z: 'BATS',
  o: 'ATS',
};

export const algoReports: Codes = {
  F: 'NYSE trade, not billed',
  G: 'Algo routed away, not billed',
  ALGO: 'Third-party algo routed away',
};

export const executionSources: Codes = {
  BBSS: 'Manual, booth display',
  HHD: 'Manual, broker display',
  UTM: 'Manual, UTM',
  CONV: 'From child order',
};

export const execInsts: Codes = { MPL: 'Midpoint Passive Liquidity' };

/** The specification prints other meanings for 4 and 7 here than in the execution that is corrected. */
export const correctionBilling: Codes = { ...billing, 4: 'Opening, prior-day order', 7: 'Close, MOC or LOC order' };

export const correctionSources: Codes = { BBSS: 'Booth display', UTM: 'UTM', CONV: 'From child order' };

export const correctionTypes: Codes = {
  BUST: 'Bust',
  PRICE: 'Price correction',
  NAME: 'Name correction',
  NAME_PRICE: 'Name and price correction',
};
