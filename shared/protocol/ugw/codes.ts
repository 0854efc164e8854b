/** The codes of the UGW Binary Gateway, revision 6.5. A null field is unset, and is not listed. */
import type { Codes } from '../fields';

export const symbologies: Codes = { '2': 'OSI explicit', '3': 'OSI explicit (alias)' };

export const cancelOnDisconnect: Codes = { '0': 'Keep orders', '1': 'Cancel orders' };

export const defaultExtendedExecInsts: Codes = { A: 'Add liquidity only' };

export const proactiveIfLocked: Codes = {
  '1': 'Re-price through LULD',
  '2': 'Proactive and re-price',
  Y: 'Proactive if locked',
};

export const logonRejects: Codes = {
  '0': 'Success',
  '1': 'System unavailable',
  '2': 'Invalid sequence number',
  '3': 'Session already exists',
  '4': 'Session disabled',
  '5': 'Wrong connection type',
  '10': 'Invalid IP address',
};

export const scalesToFour: Codes = {
  '0': '0 decimals',
  '1': '1 decimal',
  '2': '2 decimals',
  '3': '3 decimals',
  '4': '4 decimals',
};

export const putOrCall: Codes = { '0': 'Put', '1': 'Call' };

export const corporateActions: Codes = { '0': 'None', '1': 'Adjusted series' };

export const openOrClose: Codes = { O: 'Open', C: 'Close' };

export const destinations: Codes = { '103': 'NYSE Arca Options', '104': 'NYSE American Options' };

export const execInsts: Codes = {
  '1': 'NOW',
  '6': 'PNP',
  f: 'ISO',
  G: 'All or none',
};

export const sides: Codes = { '1': 'Buy', '2': 'Sell' };

export const orderTypes: Codes = { '1': 'Market', '2': 'Limit' };

export const timesInForce: Codes = {
  '0': 'Day',
  '1': 'GTC',
  '2': 'Opening only',
  '3': 'IOC',
  '4': 'FOK',
  '5': 'GTX',
};

export const capacities: Codes = {
  '0': 'Customer',
  '1': 'Firm',
  '2': 'Broker',
  '3': 'Market maker',
  '8': 'Professional customer',
};

export const tradingSessions: Codes = { '2': 'Core' };

export const localOrAway: Codes = { '1': 'Local MM', '2': 'Away MM', '3': 'Add sub-account suffix' };

export const iso: Codes = { Y: 'ISO', N: 'Not ISO' };

export const extendedExecInsts: Codes = {
  A: 'Add liquidity only',
  W: 'BOLD: order info',
  X: 'BOLD: info and capacity',
  Y: 'BOLD: info and participant ID',
  Z: 'BOLD: info, capacity and participant ID',
};

export const extendedPnp: Codes = {
  B: 'PNP Blind',
  L: 'PNP Light Only',
  S: 'Re-pricing, no price acks',
  A: 'Re-pricing, with price acks',
};

export const selfTradePrevention: Codes = { N: 'Cancel new', O: 'Cancel old', C: 'Cancel both' };

export const orderTypesWithStop: Codes = { ...orderTypes, '3': 'Stop' };

export const expireTimeFlags: Codes = { D: 'Date' };

export const discretionInsts: Codes = { '0': 'Set' };

export const proactiveDiscretion: Codes = { '1': 'Discretion order' };

export const complexOrderTypes: Codes = { '2': 'Limit' };

export const complexTimesInForce: Codes = {
  '0': 'Day',
  '1': 'GTC',
  '3': 'IOC',
  '5': 'GTX',
};

export const complexExecInsts: Codes = { G: 'All or none', M: 'PNP Plus' };

export const complexExtendedExecInsts: Codes = { C: 'Complex order auction' };

export const complexTimesInForceWithOpening: Codes = {
  '0': 'Day',
  '1': 'GTC',
  '2': 'Opening only',
  '3': 'IOC',
  '5': 'GTX',
};

export const shortSell: Codes = { Y: 'Short sell', N: 'Not short' };

export const bulkCancels: Codes = { '0': 'Not set', '1': 'All on session', '2': 'All for TPID' };

export const replaceTimesInForce: Codes = { '0': 'Day' };

export const suppressAck: Codes = { Y: 'Suppress' };

export const crossTypes: Codes = {
  F: 'CUBE facilitation',
  P: 'CUBE price improvement',
  S: 'AON CUBE solicitation',
  Q: 'QCC',
};

export const crossTimesInForce: Codes = { '3': 'IOC' };

export const exposedOrCovered: Codes = { E: 'Exposed', C: 'Covered' };

export const crossOrderTypes: Codes = { ...orderTypes, '9': 'AutoMatch limit' };

export const complexCrossOrderTypes: Codes = { '2': 'Limit', '9': 'AutoMatch limit' };

export const allocationDestinations: Codes = { '104': 'NYSE American Options' };

export const symbolRequestStatuses: Codes = { C: 'Created', E: 'Already exists', R: 'Rejected' };

export const scalesToFive: Codes = { ...scalesToFour, '5': '5 decimals' };

export const ackLiquidity: Codes = { '1': 'Candidate for S', '2': 'Blind', '3': 'Not blind' };

export const killReasons: Codes = { '0': 'User kill', '1': 'PNP crossed market' };

export const selfTradeKillReasons: Codes = { '2': 'Self-trade prevention' };

export const rejectedMessages: Codes = { '1': 'Order', '2': 'Cancel', '3': 'Cancel/replace' };

export const rejectReasons: Codes = { '0': 'Too late to cancel', '1': 'See text', '3': 'See text' };

export const bustOrCorrect: Codes = { '1': 'Bust', '2': 'Correct' };

export const fillLiquidity: Codes = {
  A: 'Added',
  R: 'Removed',
  O: 'Opening auction',
  P: 'BOLD added',
  F: 'BOLD removed',
  X: 'Routed away',
};

export const lastMarkets: Codes = { PO: 'NYSE Arca Options', AO: 'NYSE American Options' };

export const execTransTypes: Codes = {
  '0': 'New',
  '1': 'Cancel',
  '2': 'Correct',
  '3': 'Status',
};

export const orderRejectReasons: Codes = { '1': 'See text', '3': 'See text', '7': 'Risk mitigation breach' };

export const orderStatuses: Codes = {
  '0': 'New',
  '1': 'Partially filled',
  '2': 'Filled',
  '3': 'Expired',
  '4': 'Canceled',
  '5': 'Replaced',
  '6': 'Pending cancel',
  '8': 'Rejected',
  C: 'Self-trade cancel',
  E: 'Pending replace',
};

export const execTypes: Codes = {
  '0': 'New',
  '1': 'Partial fill',
  '2': 'Fill',
  '3': 'Done for day',
  '4': 'Canceled',
  '5': 'Replaced',
  '6': 'Pending cancel',
  '8': 'Rejected',
  '9': 'Suspended',
  C: 'Self-trade cancel',
  E: 'Pending replace',
  U: 'Unsolicited',
};

export const liquidity: Codes = { ...ackLiquidity, ...fillLiquidity };

export const execBrokers: Codes = {
  BOX: 'Boston',
  CBO: 'Cboe',
  ISX: 'Nasdaq ISE',
  NDQ: 'Nasdaq Options',
  PHO: 'Nasdaq PHLX',
  NYO: 'NYSE Arca',
  ASE: 'NYSE American',
  BATS: 'Cboe BZX',
  CB2: 'Cboe C2',
  NASD: 'Nasdaq BX',
  MIAX: 'MIAX',
  ISE2: 'Nasdaq GEMX',
  MRCY: 'Nasdaq MRX',
  EDGO: 'Cboe EDGX',
  MPRL: 'MIAX Pearl',
  EMLD: 'MIAX Emerald',
};

export const legExecTransTypes: Codes = {
  '0': 'New',
  '1': 'Cancel',
  '2': 'Correct',
  '3': 'Status',
  '4': 'Status',
};

export const complexRejectReasons: Codes = {
  '0': 'See text',
  '1': 'See text',
  '2': 'See text',
  '3': 'See text',
  '7': 'Risk mitigation breach',
};

export const complexExecTypes: Codes = {
  '0': 'New',
  '1': 'Partial fill',
  '2': 'Fill',
  '3': 'Done for day',
  '4': 'Canceled',
  '5': 'Replaced',
  '6': 'Pending cancel',
  '8': 'Rejected',
  '9': 'Suspended',
  E: 'Pending replace',
};

export const crossRejectReasons: Codes = { '1': 'See text', '3': 'See text' };

export const crossExecTypes: Codes = {
  '0': 'New',
  '1': 'Partial fill',
  '2': 'Fill',
  '3': 'Done for day',
  '4': 'Canceled',
  '5': 'Replaced',
  '6': 'Pending cancel',
  '8': 'Rejected',
  '9': 'Suspended',
};

export const riskTypes: Codes = {
  '1': 'Trades, no IOC',
  '2': 'Percentage, no IOC',
  '3': 'Volume, no IOC',
  T: 'Trades',
  P: 'Percentage',
  V: 'Volume',
  X: 'Unsubscribe',
};

export const riskActions: Codes = { E: 'Configure and enable', D: 'Cancel all and disable', N: 'Query' };

export const riskStatuses: Codes = { E: 'Enabled', D: 'Disabled by user', B: 'Breached' };

export const riskRequestStatuses: Codes = { '0': 'Success', '1': 'Error' };

export const alertRiskTypes: Codes = {
  '1': 'Trades, no IOC',
  '2': 'Percentage, no IOC',
  '3': 'Volume, no IOC',
  T: 'Trades',
  P: 'Percentage',
  V: 'Volume',
};

export const alertRiskStatuses: Codes = { D: 'Disabled by user', B: 'Breached' };
