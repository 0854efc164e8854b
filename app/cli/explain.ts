import { Command } from 'commander';
import { orderRow } from '#main/api/order-rows';
import { isoTimeOrNull, wallTimeOrBlank } from '#main/capture/findings/report';
import { goesBy, type LadderStep, ladderOf } from '#main/capture/ladder';
import type { StoredEntry } from '#main/journal/entry';
import type { Holding } from '#main/ledger/books';
import type { Ledger } from '#main/ledger/ledger';
import { grouped } from '#shared/decimal';
import { termsInWords } from '#shared/orders/terms';
import { readEvidence, withEvidence } from './evidence';
import { example, formatOption } from './options';
import { type Column, tableOf, terminalText } from './table';
import { foundSomething, print, warn } from './terminal';

interface Options {
  readonly date?: string;
  readonly format: keyof typeof formats;
  readonly bytes?: true;
}

const RUNG_CHARACTERS = 34;

function rung({ row: { direction, type } }: LadderStep): string {
  if (!direction) return `|${` ${type}`.padEnd(RUNG_CHARACTERS)}|`;
  const shaft = `-- ${type} `.padEnd(RUNG_CHARACTERS - 1, '-');
  return direction === 'out' ? `|${shaft}>|` : `|<${shaft}|`;
}

const columns: Column<LadderStep>[] = [
  { title: 'Time ET', text: ({ row }) => wallTimeOrBlank(row.timeUs) },
  { title: 'After ms', text: ({ sincePreviousUs }) => grouped((sincePreviousUs / 1000).toFixed(3)), right: true },
  { title: `${'Client'.padEnd(RUNG_CHARACTERS - 6)}Exchange`, text: rung },
  { title: 'Seq', text: ({ row }) => String(row.seq ?? ''), right: true },
  { title: 'Meaning', text: ({ row }) => row.summary },
];

const formats = {
  text(holding: Holding, steps: LadderStep[], { bytes }: Options): string {
    const row = orderRow(holding);
    const filled = `${grouped(row.cumQty)} filled${row.avgPx ? ` at ${row.avgPx}` : ''}`;
    const title = `${row.firstClOrdId} on ${row.session}: ${termsInWords(row)}. Now ${row.status}, ${filled}`;
    const shown: Column<LadderStep>[] = bytes ? [...columns, { title: 'Bytes', text: ({ hex }) => hex }] : columns;
    return `${terminalText(title)}\n${tableOf(shown, steps)}\n`;
  },
  jsonl: ({ order }: Holding, steps: LadderStep[]): string =>
    steps
      .map(({ row: { session, timeUs, direction, summary, type }, line, hex }) => {
        const where = { direction, time: isoTimeOrNull(timeUs), session, firstClOrdId: order.firstClOrdId };
        return `${JSON.stringify({ ...(direction && line ? line : { event: type }), ...where, summary, hex })}\n`;
      })
      .join(''),
};

export function explainCommand(): Command {
  return withEvidence(new Command('explain').argument('<order>', 'any id of the order, with or without its date'))
    .description('Show an order’s life as a ladder of messages between client and exchange.')
    .option('--bytes', 'add each message in hex')
    .addOption(formatOption('text', 'jsonl'))
    .addHelpText('after', example('buttonwood explain "BWA 0001" session.pcap'))
    .action(async (id: string, capture: string | undefined, options: Options, command: Command) => {
      // Which order has the id may show only at its last replace, so every entry is kept until then.
      const entries = new Map<Ledger, Map<number, StoredEntry>>();
      const holdings = await readEvidence(command, capture, options.date, (ledger, entry) => {
        if (entry.standing !== 'routine' || entry.orderKey !== null) {
          entries.set(ledger, (entries.get(ledger) ?? new Map<number, StoredEntry>()).set(entry.id, entry));
        }
      });
      const found = holdings.filter(({ order }) => goesBy(order, id.trim()));
      if (found.length === 0) {
        warn(`No order has the id ${id}. buttonwood orders lists them`);
        foundSomething();
      }
      for (const holding of found) {
        const steps = ladderOf(holding, (entryId) => entries.get(holding.ledger)?.get(entryId));
        await print(formats[options.format](holding, steps, options));
      }
    });
}
