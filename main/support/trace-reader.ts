import { parseFilter } from '#shared/filter/filter';
import { type Finding, usualThresholds } from '#shared/findings';
import type { MessageRow } from '#shared/ipc/rows';
import type {
  InspectedMessage,
  LineReport,
  MessagePage,
  OrderChanges,
  OrderLife,
  TraceProgress,
} from '#shared/ipc/support-rows';
import type { MessageLine } from '#shared/protocol/message';
import { causeOf } from '#shared/words';
import { messageDetail, messageRow } from '../api/message-rows';
import { orderRow } from '../api/order-rows';
import { Examiner } from '../capture/findings/examiner';
import { ladderOf } from '../capture/ladder';
import { NO_TIME } from '../capture/observer';
import { decode } from '../codec/decode';
import { Alarm, type Clock } from '../host/clock';
import type { Source, StoredEntry } from '../journal/entry';
import type { JournalReader } from '../journal/journal';
import type { Ledger } from '../ledger/ledger';
import { breachesIn } from './breaches';
import { LineMeter } from './line-meter';
import { MessageIndex } from './message-index';
import { type Criteria, entriesAt, MessageSearch } from './message-search';
import { OrderLog } from './order-log';
import { type Reach, TraceCursor } from './trace-cursor';

/** An answer waits no longer than this for the replay, and as long again for its search. */
const PATIENCE_MS = 30;
const MOST_SEARCHES = 4;
const MOST_RUNGS = 300;

export interface ListQuery {
  readonly filter: string;
  readonly routine: boolean;
  readonly throughId?: number;
}

export interface TraceScope {
  readonly reach: Reach;
  /** Each session's throttle, by name, where it is known. */
  readonly throttles: Readonly<Record<string, number>>;
}

/** The present moment of each session that is still running, by name, or under '' for them all. */
export type Present = ReadonlyMap<string, number>;

function nowUsIn(present: Present, { name }: Source): number | undefined {
  return present.get(name) ?? present.get('');
}

export function thresholdsIn({ throttles }: TraceScope): (source: Source) => typeof usualThresholds {
  const byName = new Map(Object.entries(throttles));
  return ({ name }) => ({
    ...usualThresholds,
    messagesPerSecond: byName.get(name) ?? usualThresholds.messagesPerSecond,
  });
}

function lineOf({ dialect }: Ledger, { body }: StoredEntry): MessageLine | undefined {
  return body.kind === 'event' ? undefined : decode(dialect.protocol, body.frame);
}

/**
 * Answers a window's questions about one journal. Long work goes on in short steps between questions, and each answer
 * says how far it has got. The journal is looked at again only when someone asks, so an unwatched trace costs nothing.
 */
export class TraceReader {
  private readonly index = new MessageIndex();
  private readonly orders = new OrderLog();
  private readonly meters = new Map<Ledger, LineMeter>();
  /** The one most lately asked for comes last. */
  private readonly searches = new Map<string, MessageSearch>();
  private readonly examiner: Examiner;
  private readonly cursor: TraceCursor;
  private readonly background: Alarm;
  private lastEntryId = 0;
  private damage: string | null = null;

  constructor(
    private readonly journal: JournalReader,
    private readonly clock: Clock,
    scope: TraceScope,
  ) {
    this.examiner = new Examiner(thresholdsIn(scope));
    this.cursor = new TraceCursor(journal, scope.reach, (ledger, entry) => this.see(ledger, entry));
    this.cursor.books.orderChanged.on((holding) => this.orders.changed(holding));
    this.background = new Alarm(clock, () => this.workOn());
  }

  progress(): TraceProgress {
    this.refresh();
    return { lastEntryId: this.lastEntryId, appliedId: this.cursor.appliedId };
  }

  page(query: ListQuery, start: number, count: number): MessagePage {
    const search = this.searchFor(query);
    const known = (): number => search.count - search.countAbove(query.throughId ?? search.highId);
    this.briefly(() => (search.highId < this.lastEntryId || known() <= start + count) && search.step(this.lastEntryId));
    const throughId = query.throughId ?? search.highId;
    const newer = search.countAbove(throughId);
    const ids = Array.from({ length: count }, (_, index) => search.at(newer + start + index) ?? []).flat();
    const rows = this.rowsOf(entriesAt(this.journal, ids));
    const searched = search.searched(this.lastEntryId);
    return { rows, throughId, total: known(), newer, searched, damage: this.damage };
  }

  place(query: Required<ListQuery>, id: number): number | null {
    const search = this.searchFor(query);
    this.briefly(() => search.step(this.lastEntryId));
    const position = search.countAbove(id);
    return search.at(position) === id && id <= query.throughId ? position - search.countAbove(query.throughId) : null;
  }

  inspect(id: number): InspectedMessage | null {
    this.refresh();
    const [entry] = entriesAt(this.journal, [id]);
    const ledger = entry && this.cursor.books.ledger(entry.sourceId);
    if (!entry || !ledger) return null;
    const { body, timeUs } = entry;
    const breaches = body.kind === 'event' ? [] : breachesIn(ledger.dialect, body.frame, body.kind, timeUs);
    return { ...messageDetail(ledger, entry), breaches };
  }

  orderChanges(afterRevision: number): OrderChanges {
    this.refresh();
    return this.orders.since(afterRevision);
  }

  life(orderKey: string): OrderLife | null {
    this.refresh();
    const holding = this.orders.get(orderKey) ?? this.cursor.books.holding(orderKey);
    if (!holding) return null;
    const ids = [...holding.order.entryIds];
    const skipped = ids.splice(MOST_RUNGS / 2, Math.max(0, ids.length - MOST_RUNGS)).length;
    const entries = new Map(entriesAt(this.journal, ids).map((entry) => [entry.id, entry]));
    const rungs = ladderOf(holding, (id) => entries.get(id)).map(({ row, hex, sincePreviousUs }) => ({
      row,
      hex,
      sincePreviousUs,
    }));
    return { order: orderRow(holding), rungs, skipped };
  }

  /** A request at the edge of what has been examined, or of a capture that is `arriving`, may yet have its answer. */
  findings(present: Present, arriving = false): Finding[] {
    this.refresh();
    const { examiner } = this;
    const unfinished = arriving || this.cursor.appliedId < this.lastEntryId;
    return examiner.findings((source) => (unfinished ? examiner.latestUs : nowUsIn(present, source)));
  }

  lineReports(spanS: number | undefined, present: Present): LineReport[] {
    this.refresh();
    return [...this.meters].map(([{ source, numbering, line }, meter]) => ({
      name: source.name,
      protocol: source.protocol,
      login: source.login,
      loggedOn: line.state !== 'down' && line.state !== 'halted',
      profile: line.profile,
      lastInSeq: numbering.lastInSeq,
      ...meter.measures(spanS, nowUsIn(present, source)),
      log: this.rowsOf(meter.log).reverse(),
    }));
  }

  close(): void {
    this.background.stop();
    this.journal.close();
  }

  private refresh(): void {
    const before = this.lastEntryId;
    this.lastEntryId = Math.max(before, this.journal.lastEntryId());
    if (this.lastEntryId > before) {
      this.cursor.meetSources();
      this.briefly(() => this.cursor.step(this.lastEntryId));
    }
    this.background.start(0);
  }

  private briefly(step: () => boolean): void {
    const untilMs = this.clock.elapsedMs() + PATIENCE_MS;
    while (this.attempt(step) && this.clock.elapsedMs() < untilMs);
  }

  private workOn(): void {
    const searched = this.attempt(() => [...this.searches.values()].at(-1)?.step(this.lastEntryId) ?? false);
    if (this.attempt(() => this.cursor.step(this.lastEntryId)) || searched) this.background.start(0);
  }

  /** Damage stops the work that meets it, and what was read before can still be shown. */
  private attempt(step: () => boolean): boolean {
    try {
      return step();
    } catch (error) {
      this.damage = causeOf(error);
      return false;
    }
  }

  private see(ledger: Ledger, entry: StoredEntry): void {
    const line = lineOf(ledger, entry);
    this.index.add(entry.id, entry.standing === 'routine', line);
    this.examiner.examine(ledger, entry);
    const meter = this.meters.get(ledger) ?? new LineMeter(ledger);
    this.meters.set(ledger, meter);
    meter.see(entry, line);
  }

  private searchFor({ filter, routine }: ListQuery): MessageSearch {
    this.refresh();
    const key = `${routine} ${filter}`;
    const search =
      this.searches.get(key) ??
      new MessageSearch(this.journal, this.index, this.criteriaOf(filter, routine), this.lastEntryId);
    this.searches.delete(key);
    this.searches.set(key, search);
    if (this.searches.size > MOST_SEARCHES) this.searches.delete(this.searches.keys().next().value ?? '');
    return search;
  }

  /** A filter has the last word on every message, heartbeats included, as it has in `decode`. */
  private criteriaOf(text: string, routine: boolean): Criteria {
    if (text.trim() === '') return { routine };
    const filter = parseFilter(text);
    const matches = (entry: StoredEntry): boolean => {
      const ledger = this.cursor.books.ledger(entry.sourceId);
      const { body, standing } = entry;
      if (!ledger || (!routine && body.kind === 'event' && standing === 'routine')) return false;
      const timeUs = entry.timeUs === NO_TIME ? undefined : entry.timeUs;
      const [direction, lengthBytes] = body.kind === 'event' ? [] : [body.kind, body.frame.length];
      const { dialect, source } = ledger;
      const line = lineOf(ledger, entry);
      return filter.matches({ protocol: dialect.protocol, session: source.name, timeUs, line, direction, lengthBytes });
    };
    return { routine: true, filter: { pins: filter.pins, matches } };
  }

  private rowsOf(entries: readonly StoredEntry[]): MessageRow[] {
    return entries.flatMap((entry) => {
      const ledger = this.cursor.books.ledger(entry.sourceId);
      return ledger ? [messageRow(ledger, entry)] : [];
    });
  }
}
