import type { GridApi, GridOptions } from 'ag-grid-community';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import type { MessageRow } from '#shared/ipc/rows';
import { useDesk } from '../engine/desk';
import { DataGrid } from '../grid/data-grid';
import { FindBox } from '../grid/find-box';
import { related, useRelated } from '../grid/use-related';
import { selectMessage, useSelection } from '../shell/selection';
import { Button } from '../ui/button';
import { Select } from '../ui/fields';
import { Empty } from '../ui/notes';
import { messageColumns } from './message-columns';
import { MessageWindow } from './message-window';

const columns = messageColumns('desc');
/** How near the end of the loaded rows the view gets before older ones are fetched. */
const LOOK_AHEAD_ROWS = 40;

export function MessagesPanel(): ReactNode {
  const [api, setApi] = useState<GridApi<MessageRow>>();
  const [routine, setRoutine] = useState(false);
  const [session, setSession] = useState('');
  const [following, setFollowing] = useState(true);
  const [find, setFind] = useState('');
  const names = useDesk(({ sessions }) => sessions.map(({ settings }) => settings.name).join('\n')).split('\n');
  const messageId = useSelection((selection) => selection.messageId);
  const messages = useMemo(() => new MessageWindow({ routine, session: session || undefined }), [routine, session]);
  useRelated(api);

  useEffect(() => {
    if (following || messages.rows.size === 0) void messages.loadNewer();
    return useDesk.subscribe(
      (now, before) => following && now.lastEntryId !== before.lastEntryId && messages.loadNewer(),
    );
  }, [messages, following]);

  const options = useMemo(
    (): GridOptions<MessageRow> => ({
      rowClassRules: { related },
      async onBodyScrollEnd({ api: grid }) {
        const nearEnd = grid.getLastDisplayedRowIndex() > grid.getDisplayedRowCount() - LOOK_AHEAD_ROWS;
        if (nearEnd && (await messages.loadOlder())) setFollowing(false);
      },
    }),
    [messages],
  );

  const follow = (): void => {
    setFollowing(!following);
    if (!following) api?.ensureIndexVisible(0);
  };
  return (
    <div className="panel">
      <div className="toolbar">
        <FindBox label="Find in the loaded messages" value={find} onChange={setFind} />
        {names.length > 1 && (
          <Select
            aria-label="Session to show"
            value={session}
            choices={[{ value: '', label: 'All sessions' }, ...names.map((value) => ({ value, label: value }))]}
            onChange={setSession}
          />
        )}
        <span className="spacer" />
        <Button
          aria-pressed={routine}
          title="Show heartbeats, and routine events such as queueing"
          onClick={() => setRoutine(!routine)}
        >
          Heartbeats
        </Button>
        <Button aria-pressed={following} onClick={follow}>
          Follow
        </Button>
      </div>
      <DataGrid
        id="messages"
        label="Messages"
        rows={messages.rows}
        columns={columns}
        options={options}
        find={find}
        empty={
          <Empty
            title="No messages"
            next={find ? 'Clear Find.' : 'Connect a session, and every message appears here.'}
          />
        }
        selectedKey={messageId === null ? null : String(messageId)}
        onSelect={([row], byUser) => byUser && row && selectMessage(row)}
        onReady={setApi}
      />
    </div>
  );
}
