export interface Column<Row> {
  readonly title: string;
  readonly text: (row: Row) => string;
  readonly right?: true;
}

/** Text from the wire must not steer the terminal. */
export function terminalText(text: string): string {
  return text.replace(/\p{Cc}/gu, '?');
}

/** Columns padded to their widest cell. */
export function tableOf<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): string {
  const cells = [
    columns.map(({ title }) => title),
    ...rows.map((row) => columns.map(({ text }) => terminalText(text(row)))),
  ];
  const widths = columns.map((_, index) =>
    cells.reduce((widest, line) => Math.max(widest, line[index]?.length ?? 0), 0),
  );
  const padded = (cell: string, index: number): string =>
    columns[index]?.right ? cell.padStart(widths[index] ?? 0) : cell.padEnd(widths[index] ?? 0);
  return cells.map((line) => `${line.map(padded).join('  ').trimEnd()}\n`).join('');
}
