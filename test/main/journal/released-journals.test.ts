import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { messageRow } from '#main/api/message-rows';
import { DataFolder } from '#main/desk/data-folder';
import { openDesk } from '#main/desk/open-desk';
import { replay } from '#main/journal/journal';
import { readJournal } from '#main/journal/sqlite-journal';
import { Books } from '#main/ledger/books';
import { auditRow } from '#main/limits/audit-rows';
import { scratchFolder } from '../../support/cli';
import { ManualClock } from '../../support/manual-clock';
import { MemoryNetwork } from '../../support/memory-network';
import { contentsOf, FIXTURES } from './journal-contents';

const versions = readdirSync(FIXTURES).flatMap((file) => /^(.*)\.db\.gz$/.exec(file)?.[1] ?? []);

describe.each(versions)('the journal that version %s wrote', (version) => {
  const expected = JSON.parse(readFileSync(`${FIXTURES}/${version}.json`, 'utf8'));

  function copy() {
    const folder = new DataFolder(scratchFolder());
    writeFileSync(folder.file('journal.db'), gunzipSync(readFileSync(`${FIXTURES}/${version}.db.gz`)));
    return folder;
  }

  test('opens for trading with every order, fill, position and limit, and its kill switch still on', () => {
    const clock = new ManualClock();
    const { desk, damage } = openDesk(copy(), { clock, network: new MemoryNetwork(clock) });
    onTestFinished(() => desk.close());
    expect(damage).toBeUndefined();
    expect(contentsOf(desk.books)).toMatchObject(expected);
  });

  test('comes to the same from its entries alone, each of which can be shown', () => {
    const journal = readJournal(copy().file('journal.db'));
    onTestFinished(() => journal.close());
    const books = new Books();
    books.catchUp(Object.assign(Object.create(journal), { snapshot: () => undefined }));
    expect(contentsOf(books)).toMatchObject(expected);
    const rows = [...replay(journal, {})].map((entry) => messageRow(books.ledger(entry.sourceId), entry));
    expect(rows.filter(({ type }) => type)).toHaveLength(expected.lastEntryId);
    expect(journal.latestDeskRecords(1000).map(auditRow)).toHaveLength(expected.lastRecordId);
  });
});
