import { useEffect, useState } from 'react';
import { usePanelShown } from '../shell/panel-shown';
import { useDesk } from './desk';
import { RowSet } from './row-set';

/** A query's answer as rows for a grid. */
export function useRows<Row>(rows: readonly Row[] | undefined, keyOf: (row: Row) => string): RowSet<Row> {
  const [set] = useState(() => new RowSet(keyOf));
  useEffect(() => set.replace(rows ?? []), [set, rows]);
  return set;
}

const SETTLE_MS = 250;

/** A revision for queries that add the whole day up. It follows the journal four times a second, while it is in view. */
export function useSettledRevision(): string {
  const revisionNow = (): string => `${useDesk.getState().lastEntryId} ${useDesk.getState().status.deskRevision}`;
  const [revision, setRevision] = useState(revisionNow);
  const shown = usePanelShown();
  // biome-ignore lint/correctness/useExhaustiveDependencies: `revisionNow` reads only the store.
  useEffect(() => {
    if (!shown) return undefined;
    setRevision(revisionNow());
    const timer = setInterval(() => setRevision(revisionNow()), SETTLE_MS);
    return () => clearInterval(timer);
  }, [shown]);
  return revision;
}
