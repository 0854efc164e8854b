import * as z from 'zod';
import { UserError } from '#shared/problem';
import { readJsonFile, writeJsonFile } from '../desk/json-file';
import type { Engine } from './engine';

const MOST_PREFERENCES = 200;
const stored = z.record(z.string(), z.string());

/** Layouts, columns and the theme. Losing them costs nothing, so an unreadable file counts as empty. */
export function readPreferences({ folder }: Pick<Engine, 'folder'>): Record<string, string> {
  try {
    return stored.parse(readJsonFile(folder.file('preferences.json')));
  } catch {
    return {};
  }
}

/** A read-only window leaves the trader's own layout alone, and a full disk is reported by the journal. */
export function savePreference(engine: Pick<Engine, 'folder' | 'desk'>, key: string, value: string): void {
  if (!engine.desk) return;
  const entries = Object.entries({ ...readPreferences(engine), [key]: value }).slice(-MOST_PREFERENCES);
  try {
    writeJsonFile(engine.folder.file('preferences.json'), Object.fromEntries(entries));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
  }
}
