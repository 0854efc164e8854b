/** The codes of the matching engine’s records in the NYSE Firm Output specification. */
import type { Codes } from '../protocol/fields';

export const exchanges: Codes = {
  XNYS: 'NYSE',
  ARCX: 'NYSE Arca',
  XASE: 'NYSE American',
  XCIS: 'NYSE National',
  XCHI: 'NYSE Texas',
};

export const sides: Codes = {
  1: 'Buy',
  2: 'Sell',
  5: 'Sell Short',
  6: 'Sell Short Exempt',
  S: 'Sell Short with slide',
};

export const orderTypes: Codes = { 1: 'Market', 2: 'Limit', 7: 'Inside Limit', P: 'Pegged', R: 'Limit Cross' };

export const timesInForce: Codes = { 0: 'Day', 2: 'On Open', 3: 'IOC', 4: 'FOK', 7: 'At Close' };

export const capacities: Codes = { I: 'Individual', A: 'Agency', P: 'Principal', R: 'Riskless principal' };

/** A bit mask: 1 early, 2 core, 4 late. The broker records number their sessions another way. */
export const tradingSessions: Codes = {
  1: 'Early',
  2: 'Core',
  3: 'Early and Core',
  4: 'Late',
  6: 'Core and Late',
  7: 'Early, Core and Late',
};

export const execInsts: Codes = {
  1: 'Not held',
  5: 'Held',
  d: 'Tracking',
  f: 'ISO',
  B: 'OK to cross',
  G: 'All or none',
  R: 'Primary Peg',
  P: 'Market Peg',
  M: 'MPL',
  N: 'Non-displayed',
  y: 'Trade-at ISO',
};

export const extendedExecInsts: Codes = {
  A: 'Add Liquidity Only',
  0: 'No MPL',
  2: 'No IOI',
  3: 'No MPL or IOI',
  4: 'Retail type 1',
  5: 'Retail type 2 (non-routable)',
  7: 'Retail provider',
  8: 'Imbalance Offset',
  9: 'Discretionary Peg',
  D: 'Dark Primary Peg',
  I: 'IDO',
};

export const routings: Codes = {
  N: 'Non-routable',
  B: 'Non-routable, blind',
  R: 'Routable IOC',
  D: 'Directed (PO)',
  S: 'Directed and routable (PO+S)',
  1: 'Primary until 9:45',
  2: 'Primary after 3:55',
  3: 'Both 1 and 2',
  A: 'ATS',
  E: 'Broker algo',
};

export const selfTradeTypes: Codes = { N: 'Cancel newest', O: 'Cancel oldest', C: 'Cancel both', D: 'Decrement' };

export const quoteTypes: Codes = {
  Q: 'Arca Q order',
  Y: 'Yielding (G order)',
  3: '72(d) broker cross',
  5: 'CCO',
  6: 'CCO, partial fill contra side',
  7: 'Crowd or verbal interest',
};

export const retail: Codes = { 1: 'Retail order' };

export const subIdUses: Codes = { N: 'Sub-ID for risk and STP', Y: 'Sub-ID for risk only' };

export const locates: Codes = { 0: 'No locate required', 1: 'Locate required' };

export const eligibility: Codes = { 0: 'Not eligible', 1: 'Eligible' };

export const auctionChoices: Codes = { 0: 'No auction', 1: 'Closing', 2: 'Opening', 3: 'Opening and closing' };

export const routingStrategies: Codes = {
  1: 'Midpoint Ping',
  2: 'Retail Price Improvement Seeking',
  3: 'Retail Midpoint Ping',
};

export const auctionTypes: Codes = {
  0: 'Early auction',
  1: 'Continuous trading',
  2: 'Core auction',
  3: 'Closing auction',
  4: 'Reopening auction',
  6: 'IPO auction',
};

export const reportTypes: Codes = {
  1: 'Continuous fill',
  2: 'Auction fill',
  3: 'Cross',
  4: 'Away fill',
  5: 'STP pseudo fill',
};

/** Appendix A. */
export const cancelReasons: Codes = {
  0: 'No reason',
  1: 'Timeout',
  2: 'User request',
  3: 'Minimum fill not met',
  4: 'Too many fills',
  5: 'Passive-only order would take',
  6: 'IOC remainder',
  7: 'Bulk cancel',
  8: 'Replaced',
  9: 'Trading session expired',
  10: 'Matching engine cancel',
  11: 'Cancel on disconnect',
  12: 'TDM cancel',
  13: 'RMT cancel',
  14: 'Cancel pending auction',
  15: 'Halt',
  16: 'Matching engine failure',
  17: 'CG failure',
  18: 'Not approved by DMM',
  19: 'Broker cross expired',
  20: 'DMM interest locks or crosses after auction',
  21: 'Manual DMM cancel',
  22: 'Manual cancel of parent order',
  23: 'Risk module cancel',
  24: 'Risk kill switch',
  25: 'DBK GUI failure',
};

export const rejectedMessages: Codes = {
  1: 'New order or cancel/replace',
  2: 'Modify',
  3: 'Cancel',
  4: 'Bulk cancel',
  7: 'Risk control event',
  8: 'Bulk order cancel',
};

/** Appendix C, by the new numeric code. An old one-character code is the character with that ASCII value. */
export const marketCenters: Codes = {
  48: 'BlockCross Ping',
  49: 'NASDAQ DIRECT (Tape A,B,C)',
  50: 'BOSTON (NASDAQ BSX) Direct',
  51: 'PHLX (NASDAQ PSX) DIRECT',
  52: 'NATIONAL STOCK EXCHANGE (NSX) Direct',
  53: 'American Direct feed',
  54: 'ARCA Direct feed',
  55: 'BATS Z DIRECT',
  56: 'BATS Y DIRECT',
  57: 'NYSE DIRECT',
  65: 'NYSE MKT SIP',
  66: 'BOSTON (NASDAQ BSX) SIP',
  67: 'NATIONAL STOCK EXCHANGE (NSX) SIP',
  70: 'NYSE Texas Direct feed',
  71: 'MEMX Direct',
  72: 'MIAX',
  74: 'DIRECT EDGA SIP',
  75: 'DIRECT EDGX SIP',
  76: 'LTSE',
  77: 'NYSE Texas SIP',
  78: 'NYSE SIP',
  80: 'ARCA SIP',
  81: 'NASDAQ SIP Tape C',
  84: 'NASDAQ SIP Tape A/B',
  85: 'MEMX',
  86: 'IEX SIP',
  88: 'PHLX (NASDAQ PSX) SIP',
  89: 'BATS Y SIP',
  90: 'BATS Z SIP',
  97: 'KCG 2 IOI',
  103: 'KCG 1 IOI',
  104: 'CITADEL IOI',
  111: 'Alternative Trading System (One Chronos)',
  114: 'HRT IOI',
  116: 'JANE ST IOI',
  117: 'ITG 1 IOI',
  118: 'TWO SIGMA IOI',
  120: 'DIRECT EDGA DIRECT',
  121: 'DIRECT EDGX DIRECT',
  300: 'MIAX Pearl',
};
