/** What reading a file found, apart from the records themselves. */
import { grouped } from '../decimal';
import { counted } from '../words';
import type { RecordType } from './fields';

export interface RowProblem {
  /** A `bad` row is left out. A `damaged` one is kept, though a field of it has lost digits or letters. */
  readonly kind: 'bad' | 'damaged';
  readonly line: number;
  readonly message: string;
}

export interface Reading {
  records: number;
  readonly byType: Partial<Record<RecordType, number>>;
  readonly unknownTypes: Record<string, number>;
  /** Titles and column headings. */
  headings: number;
  badRows: number;
  damagedRows: number;
  /** The first of them; the counts go on. */
  readonly problems: RowProblem[];
  /** Why the file could not be read to its end, if it could not. */
  cutShort: string | null;
}

export function describeRowProblem({ line, message }: RowProblem): string {
  return `line ${line}: ${message}`;
}

/** The reasons why what was read may not be all that NYSE sent. */
export function flawsOf({ cutShort, badRows, damagedRows }: Reading): string[] {
  return [
    cutShort ?? '',
    badRows > 0 ? `${counted(badRows, 'bad row')} could not be read` : '',
    damagedRows > 0
      ? `${counted(damagedRows, 'row')} damaged by a spreadsheet or an editor. Use the file as NYSE sent it`
      : '',
  ].filter(Boolean);
}

/** What was passed over without harm. */
export function skippedIn({ unknownTypes, headings }: Reading): string[] {
  const unknown = Object.entries(unknownTypes);
  const total = unknown.reduce((sum, [, count]) => sum + count, 0);
  const names = unknown.map(([type, count]) => `${type} ${grouped(count)}`).join(', ');
  return [
    total > 0 ? `Skipped ${counted(total, 'row')} of unknown type: ${names}` : '',
    headings > 0 ? `Skipped ${counted(headings, 'title or heading line')}` : '',
  ].filter(Boolean);
}
