import type { Pin } from '#shared/filter/pins';
import type { StoredEntry } from '../journal/entry';
import type { JournalReader } from '../journal/journal';
import type { MessageIndex } from './message-index';

/** One step reads at most this many entries, and asks the index about at most that many. */
const READ_STEP = 1000;
const SIFT_STEP = 50_000;
/** Candidates this close together are cheaper to read as one range than one by one. */
const NEAR_IDS = 4;

export interface Criteria {
  readonly routine: boolean;
  /** Absent when every entry will do. */
  readonly filter?: { readonly pins: readonly Pin[]; matches(entry: StoredEntry): boolean };
}

/**
 * The ids that meet some criteria, newest first. It works back from the newest a step at a time, so the first page is
 * there long before the count is, and takes in new entries as they come.
 */
export class MessageSearch {
  /** Matches from when it began and before, descending, and from since, ascending. */
  private readonly older: number[] = [];
  private readonly newer: number[] = [];
  /** Everything from `lowId` to `highId` has been judged. */
  private lowId: number;
  private readonly nextCandidate: (fromId: number, endId: number) => number;

  constructor(
    private readonly journal: JournalReader,
    private readonly index: MessageIndex,
    private readonly criteria: Criteria,
    public highId: number,
  ) {
    this.lowId = highId + 1;
    this.nextCandidate = index.sieve(criteria.filter?.pins ?? []);
  }

  get count(): number {
    return this.newer.length + this.older.length;
  }

  /** The share of the journal that has been judged. */
  searched(lastEntryId: number): number {
    return lastEntryId === 0 ? 1 : Math.min(1, (this.highId - this.lowId + 1) / lastEntryId);
  }

  at(position: number): number | undefined {
    const { newer, older } = this;
    return position < newer.length ? newer[newer.length - 1 - position] : older[position - newer.length];
  }

  /** How many matches are newer than an id, which is also its position if it is one. */
  countAbove(id: number): number {
    let [low, high] = [0, this.count];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.at(middle) ?? 0) > id) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Does a few milliseconds of work. Returns false when there is none left. */
  step(lastEntryId: number): boolean {
    if (this.highId < lastEntryId) this.highId = this.judge(this.highId + 1, lastEntryId, 1, this.newer);
    else if (this.lowId > 1) this.lowId = this.judge(this.lowId - 1, 1, -1, this.older);
    else return false;
    return true;
  }

  /** Goes from one id towards another, and returns the last that it judged. */
  private judge(fromId: number, toId: number, way: 1 | -1, found: number[]): number {
    const { index, criteria } = this;
    const toRead: number[] = [];
    const endId = fromId + way * Math.min(SIFT_STEP, Math.abs(toId - fromId) + 1);
    let id = this.nextCandidate(fromId, endId);
    for (; id !== endId && toRead.length < READ_STEP; id = this.nextCandidate(id + way, endId)) {
      if (!index.covers(id)) toRead.push(id);
      else if (!criteria.routine && index.isRoutine(id)) continue;
      else if (criteria.filter || toRead.length > 0) toRead.push(id);
      else found.push(id);
    }
    for (const entry of entriesAt(this.journal, toRead)) {
      if ((criteria.routine || entry.standing !== 'routine') && criteria.filter?.matches(entry) !== false) {
        found.push(entry.id);
      }
    }
    return id - way;
  }
}

/** The entries with these ids, which are sorted one way or the other, in the same order. */
export function entriesAt(journal: JournalReader, ids: readonly number[]): StoredEntry[] {
  const wanted = new Set(ids);
  const newestFirst = (ids[0] ?? 0) > (ids.at(-1) ?? 0);
  const entries: StoredEntry[] = [];
  let runStartId: number | undefined;
  ids.forEach((id, position) => {
    runStartId ??= id;
    if (Math.abs((ids[position + 1] ?? Infinity) - id) <= NEAR_IDS) return;
    const [afterId, beforeId] = [Math.min(runStartId, id) - 1, Math.max(runStartId, id) + 1];
    for (const entry of journal.entries({ afterId, beforeId, newestFirst, limit: beforeId - afterId })) {
      if (wanted.has(entry.id)) entries.push(entry);
    }
    runStartId = undefined;
  });
  return entries;
}
