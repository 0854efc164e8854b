/** The kinds of field that a Firm Output record is written in. Lengths are left out: the printed ones contradict the values. */
import { liquidityCodeOf } from '../pillar/liquidity';
import { type Codes, meaningOf } from '../protocol/fields';
import { pillarReasons } from '../protocol/utp/pillar-reasons';
import { awayMarkets } from './broker-codes';
import { marketCenters } from './engine-codes';

/** `time` is HHMMSS.sssssssss, `seconds` HHMMSS, `date` YYYYMMDD; an `id` is text that may be all digits. */
export type Format = 'text' | 'id' | 'integer' | 'price' | 'time' | 'seconds' | 'date';

export interface RecordField {
  readonly format: Format;
  readonly codes?: Codes;
  /** Present on a coded field. Gives `undefined` for a code that the specification does not list. */
  readonly explain?: (value: string) => string | undefined;
}

export const recordTypeWords = {
  PO: 'Parent order',
  POC: 'Parent order cancel',
  POER: 'Parent order execution',
  POERC: 'Parent execution correction',
  OAK: 'Order ack',
  CRAK: 'Replace ack',
  INF: 'Fill',
  AWF: 'Away fill',
  EB: 'Bust',
  STPC: 'Self-trade billing',
  ALC: 'Allocation',
  RALC: 'Allocation reversal',
  CC: 'Cancel',
  ORJ: 'Order reject',
  CRJ: 'Cancel reject',
  GRJ: 'Gateway reject',
} as const;

export type RecordType = keyof typeof recordTypeWords;

export const text: RecordField = { format: 'text' };
export const id: RecordField = { format: 'id' };
export const integer: RecordField = { format: 'integer' };
export const price: RecordField = { format: 'price' };
export const time: RecordField = { format: 'time' };
export const seconds: RecordField = { format: 'seconds' };
export const date: RecordField = { format: 'date' };

export function coded(field: RecordField, codes: Codes): RecordField {
  return { ...field, codes, explain: (value) => meaningOf(codes, value) };
}

export const eventType = coded(text, recordTypeWords);

export const liquidityIndicator: RecordField = { ...text, explain: (value) => liquidityCodeOf(value)?.meaning };

/** Orders that came through Pillar Gateway carry its indicators in place of the numbered rates. */
export function billing(rates: Codes): RecordField {
  const explain = (value: string): string | undefined =>
    value === 'ALGO' ? 'Algorithm, not billed' : (meaningOf(rates, value) ?? liquidityCodeOf(value)?.meaning);
  return { ...text, codes: rates, explain };
}

/** A market maker may follow the market, after a slash. */
export const brokerAwayMarket: RecordField = {
  ...text,
  explain: (value) => meaningOf(awayMarkets, value.split('/')[0] ?? ''),
};

/** One character is an old code, in which case matters; more are a new one. */
export const awayMarketCenter: RecordField = {
  ...text,
  explain: (value) => meaningOf(marketCenters, value.length === 1 ? value.charCodeAt(0) : value),
};

export const pillarReason: RecordField = {
  ...integer,
  explain: (value) => meaningOf(pillarReasons, `R${value.padStart(3, '0')}`),
};
