/** The calls about Firm Output, its reconciliation and the Pillar report. */
import * as z from 'zod';
import type { Reading } from '../firm-output/reading';
import type { MarkedBreak, Reconciliation } from '../firm-output/reconciliation';
import { type FirmRecord, recordTypes } from '../firm-output/record';
import { groupings, type Total } from '../firm-output/totals';
import { isDay } from '../new-york-time';
import type { PillarReport } from '../pillar/pillar-check';
import { environments } from '../settings/session-settings';
import { type JobState, type UploadResults, uploadId, uploadQueries } from './job-calls';
import type { MessageDetail } from './rows';

export const MOST_ROWS_PER_PAGE = 2000;
export const MOST_NOTE_CHARACTERS = 2000;

const nothing = z.strictObject({});
const offset = z.number().int().nonnegative();
/** A break's id quotes the file, whose lines may be long. */
const breakId = z.string().max(200_000);
const fileText = z.string().max(65_536);

const inputs = z.strictObject({
  fileId: uploadId.nullable(),
  /** Our side comes from this capture in place of the journal. */
  captureId: uploadId.nullable(),
  /** Left out, the day is the file's, or else the latest that we have. */
  day: z.string().refine(isDay).nullable(),
  environment: z.enum(environments).nullable(),
});

export const recordSorts = ['line', 'time', 'type', 'login', 'clOrdId', 'symbol', 'qty', 'price', 'account'] as const;

const recordQuery = z.strictObject({
  /** Words that a row must contain. */
  find: z.string().max(200),
  type: z.enum(recordTypes).nullable(),
  sort: z.enum(recordSorts),
  descending: z.boolean(),
});

export type BackOfficeInputs = z.output<typeof inputs>;
export type RecordQuery = z.output<typeof recordQuery>;

export const backOfficeQueries = {
  ...uploadQueries,
  backOffice: nothing,
  /** Reads the file if it is new, reconciles it, and makes the Pillar report. */
  runBackOffice: inputs,
  cancelBackOffice: nothing,
  firmRecords: z.strictObject({ query: recordQuery, offset, limit: z.number().int().min(1).max(MOST_ROWS_PER_PAGE) }),
  /** Every record of an order's chain, its parent and its children, in sequence. */
  firmOrderLife: z.strictObject({ firm: fileText, clOrdId: fileText }),
  firmTotals: z.strictObject({ by: z.enum(groupings) }),
  simulatorFirmOutput: nothing,
  breaks: z.strictObject({ offset }),
  breakMessages: z.strictObject({ breakId }),
};

export const backOfficeCommands = {
  markBreak: z.strictObject({ breakId, note: z.string().max(MOST_NOTE_CHARACTERS), resolved: z.boolean() }),
};

/** The breaks come a page at a time, and only the first remarks come at all. */
export interface ReconciliationSummary extends Omit<Reconciliation, 'breaks'> {
  readonly breakCount: number;
  readonly remarkCount: number;
}

export interface BackOfficeState {
  /** Rises each time the work is started. */
  readonly run: number;
  readonly inputs: BackOfficeInputs;
  readonly fileName: string | null;
  readonly captureName: string | null;
  readonly reading: JobState<Reading>;
  readonly reconciliation: JobState<ReconciliationSummary>;
  readonly pillar: JobState<PillarReport>;
}

export interface BackOfficeResults extends UploadResults {
  backOffice: BackOfficeState;
  runBackOffice: BackOfficeState;
  cancelBackOffice: BackOfficeState;
  firmRecords: { readonly records: FirmRecord[]; readonly total: number };
  firmOrderLife: FirmRecord[];
  firmTotals: Total[];
  simulatorFirmOutput: { readonly name: string; readonly base64: string } | null;
  breaks: MarkedBreak[];
  breakMessages: MessageDetail[];
}
