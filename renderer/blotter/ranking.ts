export interface Criteria<Row> {
  readonly matches: (row: Row) => boolean;
  /** Below zero if the first row goes above the second. It must tell any two rows apart. */
  readonly compare: (a: Row, b: Row) => number;
}

/** The rows that match, kept in order. A change costs a binary search, and never a sort of the whole day. */
export class Ranking<Row> {
  private readonly byKey = new Map<string, Row>();
  /** Bottom row first, so that the usual new row, which goes on top, moves no other. */
  private readonly rising: Row[] = [];

  constructor(
    private readonly keyOf: (row: Row) => string,
    private readonly criteria: Criteria<Row>,
  ) {}

  get size(): number {
    return this.rising.length;
  }

  get(key: string): Row | undefined {
    return this.byKey.get(key);
  }

  top(count: number): Row[] {
    return this.rising.slice(Math.max(0, this.size - count)).reverse();
  }

  /** How many rows are above this one. */
  rankOf(key: string): number | undefined {
    const row = this.get(key);
    return row && this.size - 1 - this.placeOf(row);
  }

  apply(changed: readonly Row[], removed: readonly Row[] = []): void {
    const { matches, compare } = this.criteria;
    const vacated: number[] = [];
    const arriving: Row[] = [];
    const take = (row: Row, belongs: boolean): void => {
      const key = this.keyOf(row);
      const old = this.get(key);
      const stays = old && belongs && compare(old, row) === 0;
      if (stays) this.rising[this.placeOf(old)] = row;
      else if (old) vacated.push(this.placeOf(old));
      if (belongs && !stays) arriving.push(row);
      if (belongs) this.byKey.set(key, row);
      else this.byKey.delete(key);
    };
    for (const row of removed) take(row, false);
    for (const row of changed) take(row, matches(row));
    this.closeGaps(vacated.sort((a, b) => a - b));
    this.merge(arriving.sort(compare));
  }

  private placeOf(row: Row, end = this.size): number {
    let [low, high] = [0, end];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.criteria.compare(this.rising[middle] ?? row, row) > 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private closeGaps(places: readonly number[]): void {
    places.forEach((place, index) => {
      this.shift(place + 1, places[index + 1] ?? this.size, -1 - index);
    });
    this.rising.length -= places.length;
  }

  /** The rows come top first. Each row already here moves at most once. */
  private merge(rows: readonly Row[]): void {
    let end = this.size;
    for (const row of rows) this.rising.push(row);
    rows.forEach((row, index) => {
      const place = this.placeOf(row, end);
      const stillToPlace = rows.length - index;
      this.shift(place, end, stillToPlace);
      this.rising[place + stillToPlace - 1] = row;
      end = place;
    });
  }

  /** `copyWithin` does the same, many times slower. */
  private shift(start: number, end: number, by: number): void {
    const rising: (Row | undefined)[] = this.rising;
    if (by > 0) for (let at = end - 1; at >= start; at--) rising[at + by] = rising[at];
    else for (let at = start; at < end; at++) rising[at + by] = rising[at];
  }
}
