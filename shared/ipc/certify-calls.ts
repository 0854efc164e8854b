/** The calls of the Certify workspace. One run is open at a time, for every window of the engine. */
import * as z from 'zod';
import type { EvidenceName } from '../certification/report-words';
import { evidenceNames } from '../certification/report-words';
import type { CaseOutline, CaseRecord, ClientFault, Coverage, RunHead, Tally, Verdict } from '../certification/run';
import type { Problem } from '../problem';
import { protocolIds } from '../protocol/protocol';
import { optionVenues } from '../settings/ugw-readings';
import type { DissectedField } from './rows';

export const MOST_MESSAGES_IN_SAVED_CASE = 200;

const nothing = z.strictObject({});
const id = z.string().max(64);
const ofCase = z.strictObject({ caseId: id });
const protocol = z.enum(protocolIds);
const hex = z.string().regex(/^([\da-f]{2}){4,1024}$/);
const tester = z.string().max(100);

const target = z.strictObject({
  protocol,
  venue: z.enum(optionVenues).nullable(),
  parameters: z.record(id, z.string().max(200)),
});
const choice = target.extend({ caseIds: z.array(id).min(1).max(5000), tester });

export type CertifyTarget = z.output<typeof target>;
export type CertifyChoice = z.output<typeof choice>;

const savedMessage = z.strictObject({ direction: z.enum(['out', 'in']), hex, timeUs: z.number() });
export type SavedMessage = z.output<typeof savedMessage>;

export const certifyQueries = {
  certifyCatalog: target,
  /** Gives `null` while the revision is still the same. */
  certifyState: z.strictObject({ revision: z.number().int() }),
  certifyCase: ofCase,
  certifyCoverage: nothing,
  certifyFields: z.strictObject({ protocol, hex }),
  certifyRuns: nothing,
  certifyEvidence: z.strictObject({ name: z.enum(evidenceNames) }),
  /** Only changes what is shown. `null` goes back to the catalog. */
  openCertifyRun: z.strictObject({ runId: id.nullable() }),
};

export const certifyCommands = {
  startRehearsal: choice,
  startWalkthrough: choice.extend({ session: id, contraSession: id.nullable() }),
  /** On loopback; port 0 takes any free one. */
  startChecklist: choice.extend({ port: z.number().int().min(0).max(65_535) }),
  /** `open` only logs on, `step` plays one step, `case` the rest of the case, and `all` the cases after it too. */
  playCase: ofCase.extend({ reach: z.enum(['open', 'step', 'case', 'all']), tester }),
  skipInCase: ofCase.extend({ what: z.enum(['step', 'case']), note: z.string().trim().min(1).max(1000), tester }),
  endCase: nothing,
  /** Has the checklist's simulator do what the case is waiting for. */
  assistCase: ofCase,
  stopCertifying: nothing,
  removeCertifyRun: z.strictObject({ runId: id }),
  saveAsCase: z.strictObject({
    protocol,
    title: z.string().trim().min(1).max(200),
    messages: z.array(savedMessage).min(1).max(MOST_MESSAGES_IN_SAVED_CASE),
  }),
};

export interface Catalog {
  readonly cases: readonly (CaseOutline & { readonly forClients: boolean })[];
  readonly parameters: readonly { readonly name: string; readonly value: string; readonly about: string }[];
  readonly mistakes: readonly string[];
  /** Where the user's own case files go. */
  readonly folder: string;
  readonly user: string;
}

export interface CaseRow extends Pick<CaseOutline, 'id' | 'title' | 'topic'> {
  readonly verdict: Verdict;
  readonly attemptCount: number;
}

/** The case that a walkthrough is in the middle of. */
export interface LiveCase {
  readonly caseId: string;
  readonly position: number;
  /** The ids of the orders that its steps name. */
  readonly legend: string;
}

export interface CertifyState {
  readonly revision: number;
  readonly run: RunHead | null;
  readonly cases: readonly CaseRow[];
  /** Something is being sent or waited for. */
  readonly busy: boolean;
  readonly live: LiveCase | null;
  /** The address of a checklist's simulator, while it listens. */
  readonly listening: string | null;
  readonly faults: readonly ClientFault[];
  /** What went wrong outside any step. */
  readonly trouble: string;
}

export interface CaseDetail extends CaseRecord {
  /** What a checklist's simulator could do to move the case on. */
  readonly assistance: string | null;
}

export interface KeptRun extends RunHead {
  readonly tally: Tally;
}

interface Problems {
  readonly problems: readonly Problem[];
}

export interface CertifyResults {
  certifyCatalog: Catalog;
  certifyState: CertifyState | null;
  certifyCase: CaseDetail | null;
  certifyCoverage: Coverage | null;
  certifyFields: DissectedField[];
  certifyRuns: { readonly runs: readonly KeptRun[]; readonly failure: string };
  certifyEvidence: { readonly name: EvidenceName; readonly base64: string } | null;
  openCertifyRun: Problems;
  saveAsCase: Problems & { readonly path?: string };
}
