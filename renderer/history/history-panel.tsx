import { type ReactNode, useState } from 'react';
import { grouped } from '#shared/decimal';
import { DAY_MS, dayAt, isDay } from '#shared/new-york-time';
import { useQuery } from '../engine/use-query';
import { useRows } from '../engine/use-rows';
import { fillColumns } from '../fills/fill-columns';
import { DataGrid } from '../grid/data-grid';
import { FindBox } from '../grid/find-box';
import { exportOrders } from '../orders/export-orders';
import { orderColumns } from '../orders/order-columns';
import { useSelection } from '../shell/selection';
import { Button } from '../ui/button';
import { Empty } from '../ui/notes';

function showMessage(messageId: number | undefined, byUser: boolean): void {
  if (byUser && messageId !== undefined) useSelection.setState({ orderKey: null, messageId });
}

/** An earlier day's orders and fills, replayed from the journal. Nothing here can be acted on. */
export function HistoryPanel(): ReactNode {
  const [day, setDay] = useState(() => dayAt(Date.now() - DAY_MS));
  const [asked, setAsked] = useState<string>();
  const [view, setView] = useState<'Orders' | 'Fills'>('Orders');
  const [find, setFind] = useState('');
  const answer = useQuery('earlierDay', asked ? { day: asked } : null);
  const read = answer && 'orders' in answer ? answer : undefined;
  const orders = useRows(read?.orders, (row) => row.key);
  const fills = useRows(read?.fills, (row) => row.key);

  const emptyWords = (): { title: string; next: string } => {
    if (!asked) return { title: 'No day is open', next: 'Choose a day, and press Show.' };
    if (!answer) return { title: `Reading ${asked}…`, next: 'Trading goes on meanwhile.' };
    if ('error' in answer) return { title: `${asked} could not be read`, next: answer.error };
    return { title: `No ${view.toLowerCase()} on ${asked}`, next: find ? 'Clear Find.' : 'Choose another day.' };
  };
  const grid = { multiple: true, find, empty: <Empty {...emptyWords()} /> };
  return (
    <div className="panel">
      <div className="toolbar">
        <input
          className="input"
          style={{ flexBasis: 140 }}
          type="date"
          aria-label="Trading day"
          value={day}
          onChange={({ target }) => setDay(target.value)}
        />
        <Button disabled={!isDay(day)} onClick={() => setAsked(day)}>
          Show
        </Button>
        {(['Orders', 'Fills'] as const).map((name) => (
          <Button key={name} look="quiet" aria-pressed={name === view} onClick={() => setView(name)}>
            {name}
          </Button>
        ))}
        <FindBox label="Find in this day" value={find} onChange={setFind} />
        <span className="spacer tone-warning">
          {read &&
            read.orderCount > read.orders.length &&
            `The last ${grouped(read.orders.length)} of ${grouped(read.orderCount)}; buttonwood orders --date lists all`}
        </span>
        <Button disabled={!read?.orders.length} onClick={() => read && asked && exportOrders(read.orders, asked)}>
          Export orders
        </Button>
      </div>
      {view === 'Orders' ? (
        <DataGrid
          key={view}
          id="earlier-orders"
          label="Earlier orders"
          rows={orders}
          columns={orderColumns}
          {...grid}
          onSelect={([row], byUser) => showMessage(row?.lastEntryId, byUser)}
        />
      ) : (
        <DataGrid
          key={view}
          id="earlier-fills"
          label="Earlier fills"
          rows={fills}
          columns={fillColumns}
          {...grid}
          onSelect={([row], byUser) => showMessage(row?.entryId, byUser)}
        />
      )}
    </div>
  );
}
