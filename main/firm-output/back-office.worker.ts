/** The back office's long work. Each job starts one of these, and uses its own part of the calls. */
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { Reading } from '#shared/firm-output/reading';
import type { MarkedBreak } from '#shared/firm-output/reconciliation';
import type { FirmRecord } from '#shared/firm-output/record';
import { type Grouping, type Total, Totals } from '#shared/firm-output/totals';
import { MOST_ROWS_PER_PAGE, type ReconciliationSummary, type RecordQuery } from '#shared/ipc/back-office-calls';
import type { MessageDetail } from '#shared/ipc/rows';
import type { PillarReport } from '#shared/pillar/pillar-check';
import type { Environment } from '#shared/settings/session-settings';
import { messageDetail } from '../api/message-rows';
import { DataFolder } from '../desk/data-folder';
import { systemClock } from '../host/system-clock';
import { exitIfStopped, serveJob, uploadedChunks } from '../jobs/serve-job';
import type { Upload } from '../jobs/uploads';
import type { JournalReader } from '../journal/journal';
import { pillarReport } from '../pillar/pillar-report';
import { captureArchive, folderArchive } from './archives';
import { withMarks } from './marks';
import type { Archive } from './our-day';
import { entryAt } from './our-order';
import { readFirmOutput } from './read-firm-output';
import { type Reconciled, reconcile } from './reconcile';
import { RecordIndex } from './record-index';

const MOST_REMARKS = 5000;
const MOST_MESSAGES = 200;

/** Where our side of the day comes from. */
export interface OurSide {
  readonly dataDir: string;
  readonly capture: Upload | undefined;
  readonly day: string | undefined;
  readonly environment: Environment | undefined;
}

/** Going through a journal never awaits, so each read of it is a chance to notice a cancel. */
function stoppable(journal: JournalReader): JournalReader {
  return {
    sources: () => journal.sources(),
    lastEntryId: () => journal.lastEntryId(),
    snapshot: (sourceId, version, throughDay) => journal.snapshot(sourceId, version, throughDay),
    deskChanges: (afterId) => journal.deskChanges(afterId),
    latestDeskRecords: (limit) => journal.latestDeskRecords(limit),
    close: () => journal.close(),
    entries(query) {
      exitIfStopped();
      return journal.entries(query);
    },
  };
}

async function archiveOf({ dataDir, capture }: OurSide): Promise<Archive> {
  const archive = capture
    ? await captureArchive(capture.name, uploadedChunks(capture, listener), capture.folder, systemClock)
    : folderArchive(new DataFolder(dataDir));
  return { ...archive, journals: archive.journals.map(stoppable) };
}

const totals = { symbol: new Totals('symbol'), account: new Totals('account') };
let index: RecordIndex | undefined;
let reconciled: Reconciled | undefined;

const calls = {
  async read(file: Upload): Promise<Reading> {
    const begun = new RecordIndex(join(file.folder, `${randomUUID()}.db`));
    const reading = await readFirmOutput(uploadedChunks(file, listener), (records) => {
      for (const record of records) {
        begun.add(record);
        totals.symbol.add(record);
        totals.account.add(record);
      }
    });
    begun.finish();
    index = begun;
    return reading;
  },
  records: (query: RecordQuery, offset: number, limit: number): { records: FirmRecord[]; total: number } | undefined =>
    index?.page(query, offset, limit),
  life: (firm: string, clOrdId: string): FirmRecord[] | undefined => index?.lifeOf(firm, clOrdId),
  totals: (by: Grouping): Total[] => totals[by].rows(),

  /** The archive stays open, for the messages behind each break. */
  async reconcile(file: Upload, ours: OurSide): Promise<ReconciliationSummary> {
    const { day, environment } = ours;
    const request = { fileName: file.name, chunks: uploadedChunks(file, listener), day, environment };
    reconciled = await reconcile(await archiveOf(ours), request);
    const { breaks, remarks, ...rest } = reconciled.result;
    return { ...rest, breakCount: breaks.length, remarkCount: remarks.length, remarks: remarks.slice(0, MOST_REMARKS) };
  },
  breaks: (dataDir: string, offset: number): MarkedBreak[] =>
    withMarks(new DataFolder(dataDir), reconciled?.result.breaks.slice(offset, offset + MOST_ROWS_PER_PAGE) ?? []),
  /** The messages of the break's order. Of a very long life, the ones that it cites and the latest. */
  messages(breakId: string): MessageDetail[] {
    const ours = reconciled?.orders.get(breakId);
    if (!ours) return [];
    const cited = reconciled?.result.breaks.find(({ id }) => id === breakId)?.entryIds ?? [];
    const ids = new Set([...cited.slice(-MOST_MESSAGES), ...ours.order.entryIds.slice(-MOST_MESSAGES)]);
    const entries = [...ids].sort((a, b) => a - b).flatMap((id) => entryAt(ours.journal, id) ?? []);
    return entries.filter(({ standing }) => standing !== 'routine').map((entry) => messageDetail(ours.ledger, entry));
  },

  async pillar(ours: OurSide): Promise<PillarReport> {
    const archive = await archiveOf(ours);
    try {
      return pillarReport(archive, ours.day, ours.environment);
    } finally {
      archive.close();
    }
  },
};

export type BackOfficeCalls = typeof calls;

const listener = serveJob(calls);
