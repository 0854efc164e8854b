import { Alarm, type Clock } from '../host/clock';
import type { Books } from './books';
import { nextPart } from './checkpoint';
import type { Ledger } from './ledger';
import type { Recorder } from './recorder';

export interface CheckpointPace {
  /** A source with fewer entries than this since its last checkpoint is quick enough to replay. */
  readonly afterEntries: number;
  readonly ordersPerPart: number;
}

const USUAL_PACE: CheckpointPace = { afterEntries: 3000, ordersPerPart: 150 };
const SHORTEST_PAUSE_MS = 30;
/** A pause is this many times as long as the part before it took, so a machine that is short of time is asked for less. */
const PAUSE_PER_WORK = 9;
/** Every checkpoint repeats the open requests, so a long queue is left to drain first. */
const MOST_OPEN_REQUESTS = 2000;

/** Writes checkpoints in small parts with pauses between, so it falls behind in a burst and never holds one up. */
export class Checkpointer {
  private readonly alarm: Alarm;
  private readonly stopListening: () => void;
  private pauseMs = SHORTEST_PAUSE_MS;

  constructor(
    private readonly books: Books,
    private readonly recorder: Recorder,
    private readonly clock: Clock,
    private readonly pace = USUAL_PACE,
  ) {
    this.alarm = new Alarm(clock, () => this.writePart());
    // A part's own commit is announced too, which keeps this going until none is due.
    this.stopListening = recorder.recorded.on(() => this.alarm.start(this.pauseMs));
  }

  /** The ledger that is furthest behind, if any is due. */
  get due(): Ledger | undefined {
    return this.books.ledgers
      .filter((ledger) => ledger.entriesSinceCheckpoint >= this.pace.afterEntries)
      .filter(({ requests }) => requests.count <= MOST_OPEN_REQUESTS)
      .sort((a, b) => b.entriesSinceCheckpoint - a.entriesSinceCheckpoint)[0];
  }

  close(): void {
    this.stopListening();
    this.alarm.stop();
  }

  private writePart(): void {
    const { due, recorder, books, clock, pace } = this;
    if (!due || recorder.failure) return;
    const startMs = clock.elapsedMs();
    recorder.keep(nextPart(due, books.lastEntryId, pace.ordersPerPart));
    this.pauseMs = Math.max(SHORTEST_PAUSE_MS, PAUSE_PER_WORK * (clock.elapsedMs() - startMs));
  }
}
