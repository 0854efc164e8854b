import Papa from 'papaparse';

export type Cell = string | number | boolean | null | undefined;

/** A spreadsheet would run these as formulas. A plain negative number is not one. */
const FORMULA = /^(?!-\d+(\.\d+)?$)[=+\-@\t\r]/;

/** Rows as CSV lines, in which text stays text when a spreadsheet opens it. */
export function csvLines(rows: readonly (readonly Cell[])[], delimiter = ','): string {
  return rows.length === 0 ? '' : `${Papa.unparse([...rows], { delimiter, escapeFormulae: FORMULA, newline: '\n' })}\n`;
}

/** A cell that `csvLines` wrote, without the apostrophe that kept it from being run as a formula. */
export function unescapedCell(cell: string): string {
  return cell.replace(/^'(?=[=+\-@\t\r])/, '');
}
