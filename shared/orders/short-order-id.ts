/** An id without its date, which is the same on every row of a day's blotter. */
export function shortOrderId(id: string): string {
  return id.replace(/\/\d{8}$/, '');
}
