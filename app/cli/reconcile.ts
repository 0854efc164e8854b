import { Command } from 'commander';
import { withMarks } from '#main/firm-output/marks';
import { reconcile } from '#main/firm-output/reconcile';
import { grouped } from '#shared/decimal';
import {
  breaksCsv,
  describeApart,
  doubtOf,
  type MarkedBreak,
  type Reconciliation,
  verdictOf,
} from '#shared/firm-output/reconciliation';
import type { Environment } from '#shared/settings/session-settings';
import { counted } from '#shared/words';
import { chunksWithProgress, environmentOption, reportReading, withArchive } from './back-office-input';
import { dateOption, example, folderOf, formatOption } from './options';
import { type Column, tableOf } from './table';
import { checkReadable, foundSomething, print, warn } from './terminal';

const MOST_REMARKS_SHOWN = 20;

const columns: Column<MarkedBreak>[] = [
  { title: 'Kind', text: (each) => each.kind },
  { title: 'Order', text: (each) => each.clOrdId },
  { title: 'Symbol', text: (each) => each.symbol },
  { title: 'Line', text: (each) => String(each.lines[0] ?? ''), right: true },
  { title: 'Detail', text: (each) => each.detail },
  { title: 'Note', text: (each) => [each.resolved && 'Resolved', each.note].filter(Boolean).join(': ') },
];

const formats = {
  table: (breaks: MarkedBreak[]): string => (breaks.length > 0 ? tableOf(columns, breaks) : ''),
  jsonl: (breaks: MarkedBreak[]): string =>
    breaks.map(({ kind, clOrdId, detail }) => `${JSON.stringify({ kind, clOrdId, detail })}\n`).join(''),
  csv: breaksCsv,
};

interface Options {
  readonly capture?: string;
  readonly date?: string;
  readonly environment?: Environment;
  readonly format: keyof typeof formats;
}

export function reconcileCommand(): Command {
  return new Command('reconcile')
    .description('Compare a Firm Output file with the journal, and print the breaks. The file covers equities only.')
    .argument('[file]', 'the file; standard input if left out', '-')
    .addOption(dateOption('the trading day (default: the date in the file’s name)'))
    .option('--capture <file>', 'compare with a pcap or pcapng capture in place of the journal')
    .addOption(environmentOption())
    .addOption(formatOption('table', 'jsonl', 'csv'))
    .addHelpText('after', example('buttonwood reconcile XNYS_FIRM_EF_BWDX_1234_20261221_V1.dat.gz'))
    .action(async (file: string, { date: day, environment, format, capture }: Options, command: Command) => {
      checkReadable(file);
      const request = { fileName: file, chunks: chunksWithProgress(file, false), day, environment };
      const { result } = await withArchive(command, capture, (archive) => reconcile(archive, request));
      await print(formats[format](withMarks(folderOf(command), result.breaks)));
      summarize(result);
      if (result.breaks.length > 0 || doubtOf(result)) foundSomething();
    });
}

function summarize(result: Reconciliation): void {
  const { day, against, orders, matchedOrders, fills, matchedFills, remarks } = result;
  reportReading(result.reading);
  for (const notice of result.notices) warn(notice);
  for (const { clOrdId, detail } of remarks.slice(0, MOST_REMARKS_SHOWN)) warn(`warning: ${clOrdId}: ${detail}`);
  if (remarks.length > MOST_REMARKS_SHOWN)
    warn(`… and ${counted(remarks.length - MOST_REMARKS_SHOWN, 'more warning')}`);
  const apart = describeApart(result.apart);
  if (apart) warn(`Counted apart: ${apart}`);
  const agree = `${grouped(matchedOrders)} of ${counted(orders, 'order')} and ${grouped(matchedFills)} of ${counted(fills, 'fill')} agree`;
  warn(`${verdictOf(result.breaks.length, result)}. On ${day} in ${against}, ${agree}`);
}
