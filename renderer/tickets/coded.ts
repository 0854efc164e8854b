import type { Codes } from '#shared/protocol/fields';
import type { Choice } from '../ui/fields';

/** Some of a table's codes as choices. `none` names the empty one, where there is one. */
export function coded(values: readonly string[], words: Codes, none?: string): Choice[] {
  return [
    ...(none ? [{ value: '', label: none }] : []),
    ...values.map((value) => ({ value, label: words[value] ?? value })),
  ];
}
