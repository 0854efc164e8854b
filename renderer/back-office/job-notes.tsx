import type { ReactNode } from 'react';
import type { JobState } from '#shared/ipc/job-calls';
import { Callout, Empty } from '../ui/notes';

export function Progress({ label, fraction }: { label: string; fraction: number | null }): ReactNode {
  return (
    <label className="job-progress">
      <span>{label}</span>
      <span>{fraction === null ? '' : `${Math.floor(fraction * 100)}%`}</span>
      <progress value={fraction ?? undefined} />
    </label>
  );
}

/** What a job has to say for itself while it has no result. */
export function JobNote({ job, doing }: { job: JobState<unknown>; doing: string }): ReactNode {
  if (job.state === 'running') return <Progress label={doing} fraction={job.fraction} />;
  if (job.state === 'failed') return <Callout tone="bad">{job.error}.</Callout>;
  return job.state === 'canceled' && <Callout tone="warning">{doing} was canceled.</Callout>;
}

/** The same, for a grid that is empty because of it. */
export function NoResult({ job, title }: { job: JobState<unknown>; title: string }): ReactNode {
  const next = {
    idle: 'Drop a Firm Output file anywhere on the window.',
    running: 'Working on it…',
    canceled: 'It was canceled. Choose Run again.',
    failed: job.state === 'failed' ? `${job.error}.` : '',
    done: '',
  }[job.state];
  return <Empty title={title} next={next} />;
}
