export interface Column<Row> {
  readonly title: string;
  readonly text: (row: Row) => string;
  readonly right?: true;
}

/** Columns padded to their widest cell. */
export function tableOf<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): string {
  const cells = [
    columns.map(({ title }) => title),
    ...rows.map((row) => columns.map(({ text }) => text(row).replace(/\p{Cc}/gu, '?'))),
  ];
  const widths = columns.map((_, index) =>
    cells.reduce((widest, line) => Math.max(widest, line[index]?.length ?? 0), 0),
  );
  const padded = (cell: string, index: number): string =>
    columns[index]?.right ? cell.padStart(widths[index] ?? 0) : cell.padEnd(widths[index] ?? 0);
  return cells.map((line) => `${line.map(padded).join('  ').trimEnd()}\n`).join('');
}
