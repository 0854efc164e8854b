/** Records as people read them: a line of a grid, a list of explained fields, a row of a spreadsheet. */
import { asPrice } from '../decimal';
import type { RecordType } from './fields';
import { type FieldName, type FirmRecord, firmOf, layouts, recordTypes, valueIn, wordsIn } from './record';

export interface RecordView {
  readonly line: number;
  readonly type: RecordType;
  readonly time: string;
  readonly login: string;
  readonly firm: string;
  readonly clOrdId: string;
  readonly symbol: string;
  readonly side: string;
  /** Traded, canceled or ordered, whichever the record is about. */
  readonly qty: string;
  readonly price: string;
  readonly account: string;
  readonly detail: string;
}

export interface ExplainedField {
  readonly number: number;
  readonly name: FieldName;
  readonly value: string;
  readonly meaning: string;
  /** A code that the specification does not list. */
  readonly suspect: boolean;
}

function clockTime(time: string): string {
  return time.replace(/^(\d\d)(\d\d)/, '$1:$2:');
}

function detailOf(record: FirmRecord): string {
  const words = (name: FieldName, before = ''): string => valueIn(record, name) && before + wordsIn(record, name);
  const parts = (): string[] => {
    switch (record.type) {
      case 'PO':
      case 'OAK':
      case 'CRAK':
        return [
          `${words('OrderType')} ${words('TimeInForce')}`.trim(),
          words('ExecInst'),
          words('OrigClientOrderID', 'replaces '),
          words('ParentClientOrderID', 'child of '),
        ];
      case 'POC':
        return [words('CancellationSource')];
      case 'POER':
        return [words('BillingIndicator'), words('ChildClientOrderID', 'from child ')];
      case 'POERC':
        return [words('ERCType'), words('ChangedExecutionPrice', 'now ')];
      case 'CC':
        return [words('CancelReasonCode')];
      case 'ORJ':
      case 'CRJ':
      case 'GRJ':
        return [words('RejectReason') || words('RejectCode')];
      default:
        return [words('LiquidityIndicator'), words('AwayMarketCenterCode', 'at '), words('DealNumber', 'deal ')];
    }
  };
  return parts().filter(Boolean).join(' · ');
}

export function viewOf(record: FirmRecord): RecordView {
  const price = valueIn(record, 'ExecutionPrice') || valueIn(record, 'Price');
  return {
    line: record.line,
    type: record.type,
    time: clockTime(valueIn(record, 'EventTimestamp')),
    login: valueIn(record, 'SenderCompID'),
    firm: firmOf(record),
    clOrdId: valueIn(record, 'ClientOrderID'),
    symbol: valueIn(record, 'Symbol'),
    side: wordsIn(record, 'OrderInstructions') || wordsIn(record, 'Side'),
    qty: valueIn(record, 'ExecQty') || valueIn(record, 'CancelQty') || valueIn(record, 'OrderQty'),
    price: price && asPrice(price),
    account: valueIn(record, 'Account'),
    detail: detailOf(record),
  };
}

export function explainedFields({ type, values }: FirmRecord): ExplainedField[] {
  return layouts[type].fields.map(({ name, format, explain }, index) => {
    const value = values[index] ?? '';
    const meaning = value && (format === 'time' || format === 'seconds' ? `${clockTime(value)} ET` : explain?.(value));
    const suspect = explain !== undefined && meaning === undefined;
    return { number: index + 1, name, value, meaning: meaning ?? (suspect ? 'Not a listed code' : ''), suspect };
  });
}

/** Every field of every record type has one column, the matching engine's first. */
const csvFields = [
  ...new Set(
    (['OAK', 'INF', 'CC', 'ORJ', ...recordTypes] as const).flatMap((type) => [...layouts[type].indexOf.keys()]),
  ),
];

export const csvHeader: readonly string[] = ['Line', ...csvFields];

export function csvRow(record: FirmRecord): string[] {
  return [String(record.line), ...csvFields.map((name) => valueIn(record, name))];
}
