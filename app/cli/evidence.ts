/** The two things that a support command can look into: a capture, or a day of the data folder. */
import type { Command } from 'commander';
import { FolderDay } from '#main/capture/folder-day';
import { MemoryScribe, type Visitor } from '#main/capture/memory-scribe';
import { Observer } from '#main/capture/observer';
import { readTraffic } from '#main/capture/read-traffic';
import { troubleIn } from '#main/capture/trouble';
import { systemClock } from '#main/host/system-clock';
import type { Holding } from '#main/ledger/books';
import type { Ledger } from '#main/ledger/ledger';
import type { ProtocolId } from '#shared/protocol/protocol';
import { protocols } from '#shared/protocol/protocols';
import { dateOption, folderOf, protocolOption } from './options';
import { foundSomething, inputChunks, warn } from './terminal';

interface EvidenceOptions {
  readonly date?: string;
  readonly protocol?: ProtocolId;
}

export function withEvidence(command: Command): Command {
  return command
    .argument('[capture]', 'pcap, pcapng, hex text or raw frames; - is standard input (default: the data folder)')
    .addOption(dateOption('the trading day (default: today in New York, or the whole of a capture)'))
    .addOption(protocolOption());
}

export function withFolderDay<Result>(
  command: Command,
  date: string | undefined,
  read: (day: FolderDay) => Result,
): Result {
  const day = new FolderDay(folderOf(command), date, systemClock.now());
  try {
    return read(day);
  } finally {
    day.close();
  }
}

export function warnOfEmptyDay(command: Command, { day, latestDay }: FolderDay, what: string): void {
  const hint = latestDay && latestDay !== day ? `; its latest day is ${latestDay}` : '';
  warn(`No ${what} on ${day} in ${folderOf(command).path}${hint}`);
}

/**
 * Shows the visitor every entry of the capture or, without one, of the day's sessions and taps, and returns their
 * orders. Whatever could not be read is told on standard error and makes the status 1.
 */
export async function readEvidence(
  command: Command,
  capture: string | undefined,
  date: string | undefined,
  visit: Visitor = () => undefined,
): Promise<Holding[]> {
  if (capture !== undefined) return readCapture(capture, { ...command.opts<EvidenceOptions>(), date }, visit);
  return withFolderDay(command, date, (day) => {
    const ledgers = new Set<Ledger>();
    for (const [ledger, entry] of day.entries()) {
      ledgers.add(ledger);
      visit(ledger, entry);
    }
    if (ledgers.size === 0) warnOfEmptyDay(command, day, 'messages');
    return [...ledgers].flatMap((ledger) => ledger.orders.all().map((order) => ({ ledger, order })));
  });
}

async function readCapture(file: string, { date, protocol }: EvidenceOptions, visit: Visitor): Promise<Holding[]> {
  const scribe = new MemoryScribe((ledger, entry) => (date ?? entry.day) === entry.day && visit(ledger, entry));
  // A ledger lets go of its orders at each new day, and a capture may span several.
  const holdings = new Map<string, Holding>();
  scribe.books.orderChanged.on((holding) => holdings.set(holding.order.key, holding));
  const observer = new Observer(scribe);
  for await (const batch of readTraffic(inputChunks(file), { protocol: protocol && protocols[protocol] })) {
    for (const item of batch) {
      observer.observe(item);
      const trouble = troubleIn(item);
      if (trouble === undefined) continue;
      foundSomething();
      warn(trouble);
    }
  }
  return [...holdings.values()].filter(({ order }) => (date ?? order.day) === order.day);
}
