/** Layouts, columns and other choices of view, which the engine keeps in the data folder. */
import { call } from './call';

const SETTLE_MS = 300;
const timers = new Map<string, ReturnType<typeof setTimeout>>();
let stored: Record<string, string> = {};

export async function loadPreferences(): Promise<void> {
  stored = await call('preferences', {});
}

/** The caller names the type that it saved. A value that does not parse counts as absent. */
export function preference<Value>(key: string): Value | undefined {
  try {
    return JSON.parse(stored[key] ?? '') ?? undefined;
  } catch {
    return undefined;
  }
}

export function savePreference(key: string, value: unknown): void {
  const text = JSON.stringify(value ?? null);
  if (stored[key] === text) return;
  stored[key] = text;
  clearTimeout(timers.get(key));
  // A lost engine is reported by the feed.
  timers.set(
    key,
    setTimeout(() => call('savePreference', { key, value: text }).catch(() => undefined), SETTLE_MS),
  );
}
