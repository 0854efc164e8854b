import type { GridApi, IGetRowsParams } from 'ag-grid-community';
import type { MessageRow } from '#shared/ipc/rows';
import type { MessagePage } from '#shared/ipc/support-rows';
import { causeOf } from '#shared/words';
import { call } from '../engine/call';
import { restFromFlood } from '../engine/rest';

/** Between two looks at a journal that is growing or being searched. */
const REST_MS = 80;
/** After a look that brought more than a block. Nobody reads a list that fast, and each redraw delays the keyboard. */
const FLOOD_REST_MS = 400;
export const BLOCK_ROWS = 50;

export interface MessageList {
  readonly trace: string;
  readonly filter: string;
  readonly routine: boolean;
}

export type FeedState = Pick<MessagePage, 'total' | 'newer' | 'searched' | 'damage'>;

/**
 * Pages one list of messages into a grid. The list begins at a fixed entry, so nothing moves under a reader; it takes
 * in newer ones only while it is following and scrolled to the top.
 */
export class MessageFeed {
  private following = true;
  private throughId: number | undefined;
  private total = 0;
  /** The first block comes with each look, so the top of the list never waits for a second answer. */
  private top: readonly MessageRow[] = [];
  private loading: Promise<unknown> = Promise.resolve();
  private selectedId: number | null = null;
  private closed = false;
  private stale = false;
  private looking = false;

  constructor(
    private readonly api: GridApi<MessageRow>,
    private readonly list: MessageList,
    private readonly report: (state: FeedState) => void,
  ) {}

  /** Looks at the journal again, as soon as the last look is over. */
  async refresh(): Promise<void> {
    this.stale = true;
    if (this.looking) return;
    this.looking = true;
    while (this.stale && this.isOpen) {
      this.stale = false;
      const known = this.total;
      await this.look(this.following && this.api.getVerticalPixelRange().top === 0);
      const flooded = known > 0 && this.total - known > BLOCK_ROWS;
      await new Promise<void>((resolve) =>
        flooded ? restFromFlood(FLOOD_REST_MS, resolve) : setTimeout(resolve, REST_MS),
      );
      // The grid drops a block that it has since asked for again, so a busy engine would never get one drawn.
      await this.loading;
    }
    this.looking = false;
  }

  follow(following: boolean): void {
    this.following = following;
    void this.refresh();
  }

  async showNewest(): Promise<void> {
    await this.look(true);
    if (this.isOpen && this.total > 0) this.api.ensureIndexVisible(0);
  }

  /** Selects a message that was chosen somewhere else, and scrolls to it if the list has it. */
  async reveal(id: number | null): Promise<void> {
    this.selectedId = id;
    const node = this.markSelected();
    if (id === null || this.throughId === undefined) return;
    if (node?.rowIndex != null) {
      this.api.ensureIndexVisible(node.rowIndex);
      return;
    }
    if (id > this.throughId && this.following) await this.showNewest();
    const place = await call('messagePlace', { ...this.list, throughId: this.throughId, id }).catch(() => null);
    if (place === null || !this.isOpen || id !== this.selectedId) return;
    if (place >= this.total) await this.look(false);
    if (this.isOpen) this.api.ensureIndexVisible(place);
  }

  close(): void {
    this.closed = true;
  }

  private get isOpen(): boolean {
    return !this.closed && !this.api.isDestroyed();
  }

  private async look(takeNewer: boolean): Promise<void> {
    try {
      const throughId = takeNewer ? undefined : this.throughId;
      const page = await call('messagePage', { ...this.list, throughId, start: 0, count: BLOCK_ROWS });
      if (this.isOpen && page.throughId >= (this.throughId ?? 0)) this.show(page);
    } catch (error) {
      if (this.isOpen) this.report({ total: this.total, newer: 0, searched: 1, damage: causeOf(error) });
    }
  }

  private show(page: MessagePage): void {
    const first = this.throughId === undefined;
    // A short fill gains its symbol once its order has been examined.
    const changed =
      page.total !== this.total || page.rows.some((row, index) => row.summary !== this.top[index]?.summary);
    this.throughId = page.throughId;
    this.total = page.total;
    this.top = page.rows;
    this.stale ||= page.searched < 1 && page.damage === null;
    this.report(page);
    if (first) {
      this.api.setGridOption('datasource', { getRows: (block) => this.load(block) });
      // The grid asks only for the rows that it draws, so it has to be told that there are some.
      this.api.setRowCount(page.total, true);
      if (page.total > 0) this.api.ensureIndexVisible(0);
    } else if (changed) {
      this.api.setRowCount(page.total, true);
      this.api.refreshInfiniteCache();
    }
  }

  private load({ startRow: start, endRow, successCallback, failCallback }: IGetRowsParams): void {
    const draw = ({ rows }: Pick<MessagePage, 'rows'>): void => {
      successCallback([...rows], this.total);
      if (this.isOpen) this.markSelected();
    };
    const query = { ...this.list, throughId: this.throughId, start, count: endRow - start };
    const page = start === 0 ? Promise.resolve({ rows: this.top }) : call('messagePage', query);
    this.loading = page.then(draw, failCallback);
  }

  /** The user may have selected more than the one message, and then that selection is left alone. */
  private markSelected(): ReturnType<GridApi['getRowNode']> {
    const id = String(this.selectedId);
    const selected = this.api.getSelectedNodes();
    const node = this.api.getRowNode(id);
    if (selected.length > 1 && selected.some((each) => each.id === id)) return node;
    for (const other of selected) if (other.id !== id) other.setSelected(false, false, 'api');
    if (node && !node.isSelected()) node.setSelected(true, true, 'api');
    return node;
  }
}
