/** Our own record of one day's equities trading, from journals or from a capture read into one. */
import { UserError } from '#shared/problem';
import type { Environment } from '#shared/settings/session-settings';
import { listed } from '#shared/words';
import type { Source, StoredEntry } from '../journal/entry';
import { type JournalReader, replay } from '../journal/journal';
import { latestDay } from '../ledger/orders-of-day';

export interface Archive {
  /** "the journal", or the capture's name. */
  readonly name: string;
  readonly journals: readonly JournalReader[];
  /** Today in New York, and whether some process is still writing. */
  readonly today: string;
  readonly live: boolean;
  /** A capture does not say which environment it was taken in. */
  readonly isCapture: boolean;
  /** Why part of the traffic may be missing. */
  readonly gaps: readonly string[];
  close(): void;
}

/** One login's entries of the day. */
export interface DayStream {
  readonly journal: JournalReader;
  readonly source: Source;
  entries(): Generator<StoredEntry>;
}

export interface OurDay {
  readonly archive: Archive;
  readonly day: string;
  /** The archive, its environment and its sessions, in words. */
  readonly description: string;
  readonly environment: Environment;
  readonly streams: readonly DayStream[];
  /** Options sessions that traded, which neither Firm Output nor the Pillar differences cover. */
  readonly optionsSessions: readonly string[];
}

export function latestDayIn({ journals }: Archive): string {
  return journals.map(latestDay).sort().at(-1) ?? '';
}

/** A source's days only go forward, so the start of one is found by halving. */
function streamOf(journal: JournalReader, source: Source, day: string): DayStream {
  let afterId = 0;
  for (let high = journal.lastEntryId(); afterId < high; ) {
    const middle = Math.floor((afterId + high) / 2);
    const [next] = journal.entries({ sourceId: source.id, afterId: middle, limit: 1 });
    if (next && next.day < day) afterId = middle + 1;
    else high = middle;
  }
  function* entries(): Generator<StoredEntry> {
    for (const entry of replay(journal, { sourceId: source.id, afterId, routine: false })) {
      if (entry.day > day) return;
      yield entry;
    }
  }
  return { journal, source, entries };
}

function hasEntry(stream: DayStream, wanted: (entry: StoredEntry) => boolean): boolean {
  for (const entry of stream.entries()) if (wanted(entry)) return true;
  return false;
}

function traded(stream: DayStream): boolean {
  return hasEntry(stream, ({ body, standing }) => body.kind !== 'event' && standing !== 'session');
}

/** Throws a `UserError` if there was no such trading, or if it was in more than one environment and none is chosen. */
export function ourDay(archive: Archive, day: string, chosen: Environment | undefined): OurDay {
  const present = archive.journals
    .flatMap((journal) => journal.sources().map((source) => streamOf(journal, source, day)))
    .filter((stream) => archive.isCapture || chosen === undefined || stream.source.environment === chosen)
    .filter((stream) => hasEntry(stream, ({ body }) => body.kind !== 'event'));
  const isOptions = ({ source }: DayStream): boolean => source.protocol === 'ugw';
  const active = present.filter(traded);
  const optionsSessions = active.filter(isOptions).map(({ source }) => source.name);
  const environments = [...new Set(active.filter((each) => !isOptions(each)).map(({ source }) => source.environment))];
  const [environment] = environments;
  if (environment === undefined) throw new UserError(nothingTraded(archive, day, chosen, optionsSessions));
  if (environments.length > 1) {
    throw new UserError(
      `On ${day} ${archive.name} has trading in ${listed(environments, 'and')}, which are never mixed. Choose the environment`,
    );
  }
  const streams = present.filter((each) => !isOptions(each) && each.source.environment === environment);
  const names = listed([...new Set(streams.map(({ source }) => source.name))], 'and');
  const description = `${archive.name} (${archive.isCapture ? '' : `${environment}: `}${names})`;
  return { archive, day, description, environment, streams, optionsSessions };
}

function nothingTraded(
  archive: Archive,
  day: string,
  chosen: Environment | undefined,
  options: readonly string[],
): string {
  const latest = latestDayIn(archive);
  const nothing = `There is no equities trading${chosen ? ` in ${chosen}` : ''} on ${day} in ${archive.name}`;
  if (options.length > 0)
    return `${nothing}, only options (${listed(options, 'and')}). Firm Output and the Pillar report cover equities only`;
  return latest && latest !== day ? `${nothing}; its latest day is ${latest}` : nothing;
}

export function noticesOf({ optionsSessions, archive }: OurDay, what: string): string[] {
  const options = `${what} covers equities only, so options trading (${listed(optionsSessions, 'and')}) is left out`;
  return [...(optionsSessions.length > 0 ? [options] : []), ...archive.gaps];
}
