import { useState } from 'react';
import type { RowSet } from '../engine/row-set';
import type { DataGridProps } from '../grid/data-grid';

type TargetProps<Row> = Pick<DataGridProps<Row>, 'rows' | 'selectedKey' | 'onSelect'>;

/** The row that a toolbar acts on, and the grid's props that keep it selected. It is `usual` until one is chosen. */
export function useTarget<Row>(
  rows: RowSet<Row>,
  usual: Row | undefined,
  onChoose?: (row: Row) => void,
): [Row | undefined, TargetProps<Row>] {
  const [chosenKey, setChosenKey] = useState<string>();
  const target = rows.get(chosenKey) ?? usual;
  const onSelect = ([row]: Row[], byUser: boolean): void => {
    if (!byUser || !row) return;
    setChosenKey(rows.keyOf(row));
    onChoose?.(row);
  };
  return [target, { rows, selectedKey: target ? rows.keyOf(target) : null, onSelect }];
}
