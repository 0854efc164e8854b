import * as z from 'zod';
import { describeProblem, UserError } from '#shared/problem';
import { BUILT_IN, problemsIn, type SessionSettings, sessionSettingsSchema } from '#shared/settings/session-settings';
import { sameSource } from '../ledger/books';
import type { DataFolder } from './data-folder';
import { readJsonFile, writeJsonFile } from './json-file';

const SETTINGS_VERSION = 1;
const MOST_SESSIONS = 64;

const settingsSchema = z.strictObject({
  version: z.literal(SETTINGS_VERSION, { error: `this Buttonwood reads version ${SETTINGS_VERSION}; use a newer one` }),
  sessions: z
    .array(sessionSettingsSchema)
    .max(MOST_SESSIONS, { error: `a desk has at most ${MOST_SESSIONS} sessions` })
    .superRefine((sessions, context) => {
      sessions.forEach((session, index) => {
        const clash = clashOf(session, sessions.slice(0, index));
        if (clash) context.addIssue({ code: 'custom', path: [index, clash.field], message: clash.message });
      });
    }),
});

export type Settings = z.output<typeof settingsSchema>;

/** What a new data folder starts with. */
function firstSettings(): Settings {
  const simulated = { environment: 'simulator', addresses: [BUILT_IN], firms: ['BWD'] };
  const sessions = [
    { ...simulated, name: 'EQ-1', protocol: 'utp-1.4', login: 'DESK1' },
    // Only NYSE American has every kind of cross, and only verbose reports have display-price updates.
    { ...simulated, name: 'OPT-1', protocol: 'ugw', login: 'OPT1', venue: 'american', reports: 'verbose' },
  ];
  return settingsSchema.parse({ version: SETTINGS_VERSION, sessions });
}

export function clashOf(
  session: SessionSettings,
  others: readonly SessionSettings[],
): { field: string; message: string } | undefined {
  if (others.some(({ name }) => name === session.name))
    return { field: 'name', message: 'another session has this name' };
  const twin = others.find((other) => sameSource(other, session));
  return twin && { field: 'login', message: `${twin.name} already uses this login` };
}

export function readSettings(folder: DataFolder): Settings {
  const path = folder.file('settings.json');
  const stored = readJsonFile(path);
  if (stored === undefined) return firstSettings();
  const parsed = settingsSchema.safeParse(stored);
  if (parsed.success) return parsed.data;
  throw new UserError(`${path} has a wrong setting. ${problemsIn(parsed.error).map(describeProblem).join('; ')}`);
}

export function writeSettings(folder: DataFolder, change: Partial<Settings>): void {
  const parsed = settingsSchema.safeParse({ ...readSettings(folder), ...change });
  if (!parsed.success) throw new UserError(problemsIn(parsed.error).map(describeProblem).join('; '));
  writeJsonFile(folder.file('settings.json'), parsed.data);
}
