/** The codes of UTPDirect API 1.4, from the message tables and Appendices A to C of the NYSE UTPDirect (CCG Binary) API Specification. */
import type { Codes } from '../fields';

export const logonRejects: Codes = {
  '0': 'Success',
  '1': 'System unavailable',
  '2': 'Invalid sequence number',
  '3': 'Session already exists',
  '4': 'Session disabled',
  '5': 'Wrong connection type',
};

export const cancelOnDisconnect: Codes = {
  '0': 'Keep orders',
  '1': 'Cancel orders',
};

export const subscription: Codes = {
  '0': 'Not subscribed',
  '1': 'Subscribed',
};

export const yesNo: Codes = {
  Y: 'Yes',
  N: 'No',
};

export const sides: Codes = {
  '1': 'Buy',
  '2': 'Sell',
  '5': 'Sell Short',
  '6': 'Sell Short Exempt',
};

export const orderTypes: Codes = {
  '1': 'Market',
  '2': 'Limit',
  '5': 'Market on Close',
  B: 'Limit on Close',
};

export const timesInForce: Codes = {
  '0': 'Day',
  '2': 'At the Opening',
  '3': 'IOC',
};

export const capacities: Codes = {
  A: 'Agency',
  P: 'Principal',
  Q: 'Error account',
  R: 'Riskless principal',
};

export const execInsts: Codes = {
  y: 'Trade-at ISO',
};

/** Only variant 4 can carry a midpoint order. */
export const execInstsWithPeg: Codes = { ...execInsts, M: 'Mid-price Peg' };

export const routings: Codes = {
  '7': 'Auto-execution (NX)',
  D: 'Do Not Ship',
  S: 'Reg NMS IOC (SOC)',
  I: 'ISO',
  C: 'Closing Offset',
  A: 'Add Liquidity Only',
  L: 'ISO ALO',
};

/** The retail program needs variant 2 or later. */
export const routingsWithRetail: Codes = {
  ...routings,
  R: 'Retail Price Improvement',
  1: 'Retail Only',
  2: 'Retail Non-Routable',
  3: 'Retail Routable',
};

export const selfTradeTypes: Codes = {
  N: 'Cancel newest',
  O: 'Cancel oldest',
};

export const scalesToFour: Codes = {
  '0': '0 decimals',
  '1': '1 decimal',
  '2': '2 decimals',
  '3': '3 decimals',
  '4': '4 decimals',
};

export const scalesToSix: Codes = { ...scalesToFour, 5: '5 decimals', 6: '6 decimals' };

export const bulkCancelCodes: Codes = {
  '0': 'Single order',
  '1': 'All but closing orders, this connection',
  '3': 'All but opening and closing orders, all connections',
  '5': 'Opening and closing orders, all connections',
  '6': 'Day orders, all connections',
  '7': 'Cancel and block, except opening and closing orders, all connections',
  '8': 'Block, all connections',
  '9': 'Unblock, all connections',
};

export const orderAckTypes: Codes = {
  '1': 'New order',
  '5': 'Unsolicited (new MEOrderID)',
};

export const cancelAckTypes: Codes = {
  '2': 'Cancel',
  '4': 'Bulk cancel',
};

export const uroutReasons: Codes = {
  '0': 'User cancel',
  '1': 'Unsolicited',
  '2': 'Cancel on disconnect',
  '3': 'Done for day',
  '4': 'Self-trade prevented',
  '5': 'Liquidity removal prevented',
  '6': 'Bulk cancel',
};

export const replaceKinds: Codes = {
  '0': 'Replaced',
  '1': 'Reduced',
};

export const rejectedMessages: Codes = {
  '1': 'Order',
  '2': 'Cancel',
  '3': 'Cancel/replace',
  '4': 'Bulk cancel',
};

export const rejectReasons: Codes = {
  '0': 'Too late to cancel',
  '1': 'Unknown order or invalid data',
  '3': 'Unknown order or invalid data',
  '97': 'Firm mnemonic blocked',
  '98': 'Clearing firm blocked',
  '3000': 'Invalid field value',
  '3001': 'Required field missing',
  '3002': 'CancelQty and LeavesQty both required',
  '3003': 'Target system unavailable',
  '3004': 'Invalid symbol',
  '4000': 'Target system unavailable',
  '4001': 'Invalid symbol',
  '4002': 'Invalid firm mnemonic',
  '4003': 'Mnemonic invalid for connection',
  '4004': 'Market closed',
  '4005': 'Booth routing not supported',
  '4006': 'Bad ClientOrderID format',
  '4007': 'Invalid branch code',
  '4008': 'Reserved branch code',
  '4009': 'Invalid order quantity',
  '4010': 'Invalid MaxFloorQty',
  '4011': 'Reserve invalid with this routing',
  '4012': 'Invalid price',
  '4013': 'OPG invalid for Nasdaq symbol',
  '4014': 'Invalid OrderCapacity',
  '4015': 'Clearing firm missing',
  '4016': 'Clearing firm not found',
  '4017': 'Invalid clearing firm',
  '4018': 'CO invalid for Nasdaq symbol',
  '4019': 'LOC must be Day',
  '4020': 'Invalid ExecInst for LOC',
  '4021': 'MOC must be Day',
  '4022': 'ISO invalid for eQuotes',
  '4023': 'Order type invalid with SOC',
  '4024': 'Time in force invalid with SOC',
  '4025': 'Order type invalid with ISO',
  '4026': 'Time in force invalid with ISO',
  '4027': 'Order type invalid with DNS',
  '4028': 'Time in force invalid with DNS',
  '4029': 'Order type invalid for reserve',
  '4030': 'Time in force invalid for reserve',
  '4031': 'Invalid DOTReserve value',
  '4032': 'Order type invalid for Nasdaq symbol',
  '4033': 'Test symbols take Day orders only',
  '4034': 'Test symbol system unavailable',
  '4035': 'Feature unavailable',
  '4036': 'Not a retail taker mnemonic',
  '4037': 'Invalid minimum quantity',
  '4038': 'Test mnemonic needs a test symbol',
};

export const bustOrCorrect: Codes = {
  '1': 'Bust',
  '2': 'Correction',
};

export const fillStates: Codes = {
  '1': 'Partially filled',
  '2': 'Filled',
};

export const execTransTypes: Codes = {
  '0': 'New',
};

export const lastMarkets: Codes = {
  N: 'NYSE',
};

export const billingIndicators: Codes = {
  '1': 'Taker',
  '2': 'Provider',
  '3': 'Blended',
  '4': 'MOC or market order in close',
  '5': 'Opening/Provider',
  '6': 'Closing/Provider',
  '7': 'Limit on Close',
  '8': 'Retail provider',
  '9': 'Retail taker',
};

/** BillingRate also holds the two-digit codes, which BillingIndicator has no room for. */
export const billingRates: Codes = {
  ...billingIndicators,
  10: 'Retail taker MPL',
  11: 'MPL taker',
  12: 'MPL provider',
  13: 'Retail firm provider',
  14: 'Retail firm MPL taker',
  15: 'Closing Offset',
};

/** The tier that may follow a billing rate after a slash. */
export const displayedShares: Codes = {
  '0': 'None displayed',
  '1': '1-99',
  '2': '100-1,999',
  '3': '2,000-4,999',
  '4': '5,000-9,999',
  '5': '10,000-19,999',
  '6': '20,000 or more',
};

export const awayMarkets: Codes = {
  A: 'NYSE American',
  B: 'Nasdaq BX',
  C: 'NYSE National',
  D: 'FINRA ADF',
  H: 'MIAX',
  I: 'International Securities Exchange',
  J: 'Direct Edge A (EDGA)',
  K: 'Direct Edge X (EDGX)',
  L: 'LTSE',
  M: 'NYSE Chicago',
  N: 'New York Stock Exchange',
  P: 'NYSE Arca Exchange',
  T: 'Nasdaq',
  U: 'MEMX',
  V: "Investors' Exchange (IEX)",
  W: 'Chicago Board Options Exchange',
  X: 'Nasdaq PSX',
  Y: 'BATS Y Exchange (BYX)',
  Z: 'BATS Z Exchange',
};
