import type { LineReport, LineSeries, SideActivity } from '#shared/ipc/support-rows';
import type { MessageLine } from '#shared/protocol/message';
import { Replays } from '../capture/findings/replays';
import type { LocalEvent, StoredEntry } from '../journal/entry';
import type { Ledger } from '../ledger/ledger';

const MOST_SECONDS = 86_400;
const MOST_POINTS = 300;
const MOST_REASONS = 100;
const MOST_LOG_ENTRIES = 200;

/** These are about one order or one request, and belong to its ladder. */
const unlogged = new Set<LocalEvent['kind']>(['queued', 'refused', 'withdrawn', 'ids-retired', 'numbering-restarted']);

interface Second {
  out: number;
  in: number;
  readonly replyUs: number[];
}

export type Measures = Pick<
  LineReport,
  'address' | 'lastOutSeq' | 'out' | 'in' | 'series' | 'medianUs' | 'p99Us' | 'rejects'
>;

/** By nearest rank, so that every figure is one that was measured. */
function percentiles(samplesUs: readonly number[]): Pick<LineReport, 'medianUs' | 'p99Us'> {
  const sorted = Float64Array.from(samplesUs).sort();
  const rank = (share: number): number | null => sorted[Math.ceil(share * sorted.length) - 1] ?? null;
  return { medianUs: rank(0.5), p99Us: rank(0.99) };
}

/** Counts one session's traffic by the second, and keeps its rejects and its log. */
export class LineMeter {
  /** Oldest first. */
  readonly log: StoredEntry[] = [];
  private address = '';
  /** A logon's reply sets the ledger's count back, though a client need not have waited for it. */
  private lastOutSeq = 0;
  private readonly seconds = new Map<number, Second>();
  private readonly rejects = new Map<string, LineReport['rejects'][number]>();
  private readonly replays = new Replays();
  private readonly sides: Record<'out' | 'in', SideActivity> = {
    out: { count: 0, lastUs: null, heartbeatUs: null },
    in: { count: 0, lastUs: null, heartbeatUs: null },
  };

  constructor(private readonly ledger: Ledger) {}

  see(entry: StoredEntry, line: MessageLine | undefined): void {
    const { body, timeUs, standing, replyUs } = entry;
    if (body.kind === 'event' ? this.isLogged(body.event) : standing === 'session') {
      if (this.log.push(entry) > MOST_LOG_ENTRIES) this.log.shift();
    }
    if (body.kind === 'event') {
      if (body.event.kind === 'logged-on') this.address = body.event.address;
      return;
    }

    const { count, heartbeatUs } = this.sides[body.kind];
    const isHeartbeat = standing === 'routine' && line?.type === this.ledger.dialect.heartbeat.type;
    this.sides[body.kind] = { count: count + 1, lastUs: timeUs, heartbeatUs: isHeartbeat ? timeUs : heartbeatUs };
    if (body.kind === 'out' && standing === 'applied') this.lastOutSeq = this.ledger.dialect.sequenceOf(body.frame);
    const second = this.secondAt(Math.floor(timeUs / 1e6));
    second[body.kind]++;
    if (replyUs !== null) second.replyUs.push(replyUs);
    if (body.kind !== 'in' || !line) return;
    const { dialect } = this.ledger;
    const rejects = dialect.reportsOf(line).filter((report) => report.kind === 'rejected');
    if (rejects.length === 0 || this.replays.isRepeat(entry.day, dialect.sequenceOf(body.frame))) return;
    for (const { reason } of rejects) this.countReject(reason, entry.id);
  }

  /** The charts end at `untilUs`, or with the traffic, and go back `spanS`, or to its start. */
  measures(spanS: number | undefined, untilUs: number | undefined): Measures {
    const endS = Math.floor((untilUs ?? Math.max(this.sides.out.lastUs ?? 0, this.sides.in.lastUs ?? 0)) / 1e6);
    const firstS = Math.min(endS - 1, this.seconds.keys().next().value ?? endS);
    const startS = spanS === undefined ? firstS : endS - spanS + 1;
    const stepS = Math.ceil((endS - startS + 1) / MOST_POINTS);
    const points = Array.from({ length: Math.floor((endS - startS) / stepS) + 1 }, (): Second[] => []);
    for (const [timeS, second] of this.seconds) points[Math.floor((timeS - startS) / stepS)]?.push(second);

    const rate = (side: 'out' | 'in'): number[] =>
      points.map((seconds) => seconds.reduce((sum, second) => sum + second[side], 0) / stepS);
    const samples = points.map((seconds) => seconds.flatMap(({ replyUs }) => replyUs));
    const latencies = samples.map(percentiles);
    const series: LineSeries = {
      timeS: points.map((_, index) => startS + index * stepS),
      outPerSecond: rate('out'),
      inPerSecond: rate('in'),
      medianUs: latencies.map(({ medianUs }) => medianUs),
      p99Us: latencies.map(({ p99Us }) => p99Us),
    };
    const rejects = [...this.rejects.values()].sort((a, b) => b.count - a.count);
    const { address, lastOutSeq } = this;
    return { address, lastOutSeq, ...this.sides, series, ...percentiles(samples.flat()), rejects };
  }

  /** When another program's replay ended cannot be seen from outside. */
  private isLogged({ kind }: LocalEvent): boolean {
    return !unlogged.has(kind) && !(kind === 'in-sync' && this.ledger.source.observed);
  }

  private secondAt(timeS: number): Second {
    let second = this.seconds.get(timeS);
    if (!second) {
      second = { out: 0, in: 0, replyUs: [] };
      this.seconds.set(timeS, second);
      if (this.seconds.size > MOST_SECONDS) this.seconds.delete(this.seconds.keys().next().value ?? 0);
    }
    return second;
  }

  private countReject(given: string, lastEntryId: number): void {
    const reason = this.rejects.has(given) || this.rejects.size < MOST_REASONS ? given : 'Other reasons';
    this.rejects.set(reason, { reason, count: (this.rejects.get(reason)?.count ?? 0) + 1, lastEntryId });
  }
}
