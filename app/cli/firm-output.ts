import { Command, Option } from 'commander';
import { readFirmOutput } from '#main/firm-output/read-firm-output';
import { csvLines } from '#shared/csv';
import { grouped } from '#shared/decimal';
import { parseFileName } from '#shared/firm-output/file-name';
import type { Reading } from '#shared/firm-output/reading';
import { type FirmRecord, fieldsOf, recordTypes } from '#shared/firm-output/record';
import { csvHeader, csvRow, type RecordView, viewOf } from '#shared/firm-output/record-view';
import { type Grouping, groupings, type Total, Totals, totalsCsv } from '#shared/firm-output/totals';
import { counted } from '#shared/words';
import { chunksWithProgress, reportReading } from './back-office-input';
import { example, formatOption } from './options';
import { type Column, tableOf } from './table';
import { print, warn } from './terminal';

/** Rows are printed as they are read, so the widths are fixed beforehand. A negative width aligns to the right. */
const recordColumns: readonly [title: string, key: keyof RecordView, width: number][] = [
  ['Line', 'line', -8],
  ['Type', 'type', 5],
  ['Time ET', 'time', 18],
  ['Login', 'login', 11],
  ['Order', 'clOrdId', 17],
  ['Symbol', 'symbol', 7],
  ['Side', 'side', 10],
  ['Quantity', 'qty', -9],
  ['Price', 'price', -10],
  ['Account', 'account', 10],
  ['Detail', 'detail', 0],
];

function tableLine(cellOf: (column: (typeof recordColumns)[number]) => string): string {
  const cells = recordColumns.map((column) => {
    const [cell, width] = [cellOf(column).replace(/\p{Cc}/gu, '?'), column[2]];
    return width < 0 ? cell.padStart(-width) : cell.padEnd(width);
  });
  return `${cells.join('  ').trimEnd()}\n`;
}

const totalColumns: Column<Total>[] = [
  { title: 'Name', text: (total) => total.name || '(blank)' },
  { title: 'Fills', text: (total) => grouped(total.fills), right: true },
  { title: 'Busts', text: (total) => grouped(total.busts), right: true },
  { title: 'Bought', text: (total) => grouped(total.boughtQty), right: true },
  { title: 'Average', text: (total) => total.boughtAverage ?? '', right: true },
  { title: 'Sold', text: (total) => grouped(total.soldQty), right: true },
  { title: 'Average', text: (total) => total.soldAverage ?? '', right: true },
  { title: 'Net', text: (total) => grouped(total.netQty), right: true },
];

interface Format {
  readonly heading: string;
  records(records: readonly FirmRecord[]): string;
  totals(totals: readonly Total[]): string;
}

const formats = {
  table: {
    heading: tableLine(([title]) => title),
    records: (records) =>
      records
        .map(viewOf)
        .map((view) => tableLine(([, key]) => String(view[key])))
        .join(''),
    totals: (totals) => tableOf(totalColumns, totals),
  },
  jsonl: {
    heading: '',
    records: (records) =>
      records
        .map((each) => `${JSON.stringify({ type: each.type, line: each.line, fields: fieldsOf(each) })}\n`)
        .join(''),
    totals: (totals) => totals.map((total) => `${JSON.stringify(total)}\n`).join(''),
  },
  csv: {
    heading: csvLines([csvHeader]),
    records: (records) => csvLines(records.map(csvRow)),
    totals: totalsCsv,
  },
} satisfies Record<string, Format>;

export function firmOutputCommand(): Command {
  return new Command('firm-output')
    .description('Read NYSE’s end-of-day Firm Output file, gzipped or plain.')
    .argument('[file]', 'the file; standard input if left out', '-')
    .addOption(formatOption('table', 'jsonl', 'csv'))
    .addOption(
      new Option('--totals <by>', 'print what was traded, less busts, in place of the records').choices(groupings),
    )
    .addHelpText('after', example('buttonwood firm-output --totals symbol XNYS_FIRM_EF_BWDX_1234_20261221_V1.dat.gz'))
    .action(async (file: string, options: { format: keyof typeof formats; totals?: Grouping }) => {
      const format: Format = formats[options.format];
      const totals = options.totals && new Totals(options.totals);
      let { heading } = format;
      const reading = await readFirmOutput(chunksWithProgress(file, !totals), async (records) => {
        if (totals) for (const record of records) totals.add(record);
        else await print(heading + format.records(records));
        heading = '';
      });
      if (totals) await print(format.totals(totals.rows()));
      warn(summaryOf(file, reading));
      reportReading(reading);
    });
}

function summaryOf(file: string, { records, byType }: Reading): string {
  const { firm, day, version } = parseFileName(file);
  const named = [firm && `firm ${firm}`, day, version && `version ${version}`].filter(Boolean).join(', ');
  const types = recordTypes.flatMap((type) => (byType[type] ? [`${type} ${grouped(byType[type])}`] : [])).join(', ');
  return `${counted(records, 'record')}${named && ` (${named})`}${types && `: ${types}`}`;
}
