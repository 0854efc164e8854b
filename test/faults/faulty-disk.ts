import type { Commit, Journal } from '#main/journal/journal';
import { openJournal } from '#main/journal/sqlite-journal';
import type { MortalHost } from './mortal-host';

/** A real SQLite journal, held in memory, that outlives the processes which use it. */
export class FaultyDisk {
  readonly journal = openJournal(':memory:');
  /** With `unsure`, a commit is reported as failed although it reached the disk, as after a failed sync. */
  state: 'sound' | 'full' | 'unsure' = 'sound';
  /** Kills the process at one of its coming commits, just before it reaches the disk or just after. */
  ambush: { commits: number; readonly when: 'before' | 'after' } | undefined;
  onCommit = (_commit: Commit) => {};

  mount(host: MortalHost): Journal {
    const write = (commit: Commit) => {
      const strike = this.ambush && this.ambush.commits-- === 0 ? this.ambush.when : undefined;
      if (strike) this.ambush = undefined;
      if (strike === 'before') host.kill();
      if (host.alive && this.state !== 'full') this.store(commit);
      if (strike === 'after') host.kill();
      if (this.state !== 'sound' || (commit.retry && !host.alive)) throw new Error('database or disk is full');
    };
    return Object.assign(Object.create(this.journal), { write, close: () => undefined });
  }

  store(commit: Commit) {
    this.journal.write(commit);
    this.onCommit(commit);
  }
}
