import type { MessageRow } from '#shared/ipc/rows';
import { call } from '../engine/call';
import { RowSet } from '../engine/row-set';

const PAGE = 300;
const MOST_ROWS = 6000;

export interface MessageScope {
  readonly routine: boolean;
  readonly session: string | undefined;
}

/** A run of consecutive journal entries, which grows at either end and never holds more than `MOST_ROWS`. */
export class MessageWindow {
  readonly rows = new RowSet<MessageRow>((row) => String(row.id));
  /** Newest first. */
  private held: MessageRow[] = [];
  private hasOlder = true;
  private busy = false;
  private wantsNewer = false;

  constructor(private readonly scope: MessageScope) {}

  /** Fetches what is new. After more than a page of it, the window starts again from the newest. */
  loadNewer(): Promise<void> {
    this.wantsNewer = this.busy;
    return this.exclusively(async () => {
      const page = await call('messages', { ...this.scope, afterId: this.held[0]?.id, limit: PAGE });
      const all = page.length === PAGE ? page : [...page, ...this.held];
      if (page.length === PAGE || all.length > MOST_ROWS) this.hasOlder = true;
      this.hold(all.slice(0, MOST_ROWS));
    });
  }

  /** Resolves to whether the newest rows had to go to make room. */
  async loadOlder(): Promise<boolean> {
    const newest = this.held[0];
    if (!this.hasOlder || !newest) return false;
    await this.exclusively(async () => {
      const page = await call('messages', { ...this.scope, beforeId: this.held.at(-1)?.id, limit: PAGE });
      this.hasOlder = page.length === PAGE;
      this.hold([...this.held, ...page].slice(-MOST_ROWS));
    });
    return (this.held[0]?.id ?? 0) < newest.id;
  }

  private hold(rows: MessageRow[]): void {
    const [newest = 0, oldest = 0] = [rows[0]?.id, rows.at(-1)?.id];
    const gone = this.held.filter(({ id }) => id > newest || id < oldest).map(this.rows.keyOf);
    this.rows.apply(
      rows.filter((row) => !this.rows.get(this.rows.keyOf(row))),
      gone,
    );
    this.held = rows;
  }

  private async exclusively(load: () => Promise<void>): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    // A lost engine is reported by the feed.
    await load().catch(() => undefined);
    this.busy = false;
    if (this.wantsNewer) await this.loadNewer();
  }
}
