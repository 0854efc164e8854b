/** Limits while they are being edited, when numbers and lists are still text. */
import { grouped } from '#shared/decimal';
import { type LimitAction, type LimitName, type Limits, limitNames, listOf } from '#shared/limits/limits';
import { normalizeSymbol } from '#shared/protocol/utp/symbol';
import { typedQuantity } from '#shared/typed-numbers';

export type LimitsDraft = Readonly<
  Record<LimitName, { readonly action: LimitAction; readonly most: string; readonly list: string }>
>;

export function draftOf(limits: Limits): LimitsDraft {
  const rows = limitNames.map((name) => {
    const limit = limits[name];
    return [name, { action: limit.action, most: 'most' in limit ? grouped(limit.most) : '', list: listOf(limit) }];
  });
  return Object.fromEntries(rows);
}

/** Text that is no number is passed on as it is, for the engine to refuse by name. */
function count(text: string): number | string {
  const typed = typedQuantity(text.replace('$', ''));
  return 'value' in typed && text.trim() !== '' ? typed.value : text;
}

function items(list: string): string[] {
  // A comma inside a number does not end an item.
  return list.split(/[;\n]|,(?!\d{3}\b)/).flatMap((item) => item.trim() || []);
}

export function limitsOf(draft: LimitsDraft): unknown {
  const plain = limitNames.map((name) => [name, { action: draft[name].action, most: count(draft[name].most) }]);
  const bySymbol = items(draft.position.list).map((item) => {
    const [, symbol = item, most = ''] = /^(.*?)[\s:=]+([\d,]+)$/.exec(item) ?? [];
    return { symbol: normalizeSymbol(symbol), most: count(most) };
  });
  return {
    ...Object.fromEntries(plain),
    position: { action: draft.position.action, most: count(draft.position.most), bySymbol },
    restricted: { action: draft.restricted.action, symbols: items(draft.restricted.list).map(normalizeSymbol) },
  };
}
