import { Command } from 'commander';
import { orderRow } from '#main/api/order-rows';
import { isoTimeOrNull, wallTimeOrBlank } from '#main/capture/findings/report';
import type { Holding } from '#main/ledger/books';
import { csvLines } from '#shared/csv';
import { grouped } from '#shared/decimal';
import type { OrderRow } from '#shared/ipc/rows';
import { type OrderLine, orderCellsOf, orderLineKeys, orderLineOf } from '#shared/orders/order-line';
import { instrumentOf, instrumentSideOf, priceWords, sideWords } from '#shared/orders/terms';
import { readEvidence, warnOfEmptyDay, withEvidence, withFolderDay } from './evidence';
import { example, formatOption } from './options';
import { type Column, tableOf } from './table';
import { print, warn } from './terminal';

interface Options {
  readonly date?: string;
  readonly format: 'table' | 'jsonl' | 'csv';
}

const columns: Column<OrderRow>[] = [
  { title: 'Time ET', text: (row) => wallTimeOrBlank(row.timeUs) },
  { title: 'Session', text: (row) => row.session },
  { title: 'Order', text: (row) => row.clOrdId },
  { title: 'Status', text: (row) => row.status + (row.unconfirmed ? ' (unconfirmed)' : '') },
  { title: 'Side', text: (row) => sideWords[instrumentSideOf(row)].short },
  { title: 'Instrument', text: instrumentOf },
  { title: 'Quantity', text: (row) => grouped(row.orderQty), right: true },
  { title: 'Filled', text: (row) => grouped(row.cumQty), right: true },
  { title: 'Price', text: (row) => (row.price ? priceWords(row, row.price) : ''), right: true },
  { title: 'Average', text: (row) => (row.avgPx ? priceWords(row, row.avgPx) : ''), right: true },
  { title: 'Type', text: (row) => row.type },
  { title: 'Note', text: (row) => row.note },
];

const PRINT_BATCH = 1000;

const lineFormats = {
  jsonl: (lines: OrderLine[]): string => lines.map((line) => `${JSON.stringify(line)}\n`).join(''),
  csv: (lines: OrderLine[]): string => csvLines(lines.map(orderCellsOf)),
};

/** A capture does not say which environment it is of, and bare frames have no time. */
function capturedLine(row: OrderRow): OrderLine {
  return { ...orderLineOf(row), environment: null, time: isoTimeOrNull(row.timeUs) };
}

function folderOrders(command: Command, date: string | undefined): Holding[] {
  return withFolderDay(command, date, (day) => {
    const holdings = day.orders();
    if (holdings.length === 0) warnOfEmptyDay(command, day, 'orders');
    return holdings;
  });
}

export function ordersCommand(): Command {
  return withEvidence(new Command('orders'))
    .description('List a day’s orders, of every session and tap in the data folder, or the orders in a capture.')
    .addOption(formatOption('table', 'jsonl', 'csv'))
    .addHelpText('after', example('buttonwood orders --format jsonl', 'buttonwood orders session.pcap'))
    .action(async (capture: string | undefined, { date, format }: Options, command: Command) => {
      const holdings = capture === undefined ? folderOrders(command, date) : await readEvidence(command, capture, date);
      if (capture !== undefined && holdings.length === 0) warn(`No orders${date ? ` on ${date}` : ''} in the capture`);
      if (format === 'table') {
        if (holdings.length > 0) await print(tableOf(columns, holdings.map(orderRow)));
        return;
      }
      if (format === 'csv') await print(csvLines([orderLineKeys]));
      for (let at = 0; at < holdings.length; at += PRINT_BATCH) {
        const rows = holdings.slice(at, at + PRINT_BATCH).map(orderRow);
        await print(lineFormats[format](rows.map(capture === undefined ? orderLineOf : capturedLine)));
      }
    });
}
