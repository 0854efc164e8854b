/** What the back office panels share: the engine's jobs, the breaks, and what is selected. */
import { create } from 'zustand';
import type { Mark, MarkedBreak } from '#shared/firm-output/reconciliation';
import type { FirmRecord } from '#shared/firm-output/record';
import type { BackOfficeInputs, BackOfficeState } from '#shared/ipc/back-office-calls';
import type { JobState } from '#shared/ipc/job-calls';
import { causeOf } from '#shared/words';
import { act } from '../engine/act';
import { call } from '../engine/call';
import { RowSet } from '../engine/row-set';
import { type GivenFile, upload } from '../engine/upload';
import { toast } from '../ui/toasts';

const POLL_MS = 150;

export type Selected =
  | { readonly kind: 'break'; readonly id: string }
  | { readonly kind: 'record'; readonly record: FirmRecord }
  | { readonly kind: 'finding'; readonly rule: string };

interface BackOfficeView extends BackOfficeState {
  readonly copying: { readonly name: string; readonly fraction: number } | null;
  readonly selected: Selected | null;
  /** Rises when `breaks` changes. */
  readonly breaksRevision: number;
}

const idle = { state: 'idle' } as const;

export const useBackOffice = create<BackOfficeView>(() => ({
  run: 0,
  inputs: { fileId: null, captureId: null, day: null, environment: null },
  fileName: null,
  captureName: null,
  reading: idle,
  reconciliation: idle,
  pillar: idle,
  copying: null,
  selected: null,
  breaksRevision: 0,
}));

export const breaks = new RowSet<MarkedBreak>(({ id }) => id);
breaks.subscribe(() => useBackOffice.setState(({ breaksRevision }) => ({ breaksRevision: breaksRevision + 1 })));

export function resultOf<Result>(job: JobState<Result>): Result | undefined {
  return job.state === 'done' ? job.result : undefined;
}

export function select(selected: Selected): void {
  useBackOffice.setState({ selected });
}

let poll: ReturnType<typeof setTimeout> | undefined;
let copying: AbortController | undefined;

function complain(error: unknown): void {
  toast(causeOf(error), 'bad');
}

function take(next: BackOfficeState): void {
  const before = useBackOffice.getState();
  if (next.run < before.run) return;
  const isNew = next.run !== before.run;
  // A finished job keeps its identity, so that nothing that shows it is drawn again while another still runs.
  const kept = <Job extends JobState<unknown>>(old: Job, fresh: Job): Job =>
    !isNew && old.state === 'done' ? old : fresh;
  useBackOffice.setState({
    ...next,
    reading: kept(before.reading, next.reading),
    reconciliation: kept(before.reconciliation, next.reconciliation),
    pillar: kept(before.pillar, next.pillar),
    ...(isNew && { selected: null }),
  });
  if (isNew) breaks.replace([]);
  if (next.reconciliation.state === 'done' && (isNew || before.reconciliation.state !== 'done'))
    loadBreaks(next.run, next.reconciliation.result.breakCount).catch(complain);
  clearTimeout(poll);
  if ([next.reading, next.reconciliation, next.pillar].some(({ state }) => state === 'running'))
    poll = setTimeout(refresh, POLL_MS);
}

async function loadBreaks(run: number, count: number): Promise<void> {
  const all: MarkedBreak[] = [];
  while (all.length < count) {
    const page = await call('breaks', { offset: all.length });
    if (page.length === 0 || useBackOffice.getState().run !== run) return;
    all.push(...page);
  }
  breaks.replace(all);
  if (all[0] && !useBackOffice.getState().selected) select({ kind: 'break', id: all[0].id });
}

export function refresh(): void {
  call('backOffice', {}).then(take, complain);
}

export function run(changes: Partial<BackOfficeInputs> = {}): Promise<void> {
  return call('runBackOffice', { ...useBackOffice.getState().inputs, ...changes }).then(take, complain);
}

export function cancel(): void {
  copying?.abort();
  call('cancelBackOffice', {}).then(take, complain);
}

/** The day and the environment that were chosen for the last file are forgotten with it. */
export async function openFile(
  file: GivenFile,
  role: 'fileId' | 'captureId',
  also: Partial<BackOfficeInputs> = {},
): Promise<void> {
  copying?.abort();
  const mine = new AbortController();
  copying = mine;
  try {
    const id = await upload(
      file,
      (fraction) => useBackOffice.setState({ copying: { name: file.name, fraction } }),
      mine.signal,
    );
    await run(role === 'fileId' ? { fileId: id, day: null, environment: null, ...also } : { captureId: id });
  } catch (error) {
    if (!mine.signal.aborted) complain(`${file.name}: ${causeOf(error)}`);
  } finally {
    if (copying === mine) useBackOffice.setState({ copying: null });
  }
}

/** Shown at once, and taken back if it could not be saved. */
export async function mark(id: string, change: Partial<Mark>): Promise<void> {
  const before = breaks.get(id);
  if (!before) return;
  const after = { ...before, ...change };
  breaks.apply([after]);
  const saved = await act(call('markBreak', { breakId: id, note: after.note, resolved: after.resolved }));
  if (!saved && breaks.get(id)) breaks.apply([before]);
}
