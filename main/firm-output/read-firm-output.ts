import { grouped } from '#shared/decimal';
import type { Reading, RowProblem } from '#shared/firm-output/reading';
import type { FirmRecord } from '#shared/firm-output/record';
import { detached } from '#shared/firm-output/totals';
import { UserError } from '#shared/problem';
import { DamagedInput, uncompressed } from '../input/chunks';
import { type Line, linesOf } from '../input/text';
import { parseRow } from './parse-row';

const MOST_PROBLEMS = 1000;
const MOST_HEADINGS = 100;
const MOST_UNKNOWN_TYPES = 20;

/** Streams a file, gzipped or plain, to `take` in batches. Its memory does not grow with the file. */
export async function readFirmOutput(
  chunks: AsyncIterable<Buffer>,
  take: (records: FirmRecord[]) => void | Promise<void>,
): Promise<Reading> {
  const reading: Reading = {
    records: 0,
    byType: {},
    unknownTypes: {},
    headings: 0,
    badRows: 0,
    damagedRows: 0,
    problems: [],
    cutShort: null,
  };
  let lastLine = 0;
  try {
    for await (const lines of linesOf(uncompressed(chunks))) {
      const records: FirmRecord[] = [];
      for (const line of lines) readLine(line, reading, records);
      lastLine = lines.at(-1)?.number ?? lastLine;
      if (records.length > 0) await take(records);
    }
  } catch (error) {
    if (!(error instanceof DamagedInput)) throw error;
    reading.cutShort = `The file is incomplete after line ${grouped(lastLine)}: ${error.message}. Fetch it again`;
  }
  if (reading.records + reading.badRows === 0 && lastLine > 0 && !reading.cutShort) throw notFirmOutput();
  return reading;
}

function notFirmOutput(): UserError {
  return new UserError('This is not a Firm Output file: no row begins with a record type such as OAK, INF or CC');
}

function readLine({ number: line, text }: Line, reading: Reading, records: FirmRecord[]): void {
  const row = parseRow(text);
  if (row.kind === 'record') {
    records.push({ type: row.type, line, values: row.values });
    reading.records++;
    reading.byType[row.type] = (reading.byType[row.type] ?? 0) + 1;
    if (row.damage) report(reading, { kind: 'damaged', line, message: row.damage });
  } else if (row.kind === 'bad') report(reading, { kind: 'bad', line, message: row.message });
  else if (row.kind === 'other') readOther(row.cells, line, reading);
}

/** A line with no known type is a newer kind of record, a heading, or the wreck of a row. */
function readOther(cells: readonly string[], line: number, reading: Reading): void {
  const [first = ''] = cells;
  const begun = reading.records + reading.badRows > 0;
  const hasNumber = cells.some((cell) => /^[\d.,]+$/.test(cell));
  const hasTimestamp = cells.some((cell) => /^\d{5,6}[.,]\d+$/.test(cell));
  if (/^[A-Z][A-Z\d]{1,9}$/.test(first) && (begun ? cells.length > 1 : hasNumber)) {
    const { unknownTypes } = reading;
    const type = first in unknownTypes || Object.keys(unknownTypes).length < MOST_UNKNOWN_TYPES ? first : 'others';
    unknownTypes[type] = (unknownTypes[type] ?? 0) + 1;
  } else if (/^(event|record) ?type$/i.test(first) || (!begun && !hasTimestamp)) {
    if (++reading.headings > MOST_HEADINGS && !begun) throw notFirmOutput();
  } else report(reading, { kind: 'bad', line, message: `field 1: "${first.slice(0, 40)}" is not a record type` });
}

function report(reading: Reading, problem: RowProblem): void {
  reading[problem.kind === 'bad' ? 'badRows' : 'damagedRows']++;
  if (reading.problems.length < MOST_PROBLEMS)
    reading.problems.push({ ...problem, message: detached(problem.message) });
}
