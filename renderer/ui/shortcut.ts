const keyNames: Readonly<Record<string, string>> = {
  Delete: 'Del',
  Backspace: 'Del',
  '=': '+',
  ArrowUp: '↑',
  ArrowDown: '↓',
};

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

/** A key press as menus write it: "F2", "Del", "Ctrl Shift K". Command counts as Ctrl. */
export function shortcutOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyPress): string {
  const ctrl = ctrlKey || metaKey;
  // With Alt, a Mac types another character, so the key goes by its place.
  const placed = (altKey || ctrl) && !/^\w$/.test(key) ? /^(?:Key|Digit)(.)$/.exec(code)?.[1] : undefined;
  const name = placed ?? keyNames[key] ?? (key.length === 1 ? key.toUpperCase() : key);
  return [ctrl && 'Ctrl', altKey && 'Alt', ctrl && shiftKey && 'Shift', name].filter(Boolean).join(' ');
}
