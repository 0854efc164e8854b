import { type ReactNode, useState } from 'react';
import type { MitigationRow } from '#shared/ipc/rows';
import { useDesk, useReadOnly } from '../engine/desk';
import { useRows } from '../engine/use-rows';
import { DataGrid } from '../grid/data-grid';
import { FindBox } from '../grid/find-box';
import { Button } from '../ui/button';
import { ActionButton, type MenuItem } from '../ui/menu';
import { Empty } from '../ui/notes';
import { isClosed } from './limit-words';
import { riskColumns } from './risk-columns';
import { editLimit, reEnable, requestFor } from './risk-requests';

type ActionName = 'edit' | 'query' | 'reEnable' | 'disable' | 'unsubscribe';

function rowActions(row: MitigationRow | undefined, readOnly: boolean): Record<ActionName, MenuItem> {
  const item = (
    label: string,
    shortcut: string | undefined,
    applies: boolean,
    run: (row: MitigationRow) => void,
  ): MenuItem => ({
    label,
    shortcut,
    disabled: readOnly || !row || !applies,
    run: () => row && run(row),
  });
  const sends = (kind: 'query' | 'disable' | 'unsubscribe') => (each: MitigationRow) =>
    requestFor(each, { kind, underlying: each.underlying });
  return {
    edit: item('Set limit', 'F2', true, editLimit),
    query: item('Query', 'Q', true, sends('query')),
    reEnable: item('Re-enable…', 'E', !!row && isClosed(row), reEnable),
    disable: item('Disable and cancel…', 'Del', true, sends('disable')),
    unsubscribe: item('Unsubscribe…', undefined, row?.state !== 'unsubscribed', sends('unsubscribe')),
  };
}

export function UnderlyingsPanel(): ReactNode {
  const [find, setFind] = useState('');
  const [selectedKey, setSelectedKey] = useState<string>();
  const latest = useDesk((desk) => desk.mitigation);
  const readOnly = useReadOnly();
  const rows = useRows(latest, (row) => row.key);

  const actions = rowActions(
    latest.find(({ key }) => key === selectedKey),
    readOnly,
  );
  const queryAll = (): void => {
    for (const row of latest) void requestFor(row, { kind: 'query', underlying: row.underlying });
  };
  return (
    <div className="panel">
      <div className="toolbar">
        <FindBox label="Find underlyings" value={find} onChange={setFind} />
        <span className="spacer" />
        {[actions.edit, actions.reEnable, actions.disable].map((item) => (
          <ActionButton key={item.label} item={item} />
        ))}
        <Button disabled={readOnly || latest.length === 0} onClick={queryAll}>
          Query all
        </Button>
      </div>
      <DataGrid
        id="underlyings"
        label="Underlyings"
        rows={rows}
        columns={riskColumns}
        find={find}
        empty={
          latest.length > 0 ? (
            <Empty title="No underlying matches" next="Clear Find." />
          ) : (
            <Empty title="No underlyings yet" next="Set a limit, or query one. Those that you trade appear here too." />
          )
        }
        onSelect={([row]) => setSelectedKey(row?.key)}
        actions={([row]) => Object.values(rowActions(row, readOnly))}
      />
    </div>
  );
}
