import { createStore } from 'zustand';
import { type RowChange, RowSet } from '../engine/row-set';
import { type Criteria, Ranking } from './ranking';

/** The window has at least twice this many rows, and grows and shrinks in steps of it. */
const STEP_ROWS = 1000;
/** New criteria are applied for this long at a time, so that typing in Find is never held up. */
const SLICE_MS = 8;
const SLICE_ROWS = 200;

/** Where the user is in the grid. */
export interface Reader {
  lastIndexInView(): number;
  selectedKeys(): readonly string[];
}

/**
 * The part of a day's rows that a grid is given: from the top to well past where the user is reading, and whatever is
 * selected. AG Grid goes over every row that it holds on each change, which for a busy day takes longer than a key press
 * may wait. So the sorting and finding are done here, over all the rows.
 */
export class RowWindow<Row> {
  readonly rows: RowSet<Row>;
  readonly counts = createStore(() => ({ shown: 0, matching: 0 }));
  private ranking: Ranking<Row> | undefined;
  private reader: Reader | undefined;
  /** The rows that new criteria have yet to judge. Until they all are, the grid keeps the rows that it has. */
  private backlog: Row[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly source: RowSet<Row>) {
    this.rows = new RowSet(source.keyOf);
  }

  /** Follows the source until the returned function is called. */
  open(reader: Reader): () => void {
    this.reader = reader;
    const stop = this.source.subscribe((change) => this.take(change));
    return () => {
      stop();
      clearTimeout(this.timer);
    };
  }

  choose(criteria: Criteria<Row>): void {
    this.ranking = new Ranking(this.source.keyOf, criteria);
    this.backlog = this.source.all();
    this.work(SLICE_MS);
  }

  /** Every row that matches, in order. */
  matching(): Row[] {
    this.work(Number.POSITIVE_INFINITY);
    return this.ranking?.top(Number.POSITIVE_INFINITY) ?? [];
  }

  /** Until the next change, after which only what is selected or near the view stays. */
  showAll(): void {
    this.publish(this.matching().length);
  }

  reveal(key: string): void {
    if (!this.rows.get(key)) this.publish(this.ranking?.rankOf(key));
  }

  /** Gives the grid its rows, down to this one at least. */
  publish(leastIndex = 0): void {
    const { ranking, reader, rows } = this;
    if (!ranking || !reader || this.backlog.length > 0) return;
    const steps = Math.floor(Math.max(0, leastIndex, reader.lastIndexInView()) / STEP_ROWS) + 1;
    const selected = reader.selectedKeys().flatMap((key) => ranking.get(key) ?? []);
    const wanted = new Map([...ranking.top(2 * steps * STEP_ROWS), ...selected].map((row) => [rows.keyOf(row), row]));
    const changed = [...wanted.values()].filter((row) => rows.get(rows.keyOf(row)) !== row);
    const leaving = rows
      .all()
      .map(rows.keyOf)
      .filter((key) => !wanted.has(key));
    rows.apply(changed, leaving);
    this.counts.setState({ shown: rows.size, matching: ranking.size });
  }

  private take({ add, update, remove }: RowChange<Row>): void {
    this.ranking?.apply([...add, ...update], remove);
    if (this.backlog.length === 0) this.publish();
    else this.rows.apply(update.filter((row) => this.rows.get(this.rows.keyOf(row))));
  }

  private work(forMs: number): void {
    clearTimeout(this.timer);
    const untilMs = performance.now() + forMs;
    const { source } = this;
    do {
      const slice = this.backlog.splice(-SLICE_ROWS);
      this.ranking?.apply(slice.flatMap((row) => source.get(source.keyOf(row)) ?? []));
    } while (this.backlog.length > 0 && performance.now() < untilMs);
    if (this.backlog.length > 0) this.timer = setTimeout(() => this.work(SLICE_MS));
    else this.publish();
  }
}
