export interface SavedIds {
  readonly users: [string, string[]][];
  readonly latest: string;
  readonly beforeToday: string;
}

/** The ids that one login may not use again today, each with the firms that have used it. An empty firm is any. */
export class UsedIds {
  /** The last id given to an order on an earlier day, for dialects whose ids go on counting. */
  beforeToday: string;
  private readonly users: Map<string, string[]>;
  private latest: string;
  /** Those that no checkpoint has yet. */
  private unsaved: string[];

  constructor(saved?: SavedIds, checkpointed?: SavedIds['users']) {
    this.users = new Map(checkpointed ?? saved?.users);
    this.unsaved = checkpointed ? [] : [...this.users.keys()];
    this.latest = saved?.latest ?? '';
    this.beforeToday = saved?.beforeToday ?? '';
  }

  get isSaved(): boolean {
    return this.unsaved.length === 0;
  }

  save(withIds: boolean): SavedIds {
    return { users: withIds ? [...this.users] : [], latest: this.latest, beforeToday: this.beforeToday };
  }

  takeUnsaved(most: number): SavedIds['users'] {
    return this.unsaved.splice(0, most).map((id) => [id, this.users.get(id) ?? []]);
  }

  all(): Iterable<string> {
    return this.users.keys();
  }

  has(id: string, firm = ''): boolean {
    return this.users.get(id)?.some((user) => user === firm || user === '' || firm === '') ?? false;
  }

  note(id: string, firm: string, isLatest = false): void {
    if (id === '') return;
    const firms = this.users.get(id);
    if (!firms?.includes(firm)) {
      this.users.set(id, firms?.concat(firm) ?? [firm]);
      this.unsaved.push(id);
    }
    if (isLatest) this.latest = id;
  }

  /** `living` are the ids of orders that carry over. */
  startDay(living: readonly string[]): void {
    this.users.clear();
    this.unsaved = [];
    this.beforeToday = this.latest;
    for (const id of living) this.note(id, '');
  }
}
