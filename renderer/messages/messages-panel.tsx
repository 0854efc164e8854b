import './messages.css';
import type { GridApi, GridOptions } from 'ag-grid-community';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { grouped } from '#shared/decimal';
import type { MessageRow } from '#shared/ipc/rows';
import { DESK_TRACE } from '#shared/ipc/support-rows';
import { saveAsCaseItem } from '../certify/save-as-case';
import { RowSet } from '../engine/row-set';
import { DataGrid } from '../grid/data-grid';
import { useRelated } from '../grid/use-related';
import { Button } from '../ui/button';
import type { MenuItem } from '../ui/menu';
import { Callout, Empty } from '../ui/notes';
import { FilterBox, mistakeIn } from './filter-box';
import { messageColumns } from './message-columns';
import { BLOCK_ROWS, type FeedState, MessageFeed } from './message-feed';
import { type Trace, useTrace } from './trace';

const LONG_JOURNAL_ENTRIES = 1000;
/** The grid pages its rows from the engine, and takes only their keys from this. */
const keys = new RowSet<MessageRow>((row) => String(row.id));

const paging: GridOptions<MessageRow> = {
  rowModelType: 'infinite',
  rowSelection: { mode: 'multiRow', checkboxes: false, headerCheckbox: false, enableClickSelection: true },
  cacheBlockSize: BLOCK_ROWS,
  maxBlocksInCache: 8,
  infiniteInitialRowCount: 0,
  // Dragging the scroll bar passes over thousands of pages that nobody will read.
  blockLoadDebounceMillis: 5,
};

function narrowings({ session, type, direction }: MessageRow, narrow: (term: string) => void): MenuItem[] {
  const [typeId = ''] = type.split(' ');
  const ofType = `type == ${typeId}`;
  return [
    { label: `Only session ${session}`, run: () => narrow(`session == ${JSON.stringify(session)}`) },
    ...(direction && !mistakeIn(ofType) ? [{ label: `Only ${type}`, run: () => narrow(ofType) }] : []),
  ];
}

function emptyWords({ id }: Trace, filter: string, { searched }: FeedState): { title: string; next: string } {
  if (searched < 1) return { title: 'Searching', next: 'Matches appear as they are found, newest first.' };
  if (filter) return { title: 'No message matches', next: 'Change the filter, or press Esc in it to clear it.' };
  const next =
    id === DESK_TRACE ? 'Connect a session, and every message appears here.' : 'They appear as they are read.';
  return { title: 'No messages', next };
}

export function MessagesPanel(): ReactNode {
  const trace = useTrace();
  const [api, setApi] = useState<GridApi<MessageRow>>();
  // While the text has a mistake in it, the last whole filter stays in force.
  const [{ text, filter }, setFilter] = useState({ text: '', filter: '' });
  const setText = (typed: string): void => setFilter({ text: typed, filter: mistakeIn(typed) ? filter : typed.trim() });
  const [showsRoutine, setShowsRoutine] = useState(false);
  const [following, setFollowing] = useState(true);
  const [feed, setFeed] = useState<MessageFeed>();
  const [state, setState] = useState<FeedState>();
  const { messageId, orderKey } = trace.useSelection();
  const long = trace.useProgress(({ lastEntryId }) => lastEntryId >= LONG_JOURNAL_ENTRIES);
  const columns = useMemo(
    () => messageColumns('desc', long).map((column) => ({ ...column, initialSort: undefined })),
    [long],
  );
  const related = useRelated(api, trace.useSelection);

  useEffect(() => {
    if (!api) return;
    const opened = new MessageFeed(api, { trace: trace.id, filter, routine: showsRoutine }, setState);
    const stop = trace.useProgress.subscribe((now, old) => {
      const caughtUp = now.appliedId === now.lastEntryId && now.appliedId !== old.appliedId;
      if (caughtUp || now.lastEntryId !== old.lastEntryId) void opened.refresh();
    });
    setFeed(opened);
    return () => {
      stop();
      opened.close();
    };
  }, [api, trace, filter, showsRoutine]);
  useEffect(() => feed?.follow(following), [feed, following]);
  useEffect(() => void feed?.reveal(messageId), [feed, messageId]);
  // An order just sent has no message yet, and its first will be at the top.
  useEffect(() => {
    if (orderKey !== null && messageId === null && following) void feed?.showNewest();
  }, [feed, orderKey, messageId, following]);

  const options = useMemo(
    (): GridOptions<MessageRow> => ({
      ...paging,
      rowClassRules: { related },
      onBodyScrollEnd: ({ top }) => top === 0 && feed?.refresh(),
    }),
    [feed, related],
  );
  const narrow = (term: string): void =>
    setText(filter === '' ? term : `${/\|\||\bor\b/i.test(filter) ? `(${filter})` : filter} && ${term}`);
  const toggleFollowing = (): void => {
    setFollowing(!following);
    if (!following) void feed?.showNewest();
  };

  return (
    <div className="panel">
      <div className="toolbar message-bar">
        <FilterBox text={text} onChange={setText} />
        {state && (
          <output className="message-count tone-quiet" aria-label="Messages listed" aria-live="off">
            {grouped(state.total)}
            {state.searched < 1 && ` so far, ${Math.floor(state.searched * 100)}%`}
          </output>
        )}
        <Button
          aria-pressed={showsRoutine}
          title="Show heartbeats, and routine events such as queueing"
          onClick={() => setShowsRoutine(!showsRoutine)}
        >
          Heartbeats
        </Button>
        <Button aria-pressed={following} title="Show new messages as they come" onClick={toggleFollowing}>
          Follow
        </Button>
      </div>
      <div className="message-list">
        {state?.damage && <Callout tone="bad">Not every message can be read. {state.damage}</Callout>}
        <DataGrid
          id="messages"
          label="Messages"
          rows={keys}
          columns={columns}
          options={options}
          empty={state?.total === 0 && <Empty {...emptyWords(trace, filter, state)} />}
          onSelect={(rows, byUser) => {
            const row = rows.at(-1);
            if (byUser && row) trace.useSelection.setState({ messageId: row.id, orderKey: row.orderKey });
          }}
          actions={([row, ...others]) =>
            row ? [...(others.length === 0 ? narrowings(row, narrow) : []), saveAsCaseItem(trace.id, row, others)] : []
          }
          onReady={setApi}
        />
        {state && state.newer > 0 && (
          <Button look="primary" onClick={() => feed?.showNewest()}>
            ↑ {grouped(state.newer)} newer
          </Button>
        )}
      </div>
    </div>
  );
}
