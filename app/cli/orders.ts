import { Command } from 'commander';
import { orderRow } from '#main/api/order-rows';
import type { DataFolder } from '#main/desk/data-folder';
import { systemClock } from '#main/host/system-clock';
import { readJournal } from '#main/journal/sqlite-journal';
import { latestDay, ordersOfDay } from '#main/ledger/orders-of-day';
import { csvLines } from '#shared/csv';
import { grouped } from '#shared/decimal';
import type { OrderRow } from '#shared/ipc/rows';
import { dayAt, formatTimeUs } from '#shared/new-york-time';
import { orderLineKeys, orderLineOf } from '#shared/orders/order-line';
import { sideWords } from '#shared/orders/terms';
import { UserError } from '#shared/problem';
import { causeOf } from '#shared/words';
import { dateOption, example, folderOf, formatOption } from './options';
import { type Column, tableOf } from './table';
import { print, warn } from './terminal';

const columns: Column<OrderRow>[] = [
  { title: 'Time ET', text: (row) => formatTimeUs(row.timeUs) },
  { title: 'Session', text: (row) => row.session },
  { title: 'Order', text: (row) => row.clOrdId },
  { title: 'Status', text: (row) => row.status + (row.unconfirmed ? ' (unconfirmed)' : '') },
  { title: 'Side', text: (row) => sideWords[row.side].short },
  { title: 'Symbol', text: (row) => row.symbol },
  { title: 'Quantity', text: (row) => grouped(row.orderQty), right: true },
  { title: 'Filled', text: (row) => grouped(row.cumQty), right: true },
  { title: 'Price', text: (row) => row.price ?? '', right: true },
  { title: 'Average', text: (row) => row.avgPx ?? '', right: true },
  { title: 'Type', text: (row) => row.type },
  { title: 'Note', text: (row) => row.note },
];

const formats = {
  table: (rows: OrderRow[]): string => (rows.length > 0 ? tableOf(columns, rows) : ''),
  jsonl: (rows: OrderRow[]): string => rows.map((row) => `${JSON.stringify(orderLineOf(row))}\n`).join(''),
  csv: (rows: OrderRow[]): string =>
    csvLines([orderLineKeys, ...rows.map(orderLineOf).map((line) => orderLineKeys.map((key) => line[key]))]),
};

export function ordersCommand(): Command {
  return new Command('orders')
    .description('List a day’s orders, of every session in the data folder. It works while the app is trading.')
    .addOption(dateOption('the trading day (default: today in New York)'))
    .addOption(formatOption('table', 'jsonl', 'csv'))
    .addHelpText('after', example('buttonwood orders --format jsonl'))
    .action(async ({ date, format }: { date?: string; format: keyof typeof formats }, command: Command) => {
      await print(formats[format](readOrders(folderOf(command), date)));
    });
}

function readOrders(folder: DataFolder, date: string | undefined): OrderRow[] {
  const path = folder.file('journal.db');
  try {
    const journal = readJournal(path);
    const today = dayAt(systemClock.now());
    const latest = latestDay(journal);
    const day = date ?? (latest.localeCompare(today) > 0 ? latest : today);
    const rows = ordersOfDay(journal, day, { today, live: folder.isClaimed() }).map(orderRow);
    journal.close();
    if (rows.length === 0)
      warn(`No orders on ${day} in ${folder.path}${latest && latest !== day ? `; its latest day is ${latest}` : ''}`);
    return rows;
  } catch (error) {
    throw error instanceof UserError ? error : new UserError(`Cannot read the journal ${path}: ${causeOf(error)}`);
  }
}
