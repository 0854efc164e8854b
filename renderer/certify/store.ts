/** The tester's answers, and the workspace's copy of the open run. It is refreshed only while the workspace shows. */
import { create } from 'zustand';
import type { Feature } from '#shared/certification/features';
import type { Attempt } from '#shared/certification/run';
import type { CaseDetail, Catalog, CertifyChoice, CertifyState, CertifyTarget } from '#shared/ipc/certify-calls';
import type { Outcome } from '#shared/ipc/contract';
import type { ProtocolId } from '#shared/protocol/protocol';
import type { OptionVenue } from '#shared/settings/ugw-readings';
import { act } from '../engine/act';
import { call } from '../engine/call';
import { preference, savePreference } from '../engine/preferences';

const REFRESH_MS = 150;
const ANSWERS_PREFERENCE = 'certify.answers';

export interface Answers {
  readonly protocol: ProtocolId;
  readonly venue: OptionVenue;
  readonly unused: readonly Feature[];
  /** Only those that the tester has changed. */
  readonly parameters: Partial<Record<ProtocolId, Record<string, string>>>;
  readonly tester: string;
}

interface Certify {
  readonly answers: Answers;
  readonly catalog: Catalog | undefined;
  readonly state: CertifyState;
  readonly caseId: string | null;
  /** The chosen case, as the open run has it. */
  readonly detail: CaseDetail | null;
  /** `null` follows the latest. */
  readonly attemptNumber: number | null;
  readonly messageId: number | null;
}

export const useCertify = create<Certify>(() => ({
  answers: { protocol: 'utp-1.4', venue: 'arca', unused: [], parameters: {}, tester: '' },
  catalog: undefined,
  state: { revision: -1, run: null, cases: [], busy: false, live: null, listening: null, faults: [], trouble: '' },
  caseId: null,
  detail: null,
  attemptNumber: null,
  messageId: null,
}));

function targetOf({ protocol, venue, parameters }: Answers): CertifyTarget {
  return { protocol, venue: protocol === 'ugw' ? venue : null, parameters: parameters[protocol] ?? {} };
}

export function matchingCases({ catalog, answers }: Pick<Certify, 'catalog' | 'answers'>): Catalog['cases'] {
  return (catalog?.cases ?? []).filter(({ uses }) => !uses.some((feature) => answers.unused.includes(feature)));
}

export function choiceOf(cases = matchingCases(useCertify.getState())): CertifyChoice {
  const { answers } = useCertify.getState();
  return { ...targetOf(answers), caseIds: cases.map(({ id }) => id), tester: answers.tester.trim() };
}

export function isEngaged({ busy, live, listening }: CertifyState): boolean {
  return busy || live !== null || listening !== null;
}

export function shownAttempt({ detail, attemptNumber }: Certify): Attempt | undefined {
  return detail?.attempts.at(attemptNumber ?? -1);
}

async function loadCatalog(): Promise<void> {
  const { answers } = useCertify.getState();
  // A lost engine is reported by the feed.
  const catalog = await call('certifyCatalog', targetOf(answers)).catch(() => undefined);
  if (catalog && answers === useCertify.getState().answers) useCertify.setState({ catalog });
}

/** A new answer brings back the list of matching cases. The run that was open is kept. */
export function answer(change: Partial<Answers>): void {
  const { answers: before, state } = useCertify.getState();
  const answers = { ...before, ...change };
  useCertify.setState({ answers });
  savePreference(ANSWERS_PREFERENCE, answers);
  if (state.run && change.tester === undefined) void openRun(null);
  void loadCatalog();
}

async function loadDetail(): Promise<void> {
  const { caseId, state } = useCertify.getState();
  const detail = caseId !== null && state.run ? await call('certifyCase', { caseId }).catch(() => null) : null;
  const now = useCertify.getState();
  if (now.caseId === caseId && now.state === state) useCertify.setState({ detail });
}

export function chooseCase(caseId: string | null): void {
  if (caseId === useCertify.getState().caseId) return;
  useCertify.setState({ caseId, attemptNumber: null, messageId: null });
  void loadDetail();
}

async function refresh(): Promise<void> {
  const state = await call('certifyState', { revision: useCertify.getState().state.revision }).catch(() => null);
  const { state: before, caseId } = useCertify.getState();
  if (!state || state.revision <= before.revision) return;
  useCertify.setState({ state });
  if (state.run?.id !== before.run?.id) {
    // A run opens where there is still something to do.
    const next = state.cases.find(({ verdict }) => verdict !== 'passed' && verdict !== 'skipped') ?? state.cases[0];
    useCertify.setState({ caseId: next?.id ?? caseId, detail: null, attemptNumber: null, messageId: null });
  }
  if (state.live && state.live.caseId !== before.live?.caseId)
    useCertify.setState({ caseId: state.live.caseId, attemptNumber: null, messageId: null });
  await loadDetail();
}

/** Shows a command's effect at once, without waiting for the next refresh. */
export async function andRefresh<Answer extends Outcome>(command: Promise<Answer>): Promise<Answer> {
  const outcome = await command;
  await refresh();
  return outcome;
}

export function perform(command: Promise<Outcome>): Promise<boolean> {
  return act(andRefresh(command));
}

export function openRun(runId: string | null): Promise<boolean> {
  return perform(call('openCertifyRun', { runId }));
}

/** Case files are read again when the window is come back to. */
export function watchRun(): () => void {
  useCertify.setState(({ answers }) => ({ answers: { ...answers, ...preference<Answers>(ANSWERS_PREFERENCE) } }));
  void loadCatalog();
  void refresh();
  const timer = setInterval(refresh, REFRESH_MS);
  window.addEventListener('focus', loadCatalog);
  return () => {
    clearInterval(timer);
    window.removeEventListener('focus', loadCatalog);
  };
}
