export interface RowChange<Row> {
  readonly add: Row[];
  readonly update: Row[];
  readonly remove: Row[];
}

/** Rows that change a few at a time. A grid applies each change, and never compares a whole day's rows. */
export class RowSet<Row> {
  private readonly rows = new Map<string, Row>();
  private readonly listeners = new Set<(change: RowChange<Row>) => void>();

  constructor(readonly keyOf: (row: Row) => string) {}

  get size(): number {
    return this.rows.size;
  }

  get(key: string | null | undefined): Row | undefined {
    return key == null ? undefined : this.rows.get(key);
  }

  all(): Row[] {
    return [...this.rows.values()];
  }

  apply(changed: readonly Row[], removedKeys: readonly string[] = []): void {
    const change: RowChange<Row> = { add: [], update: [], remove: removedKeys.flatMap((key) => this.get(key) ?? []) };
    for (const key of removedKeys) this.rows.delete(key);
    for (const row of changed) {
      (this.rows.has(this.keyOf(row)) ? change.update : change.add).push(row);
      this.rows.set(this.keyOf(row), row);
    }
    if (changed.length + change.remove.length > 0) for (const listener of this.listeners) listener(change);
  }

  replace(rows: readonly Row[]): void {
    const kept = new Set(rows.map(this.keyOf));
    this.apply(
      rows,
      [...this.rows.keys()].filter((key) => !kept.has(key)),
    );
  }

  subscribe(listener: (change: RowChange<Row>) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }
}
