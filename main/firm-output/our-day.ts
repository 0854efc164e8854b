/** Our own record of one day's equities trading, from journals or from a capture read into one. */
import { dayAt } from '#shared/new-york-time';
import { UserError } from '#shared/problem';
import type { Environment } from '#shared/settings/session-settings';
import { counted, listed } from '#shared/words';
import { NO_TIME } from '../capture/observer';
import type { Source, StoredEntry } from '../journal/entry';
import { type JournalReader, replay } from '../journal/journal';
import { latestDay } from '../ledger/orders-of-day';

export interface Archive {
  /** "the journal", or the capture's name. */
  readonly name: string;
  readonly journals: readonly JournalReader[];
  /** A capture does not say which environment it was taken in. */
  readonly isCapture: boolean;
  /** What was wrong with a capture file. */
  readonly troubles: readonly string[];
  close(): void;
}

/** One login's entries of the day. */
interface DayStream {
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

/** Raw frames and hex dumps have no times, and are journaled under this day. */
export const UNDATED = dayAt(NO_TIME);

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

function isRequest({ body, standing }: StoredEntry): boolean {
  return body.kind === 'out' && standing !== 'session';
}

/** A tap in front of one of the desk's own sessions has the same traffic, which must count once. */
function repeats(stream: DayStream, earlier: readonly DayStream[]): boolean {
  const twins = earlier.filter(({ source }) => source.login === stream.source.login);
  if (twins.length === 0) return false;
  for (const entry of stream.entries()) {
    const { body } = entry;
    if (body.kind === 'event' || !isRequest(entry)) continue;
    return twins.some((twin) =>
      hasEntry(twin, (other) => other.body.kind === 'out' && other.body.frame.equals(body.frame)),
    );
  }
  return false;
}

/** Throws a `UserError` if there was no such trading, or if it was in more than one environment and none is chosen. */
export function ourDay(archive: Archive, day: string, chosen: Environment | undefined): OurDay {
  const present = archive.journals
    .flatMap((journal) => journal.sources().map((source) => streamOf(journal, source, day)))
    .filter((stream) => archive.isCapture || chosen === undefined || stream.source.environment === chosen)
    .filter((stream) => hasEntry(stream, ({ body }) => body.kind !== 'event'))
    .filter((stream, index, all) => !repeats(stream, all.slice(0, index)));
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
  if (options.length === 0 && latest === UNDATED)
    return `${archive.name} has no timestamps, so its day cannot be told. Use a pcap or pcapng capture`;
  if (options.length > 0)
    return `${nothing}, only options (${listed(options, 'and')}). Firm Output and the Pillar report cover equities only`;
  return latest && latest !== day ? `${nothing}; its latest day is ${latest}` : nothing;
}

/** Why part of the day's traffic may be missing from a capture or a tap. */
export function gapsIn({ archive, streams }: OurDay): string[] {
  let faults = 0;
  for (const stream of streams.filter(({ source }) => source.observed)) {
    for (const { body } of stream.entries()) if (body.kind === 'event' && body.event.kind === 'bad-bytes') faults++;
  }
  const holes = `Our record has ${counted(faults, 'place')} where bytes are missing or could not be decoded`;
  return [...archive.troubles, ...(faults > 0 ? [holes] : [])];
}

export function optionsLeftOut({ optionsSessions }: OurDay, what: string): string[] {
  const names = listed(optionsSessions, 'and');
  return names ? [`${what} covers equities only, so options trading (${names}) is left out`] : [];
}
