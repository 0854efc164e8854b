import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import envPaths from 'env-paths';
import { UserError } from '#shared/problem';
import { causeOf } from '#shared/words';
import { createPrivately } from '../journal/database';

export class FolderInUse extends UserError {}

/** Where a desk keeps its files. */
export class DataFolder {
  readonly path: string;

  constructor(path = envPaths('buttonwood', { suffix: '' }).data) {
    this.path = resolve(path);
  }

  file(
    name: 'journal.db' | 'simulator.db' | 'settings.json' | 'preferences.json' | 'trading.lock' | 'electron',
  ): string {
    return join(this.path, name);
  }

  create(): void {
    mkdirSync(this.path, { recursive: true, mode: 0o700 });
  }

  /**
   * Claims the folder for trading, and returns the function that gives it up. The claim is SQLite's file lock, which
   * the system drops when the process dies, so a kill never leaves a stale one.
   */
  claim(): () => void {
    try {
      this.create();
      // Closing any descriptor of a file drops this process's locks on it, so an existing one is left alone.
      if (!existsSync(this.file('trading.lock'))) createPrivately(this.file('trading.lock'));
    } catch (error) {
      throw new UserError(`Cannot use the data folder ${this.path}: ${causeOf(error)}`);
    }
    const lock = new DatabaseSync(this.file('trading.lock'), { timeout: 200 });
    try {
      lock.exec('PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE');
      return () => lock.close();
    } catch (error) {
      lock.close();
      if (isBusy(error)) throw new FolderInUse(`Another Buttonwood is trading from the data folder ${this.path}`);
      throw new UserError(`Cannot lock the data folder ${this.path}: ${causeOf(error)}`);
    }
  }

  isClaimed(): boolean {
    if (!existsSync(this.file('trading.lock'))) return false;
    const lock = new DatabaseSync(this.file('trading.lock'), { readOnly: true });
    try {
      lock.exec('SELECT count(*) FROM sqlite_schema');
      return false;
    } catch (error) {
      return isBusy(error);
    } finally {
      lock.close();
    }
  }
}

function isBusy(error: unknown): boolean {
  return /database is locked/.test(causeOf(error));
}
