/** The name that a slip of the fingers most likely stands for, if any is close. */
export function nearest(written: string, names: readonly string[]): string | undefined {
  const mostEdits = Math.ceil(written.length / 3);
  const ranked = names
    .filter((name) => Math.abs(name.length - written.length) <= mostEdits)
    .map((name) => ({ name, edits: editsBetween(written.toLowerCase(), name.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits);
  return ranked.find(({ edits }) => edits <= mostEdits)?.name;
}

function editsBetween(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      row.push(Math.min((row[j] ?? 0) + 1, (above[j + 1] ?? 0) + 1, (above[j] ?? 0) + (a[i] === b[j] ? 0 : 1)));
    }
    above = row;
  }
  return above[b.length] ?? 0;
}
