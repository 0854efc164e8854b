import * as broker from './broker-records';
import * as engine from './engine-records';
import { type RecordField, type RecordType, recordTypeWords } from './fields';

const tables = {
  PO: broker.parentOrderFields,
  POC: broker.parentCancelFields,
  POER: broker.parentExecutionFields,
  POERC: broker.parentCorrectionFields,
  OAK: engine.ackFields,
  CRAK: engine.ackFields,
  INF: engine.executionFields,
  AWF: engine.executionFields,
  EB: engine.executionFields,
  STPC: engine.executionFields,
  ALC: engine.executionFields,
  RALC: engine.executionFields,
  CC: engine.cancelFields,
  ORJ: engine.rejectFields,
  CRJ: engine.rejectFields,
  GRJ: engine.rejectFields,
} as const satisfies Record<RecordType, Record<string, RecordField>>;

export type FieldName = { [Type in RecordType]: keyof (typeof tables)[Type] }[RecordType];

export interface Layout {
  readonly fields: readonly (RecordField & { readonly name: FieldName })[];
  readonly indexOf: ReadonlyMap<FieldName, number>;
}

/** One row of the file. Every value stays text, so that no price, time or 32-digit number is ever rounded. */
export interface FirmRecord {
  readonly type: RecordType;
  /** Counted from 1. */
  readonly line: number;
  /** In the layout's order. */
  readonly values: readonly string[];
}

export const recordTypes = Object.keys(recordTypeWords) as [RecordType, ...RecordType[]];

function layoutOf(table: Readonly<Record<string, RecordField>>): Layout {
  const fields = Object.entries(table).map(([name, field]) => ({ ...field, name: name as FieldName }));
  return { fields, indexOf: new Map(fields.map(({ name }, index) => [name, index])) };
}

export const layouts = Object.fromEntries(recordTypes.map((type) => [type, layoutOf(tables[type])])) as Readonly<
  Record<RecordType, Layout>
>;

export function isRecordType(text: string): text is RecordType {
  return Object.hasOwn(tables, text);
}

export function isBrokerRecord({ type }: FirmRecord): boolean {
  return type.startsWith('PO');
}

export function isFill({ type }: FirmRecord): boolean {
  return type === 'INF' || type === 'AWF';
}

/** Blank where the record has no such field. */
export function valueIn({ type, values }: FirmRecord, name: FieldName): string {
  const index = layouts[type].indexOf.get(name);
  return index === undefined ? '' : (values[index] ?? '');
}

/** A coded field in words, or the code itself where the specification does not list it. */
export function wordsIn(record: FirmRecord, name: FieldName): string {
  const { fields, indexOf } = layouts[record.type];
  const value = valueIn(record, name);
  return value && (fields[indexOf.get(name) ?? 0]?.explain?.(value) ?? value);
}

export function fieldsOf({ type, values }: FirmRecord): Record<string, string> {
  const fields: Record<string, string> = {};
  for (const [index, { name }] of layouts[type].fields.entries()) fields[name] = values[index] ?? '';
  return fields;
}

/** The mnemonic or MPID within which the record's order id is unique. */
export function firmOf(record: FirmRecord): string {
  return isBrokerRecord(record)
    ? valueIn(record, 'EnteringFirmMnemonic') || valueIn(record, 'MarketParticipantID')
    : valueIn(record, 'FirmIdentifier');
}

/** A spreadsheet shows a long number as 1.23E+18 and saves what it shows. */
export function isRounded(value: string): boolean {
  return /^\d([.,]\d+)?e\+\d+$/i.test(value);
}

/** The file is not sorted. Events happen in order of time, then of sequence number. */
export function inSequence(a: FirmRecord, b: FirmRecord): number {
  const rank = (record: FirmRecord): string => {
    const number = valueIn(record, 'MessageSequenceNumber');
    return valueIn(record, 'EventTimestamp') + (isRounded(number) ? '' : number).padStart(32, '0');
  };
  const [first, second] = [rank(a), rank(b)];
  return first === second ? a.line - b.line : first < second ? -1 : 1;
}

/** The row as NYSE writes it. The format has no quoting, so a comma in free text cannot be kept. */
export function rowText(type: RecordType, fields: Partial<Record<FieldName, string | number>>): string {
  const values = layouts[type].fields.map(({ name }) => (name === 'EventType' ? type : String(fields[name] ?? '')));
  return values.map((value) => value.replace(/[,\p{Cc}]/gu, ' ')).join(',');
}
